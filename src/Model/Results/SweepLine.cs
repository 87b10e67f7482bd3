namespace PercolationActors.Model.Results;

/// <summary>One method's points along one swept key, and what all criteria say alike about a threshold on it.</summary>
internal sealed class SweepLine
{
    /// <summary>A point stands for a threshold if their largest clusters differ by no more than this factor.</summary>
    private const double NearEnough = 1.5;

    /// <summary>With fewer chains than this in 3% of a system, chance alone makes such clusters.</summary>
    private const double FewChains = 10;

    private readonly int key;
    private readonly ILookup<string, PointSummary> md;
    private readonly double[] all, done;

    /// <param name="key">The variable's place among the coordinates.</param>
    /// <param name="md">The campaign's md results, by system id.</param>
    public SweepLine(string variable, int key, IEnumerable<PointResult> results, ILookup<string, PointSummary> md)
    {
        (Variable, this.key, this.md) = (variable, key, md);
        Points = [.. results.OrderBy(X)];
        Done = [.. Points.Where(result => result.Summary.Status == PointStatus.Done)];
        (all, done) = ([.. Points.Select(X)], [.. Done.Select(X)]);
    }

    public string Variable { get; }

    /// <summary>By ascending value of the variable.</summary>
    public PointResult[] Points { get; }

    /// <summary>Without those that failed or could not be reached.</summary>
    public PointResult[] Done { get; }

    public Method Method => Points[0].Point.Method;

    /// <summary>The keys that a table varies with the variable.</summary>
    public IReadOnlyList<string> Followers { get; init; } = [];

    /// <summary>Whether p alone varies, so that all points read the same graphs.</summary>
    public bool AlongP => Variable == GraphKeys.P.Path && Followers.Count == 0;

    /// <summary>Read once, and only where they tell of this line.</summary>
    public IReadOnlyList<Onsets> Onsets => field ??= Points
        .Where(result => AlongP && !Method.IsExact && result.Summary.Status != PointStatus.Failed)
        .Select(result => result.Onsets()).FirstOrDefault(onsets => onsets.Count > 0) ?? [];

    public static ILookup<string, PointSummary> MdOf(IEnumerable<PointResult> results) =>
        results.Where(r => r.Point.Method.Simulates).ToLookup(r => r.Point.SystemId, r => r.Summary);

    public double X(PointResult result) => result.Point.Coordinates[key] ?? 0;

    /// <summary>What md found for the point's system, which is where a measured p and its error come from.</summary>
    public PointSummary? Simulated(PointResult result) =>
        Method.Simulates ? result.Summary : result.Point.P is null ? md[result.Point.SystemId].FirstOrDefault() : null;

    /// <param name="heights">One for each finished point; those that are null are left out.</param>
    public (PointResult[] Results, CurvePoint[] Curve) Curve(IEnumerable<Estimate?> heights)
    {
        var known = Done.Zip(heights).Where(pair => pair.Second is not null).ToArray();
        return ([.. known.Select(pair => pair.First)],
            [.. known.Select(pair => new CurvePoint(X(pair.First), pair.Second?.Mean ?? 0, pair.Second?.Error ?? 0))]);
    }

    /// <summary>A row without a value.</summary>
    public Threshold None(Criterion criterion, params Remark[] remarks)
    {
        var (flags, message) = Remark.Join(remarks);
        return new(criterion, Variable, Points[0].Point) { Flags = flags, Message = message, Followers = Followers };
    }

    public Threshold NoPoints(Criterion criterion) => None(criterion, "No threshold: every point failed or was unreachable.");

    /// <summary>Those of the nearest finished point, without its sentences.</summary>
    public Remark FlagsNear(double x) => new(Done.MinBy(result => Math.Abs(X(result) - x))?.Summary.Flags ?? Flag.None, null);

    /// <summary>The row for a threshold in p that is known whatever was swept. It has a value only within the sweep.</summary>
    public Threshold AtP(Criterion criterion, double p, double? error)
    {
        bool below = p < all[0] * (1 - TreeModel.Rounding);
        return below || p > all[^1] * (1 + TreeModel.Rounding)
            ? None(criterion, FlagsNear(p), $"No crossing {Range(all[0], all[^1])}: the threshold lies " +
                $"{(below ? "below" : "above")} that range, at {Wording.Number(p)}.")
            : None(criterion, FlagsNear(p)) with
            {
                Direction = Direction.Gel,
                Value = p,
                ValueError = error,
                PA = p,
                PB = TreeModel.Of(Points[0].Point.System).ReportedPB(p),
            };
    }

    /// <summary>The row for a threshold among finished points, between which p_A and p_B are interpolated.</summary>
    public Threshold At(Criterion criterion, Direction direction, double x, double error, params Remark[] remarks)
    {
        var (left, right, share) = Around(x);
        double? Interpolate(Quantity quantity) =>
            (1 - share) * left.Summary[quantity]?.Mean + share * right.Summary[quantity]?.Mean;
        return WithFisher(None(criterion, remarks) with
        {
            Direction = direction,
            Value = x,
            ValueError = error,
            PA = Interpolate(Quantities.PA),
            PB = Interpolate(Quantities.PB),
        });
    }

    /// <summary>Adds the exponent from theory, or from the clusters of the nearest point if that is near enough.</summary>
    public Threshold WithFisher(Threshold threshold)
    {
        if (threshold.Value is not { } x || done.Length < 2)
            return threshold;
        var (left, right, share) = Around(x);
        if (Method.IsExact)
        {
            return threshold with
            {
                Fisher = SizeDistribution.CriticalSlope(TreeModel.Of(left.Point.System))
                    ?? SizeDistribution.CriticalSlope(TreeModel.Of(right.Point.System)),
            };
        }
        // In space the clusters are not critical where the branching number is 1.
        bool byBranching = threshold.Criterion is Criterion.FloryStockmayer or Criterion.LoopCorrected;
        if (byBranching && Method.HasSpace
            || (left.Summary.LargestFraction, right.Summary.LargestFraction) is not ({ } low, { } high))
            return threshold;
        var nearest = share < 0.5 ? left : right;
        double distance = (Math.Abs(x - X(nearest)) + (threshold.ValueError ?? 0)) / (X(right) - X(left));
        if (share is < 0 or > 1 || distance * Math.Abs(Math.Log(high.Mean / low.Mean)) > Math.Log(NearEnough))
        {
            return byBranching ? threshold
                : threshold with { Message = Wording.Join(threshold.Message, "No point is near enough to fit τ.") };
        }
        var sizes = FisherFit.WithoutLargest(nearest.ClusterSizes(), nearest.Point.System.Chains, nearest.Summary.Samples ?? 1);
        var fisher = FisherFit.Of(sizes, Math.Max(1, GelCriterion.Inefficiency(nearest.Summary) ?? 1));
        return WithFisher(threshold, fisher, $"τ is from the point at {Wording.Exact(X(nearest))}.");
    }

    public static Threshold WithFisher(Threshold threshold, FisherExponent? fisher, string? source = null) =>
        fisher is null ? threshold : threshold with
        {
            Fisher = fisher,
            Message = Wording.Join(threshold.Message, source, FisherFit.IsRough(fisher) ? "Small clusters bias τ." : null),
        };

    public string Range(double from, double to) => from == to
        ? $"at {Variable} = {Wording.Exact(from)}"
        : $"from {Variable} = {Wording.Exact(from)} to {Wording.Exact(to)}";

    /// <summary>What is wrong with the points from one to another, if anything.</summary>
    public Remark Doubts(double from, double to) => Doubts(from, to, Range(from, to));

    public Remark Doubts() => Doubts(all[0], all[^1], "of this line");

    public static string? TooSmall(Criterion criterion, PointResult result) =>
        criterion == Criterion.Largest3Pct && Threshold.GelShare * result.Point.System.Chains is < FewChains and var chains
            ? $"The system is too small for this criterion: 3% is {Wording.Number(chains)} chains."
            : null;

    private Remark Doubts(double from, double to, string where)
    {
        var points = Points[Array.BinarySearch(all, from)..(Array.BinarySearch(all, to) + 1)];
        int missing = points.Count(result => result.Summary.Status != PointStatus.Done);
        int unsettled = points.Count(r =>
            r.Summary.Status == PointStatus.Done && Simulated(r)?.Flags.HasFlag(Flag.NotEquilibrated) == true);
        var flags = points.Aggregate(Flag.None, (held, r) => held | r.Summary.Flags | (Simulated(r)?.Flags ?? 0));
        return new(flags, Wording.Join(
            unsettled == 0 ? null : $"{unsettled} of the {points.Length - missing} points {where} " +
                    $"{(unsettled == 1 ? "is" : "are")} not equilibrated.",
            flags.HasFlag(Flag.Demixed)
                ? $"Points {where} have demixed, so this is not the gel point of a uniform solution."
                : null,
            missing == 0 ? null : $"{missing} of the points {where} failed or could not be reached."));
    }

    /// <summary>The finished points on either side, and how far x lies from the first to the second.</summary>
    private (PointResult Left, PointResult Right, double Share) Around(double x)
    {
        var (left, right, share) = Interpolation.Around(done, x);
        return (Done[left], Done[right], share);
    }
}
