namespace PercolationActors.Model.Methods.Md;

/// <summary>What an automatic run is to reach.</summary>
/// <param name="IsSearched">Whether only the gel point is wanted: R_g may then be rough, and a plain sol or gel stops
/// early.</param>
/// <param name="GivesP">Whether other methods take their p from it, which must then be precise wherever the point lies.</param>
public sealed record Goal(double Precision, bool IsSearched = false, bool GivesP = false);

/// <summary>
/// Judges all replicas of an automatic run at one length: whether they may stop and, if not, how far off that is.
/// </summary>
internal sealed class Convergence
{
    /// <summary>Independent samples over all replicas: of what the goal is about, and of all else that is watched.</summary>
    private const double ForGoal = 30, ForOthers = 10;

    /// <summary>Fewer independent samples in a replica do not show its correlation time.</summary>
    private const double ForEachReplica = 5;

    /// <summary>The side is plain if spanning, give or take that many errors, stays this near to 0 or 1.</summary>
    private const double SideErrors = 2.5, SideMargin = 0.25;

    /// <summary>Among many replicas, one in this many seems to drift by chance.</summary>
    private const int ChanceDrift = 10;

    /// <summary>Below this share of c_dense, chains leave a layer too seldom for c_dilute to get a relative error.</summary>
    private const double RareVapour = 0.02;

    private readonly IReadOnlyList<Interim> replicas;
    private readonly MdSettings md;
    private readonly List<(double Factor, string What)> needs = [];

    public Convergence(IReadOnlyList<Interim> replicas, Goal goal, MdSettings md)
    {
        (this.replicas, this.md) = (replicas, md);
        var (share, error) = (Spanning.Mean, Spanning.Error ?? 1);
        IsSideOnly = goal.IsSearched && Math.Min(share, 1 - share) + SideErrors * error <= SideMargin;
        string[] unsteady = [.. replicas.Select(replica => replica.Unsteady).OfType<string>()];
        Fault = unsteady.Length > replicas.Count / ChanceDrift ? unsteady[0]
            : Interim.Watched.FirstOrDefault(Disagree) is { } quantity ? $"replicas disagree on {quantity.Column}" : null;
        bool needsP = !IsSideOnly || goal.GivesP;
        Quantity[] wanted = IsSideOnly ? [Quantities.PA, Quantities.LargestFraction]
            : goal.IsSearched ? [.. Interim.Watched.Except(Interim.Sizes)] : Interim.Watched;
        foreach (var each in wanted)
            NeedSamples(each, each == Quantities.PA && needsP ? ForGoal : ForOthers);
        var p = MeansOf(Quantities.PA) is { Length: > 0 } means ? Pool(means) : (Estimate?)null;
        // Waiting for a first bond could take for ever.
        if (p?.Mean == 0)
            needs.Add((2 * MdSettings.TuningTime / md.TimeAt((long)Kept * md.StepsPerSample), "nothing has bound yet"));
        if (!IsSideOnly)
            NeedError("the error of spanning", error, goal.Precision);
        if (needsP && p is ( > 0 and var mean, var ofP))
            NeedError("the relative error of p_a", ofP / mean ?? 1, goal.Precision / 2);
        if (!IsSideOnly && MeansOf(Quantities.CDense) is { Length: > 0 } layers)
        {
            var (dense, dilute) = (Pool(layers), Pool(MeansOf(Quantities.CDilute)));
            NeedError("the relative error of c_dense", dense.Error / dense.Mean ?? 1, goal.Precision / 2);
            NeedError("the error of c_dilute", dilute.Error ?? 1, goal.Precision * (dilute.Mean + RareVapour * dense.Mean));
        }
    }

    /// <summary>Why it is not equilibrated; null if it is.</summary>
    public string? Fault { get; }

    public bool IsSideOnly { get; }

    /// <summary>How many times as many samples it seems to need.</summary>
    public double Shortfall => Math.Max(needs.Max(need => need.Factor), Fault is null ? 0 : 2);

    public bool IsMet => Shortfall <= 1;

    /// <summary>
    /// Samples that nearly all agree say little of how often the other case comes, so the error also holds the bound that so many
    /// independent networks leave on that.
    /// </summary>
    public Estimate Spanning
    {
        get
        {
            var (share, error) = Pool(MeansOf(Quantities.Spanning));
            double networks = Math.Min(
                Math.Min(Independent(Quantities.PA), Independent(Quantities.LargestFraction)),
                replicas.Sum(replica => 1 + 2 * replica.Lifetimes ?? double.PositiveInfinity));
            return new(share, double.Hypot(Wilson(share, error ?? 0), 1 / (networks + 2)));
        }
    }

    /// <summary>Of a run that has ended.</summary>
    public Remark Remark
    {
        get
        {
            string[] few = [.. Interim.Watched.Where(q => Independent(q) < ForOthers).Select(quantity => quantity.Column)];
            string rough = $"{Wording.List(few)} had fewer than {ForOthers} independent samples";
            if (IsMet)
            {
                return Wording.Join(IsSideOnly ? "Far from the threshold, so sampled only until its side was plain." : null,
                    few.Length > 0 ? $"The search needed no more, but {rough}." : null);
            }
            // The run stops when it can, so a generous limit costs nothing.
            double enough = Math.Max(LengthAt(caution: 4) * md.SampleEvery, (double)(long)MdKeys.Longest.Default!);
            double most = Math.Min(Limits.Samples * md.SampleEvery, Limits.Steps * md.TimeStep);
            string advice = enough > most / 2 ? "no md.longest is enough; raise md.precision"
                : $"raise md.longest to {Math.Ceiling(enough / 10_000) * 10_000:0}, and it goes on from there";
            var (factor, what) = needs.Max();
            return Remark.Join(
                Remark.Of(Flag.NotConverged, $"the run reached md.longest{(factor > 1 ? $", and {what}" : "")} ({advice})"),
                Fault is not null ? Remark.Of(Flag.NotEquilibrated, Fault)
                : few.Length > 0 ? Remark.Of(Flag.FewSamples, rough) : default);
        }
    }

    private double Kept => replicas.Average(replica => replica.Means[Quantities.Spanning.Column].Count);

    /// <summary>
    /// An error from few independent samples is itself uncertain, and a run tends to stop when it is low. It is widened as by
    /// Student's factor, so that ±1.96 errors is a 95% interval.
    /// </summary>
    public static Estimate Pool(IReadOnlyList<SeriesMean> means)
    {
        const double Widening = 6;
        var (mean, error) = SeriesMean.Pool(means);
        return new(mean, error * (1 + Widening / Math.Max(Widening, means.Sum(each => each.IndependentSamples))));
    }

    /// <summary>The samples of a replica at which it would end, if the shortfall were that many times what it seems.</summary>
    public double LengthAt(double caution) => Math.Max(
        replicas.Average(replica => replica.Discarded) + Kept * Shortfall * caution,
        2.0 * md.EquilibrateSteps / md.StepsPerSample * caution);

    /// <summary>
    /// A share that has come out too near 0 or 1 has also too small an error. This one reaches the far end of Wilson's interval.
    /// </summary>
    private static double Wilson(double share, double error)
    {
        const double Z = SearchSettings.Reach95;
        if (error == 0)
            return 0;
        double pull = Z * error * error / (share * (1 - share));
        return Math.Max(error, (pull * Math.Abs(share - 0.5) + double.Hypot(error, pull / 2)) / (1 + Z * pull));
    }

    private SeriesMean[] MeansOf(Quantity quantity) =>
        [.. replicas.Where(replica => replica.Means.ContainsKey(quantity.Column)).Select(r => r.Means[quantity.Column])];

    private double Independent(Quantity quantity) =>
        MeansOf(quantity) is { Length: > 0 } means ? means.Sum(mean => mean.IndependentSamples) : double.PositiveInfinity;

    /// <summary>A replica in which a rare event never came has no error to go by.</summary>
    private bool Disagree(Quantity quantity) =>
        MeansOf(quantity) is { Length: > 1 } means && means.All(mean => mean.Error > 0) && SeriesMean.Disagree(means);

    private void NeedSamples(Quantity quantity, double fewest)
    {
        double independent = Independent(quantity), needed = Math.Max(fewest, ForEachReplica * replicas.Count);
        needs.Add((needed / independent, $"{quantity.Column} has {independent:0} of the {needed} independent samples needed"));
    }

    private void NeedError(string what, double error, double target) =>
        needs.Add((Math.Pow(error / target, 2), $"{what} is {Wording.Number(error)}, above {Wording.Number(target)}"));
}
