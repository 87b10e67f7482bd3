namespace PercolationActors.Model.Searches;

/// <summary>
/// What one point says of a curve's height above its level. Near a crossing the height is taken to be a straight line, and
/// a point counts the less the further it is from the level, since the line bends.
/// </summary>
/// <param name="Position">On the search's scale.</param>
/// <param name="Blur">The error of the height that more realizations cannot remove: that of a measured p or cutoff.</param>
internal abstract record Evidence(double Position, double Blur)
{
    public abstract double Height { get; }

    /// <summary>The sampling error that the height would have near the level.</summary>
    public abstract double Noise { get; }

    /// <summary>The height at which a point tells both where the line crosses and how steep it is.</summary>
    public abstract double BestHeight { get; }

    /// <summary>The height departs from a straight line by about this times its square.</summary>
    public abstract double Bend { get; }

    /// <summary>Twice the log of the odds against the point's lying on the other side of the level.</summary>
    public abstract double Surprise { get; }

    /// <summary>Whether no point beyond this one can tell of the crossing.</summary>
    public bool IsFar => Math.Abs(Height) >= 3 * BestHeight && IsClear;

    public bool IsClear => Surprise >= 9;

    public bool Above => Height >= 0;

    /// <summary>−2 ln of the likelihood of that height, against the best one's.</summary>
    public abstract double Deviance(double height);
}

/// <summary>A share of independent trials, such as those that span. Its height is the logit.</summary>
internal sealed record ShareEvidence(double Position, double Blur, double Share, double Trials) : Evidence(Position, Blur)
{
    /// <summary>Shares up to this are no surprise however far from the threshold: a long chain can span by itself.</summary>
    private const double Tail = 0.03;

    private readonly double weight = Weigh(Trials, Blur, Logit(Share, Trials));

    public override double Height => Logit(Share, Trials);

    public override double Noise => 1 / Math.Sqrt(Trials * Variance(BestHeight));

    public override double BestHeight => 1;

    public override double Bend => 0.1;

    public override double Surprise => Weigh(Trials, Blur, 0) * Binomial(0.5);

    public override double Deviance(double height) => weight * Binomial(
        Math.Clamp(1 / (1 + Math.Exp(-height)), Math.Clamp(Share, 1e-12, Tail), Math.Clamp(Share, 1 - Tail, 1 - 1e-12)));

    private static double Logit(double share, double trials) =>
        Math.Clamp(Math.Log((share * trials + 0.5) / ((1 - share) * trials + 0.5)), -4, 4);

    private static double Variance(double height) => 0.25 / Math.Pow(Math.Cosh(height / 2), 2);

    /// <summary>The trials that would have the same error without blur, and without the doubt of the curve's tails.</summary>
    private static double Weigh(double trials, double blur, double height) =>
        1 / (1 / trials + Variance(height) * (blur * blur + Math.Pow(0.02 * height * height * height, 2)));

    private double Binomial(double chance)
    {
        static double Term(double found, double expected) => found > 0 ? found * Math.Log(found / expected) : 0;
        return 2 * (Term(Share, chance) + Term(1 - Share, 1 - chance));
    }
}

/// <summary>A mean with a normal error, such as the logarithm of the largest cluster.</summary>
internal sealed record MeanEvidence(double Position, double Blur, double Mean, double Error) : Evidence(Position, Blur)
{
    private const double LeastError = 1e-4;

    public override double Height => Mean;

    public override double Noise => Math.Max(Error, LeastError);

    public override double BestHeight => 0.3;

    public override double Bend => 0.2;

    public override double Surprise => Mean * Mean / Variance;

    private double Variance => Noise * Noise + Blur * Blur;

    /// <summary>Far from the level the curve's shape is not known, but its sign still is.</summary>
    public override double Deviance(double height) =>
        Math.Pow(height - Mean, 2) / (Variance + Math.Pow(Mean * Math.Min(0.2 * Math.Abs(Mean), 0.4), 2));
}
