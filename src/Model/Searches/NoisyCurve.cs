namespace PercolationActors.Model.Searches;

/// <summary>A line's finished points, as evidence on the criterion that is searched. Their errors are independent.</summary>
internal sealed class NoisyCurve
{
    /// <summary>The geometric graph's threshold in p falls as this power of the cutoff.</summary>
    private const double CutoffPower = 1.4;

    /// <summary>The relative error of R_g from the short run that finds a cutoff.</summary>
    private const double ProbeError = 0.01;

    public NoisyCurve(SearchLine line, SweepLine sweep)
    {
        (Line, Sweep, Criterion) = (line, sweep, GelCriterion.Of(line.Criterion));
        (Finished, var curve) = sweep.Curve(Criterion.Heights(sweep));
        double inefficiency = sweep.Method.Simulates ? PooledInefficiency(Finished) : 1;
        Points = [.. Finished.Zip(curve, Evidence (result, point) => Criterion == GelCriterion.Spanning
            ? new ShareEvidence(line.Scale.Position(point.X), Blur(result), point.Height + 0.5, Trials(result, inefficiency))
            : new MeanEvidence(line.Scale.Position(point.X), Blur(result) / 2, point.Height, point.Error))];
    }

    public SearchLine Line { get; }

    public SweepLine Sweep { get; }

    public GelCriterion Criterion { get; }

    /// <summary>One for each of <see cref="Points"/>.</summary>
    public PointResult[] Finished { get; }

    public Evidence[] Points { get; }

    public bool DrawsGraphs => Sweep.Method.DrawsGraphs;

    public double X(int point) => Sweep.X(Finished[point]);

    /// <summary>Whether the point at that value failed or could not be reached.</summary>
    public bool IsLost(double value) => Sweep.Points.Except(Finished).Any(result => Sweep.X(result) == value);

    /// <summary>One point's own estimate is too noisy, and samples that all agree have none.</summary>
    private static double PooledInefficiency(PointResult[] results)
    {
        double weights = 0, sum = 0;
        foreach (var summary in results.Select(result => result.Summary))
        {
            if (GelCriterion.Inefficiency(summary) is { } inefficiency && summary.Spanning is var (share, _))
                (weights, sum) = (weights + share * (1 - share), sum + share * (1 - share) * inefficiency);
        }
        return weights > 0 ? Math.Max(1, sum / weights) : 1;
    }

    private double Trials(PointResult result, double inefficiency)
    {
        var summary = result.Summary;
        double samples = summary.Samples ?? 1;
        if (!Sweep.Method.Simulates || Line.Md is not { } md)
            return samples;
        // An automatic run's error holds the binomial one and the bound that its networks leave: e² = v / n + 1 / n².
        if (md.IsAutomatic && summary.Spanning is (var share, { } error))
        {
            double v = share * (1 - share);
            return (v + Math.Sqrt(v * v + 4 * error * error)) / (2 * error * error);
        }
        // Where bonds outlive the run, all of a replica's samples agree because they are one network.
        bool frozen = summary.Equilibrated == false && summary[Quantities.Bonds]?.Mean > 0;
        double lifetimes = md.Collect / summary[Quantities.BondLifetime]?.Mean ?? (frozen ? 0 : samples);
        double replicas = samples / md.Samples;
        // A short run underrates its own memory. Ours see 2 networks in a lifetime with 120 chains, and 4 with 950.
        double networks = 1 + lifetimes * Math.Max(2, Steepness(result.Point) / 4);
        return Math.Clamp(samples / inefficiency, replicas, replicas * networks);
    }

    /// <summary>The slope of spanning's logit against ln p: 23 for 2,000 chains, growing as their number to 1 / 3ν.</summary>
    private static double Steepness(StatePoint point) => 1.3 * Math.Pow(point.System.Chains, 0.38);

    /// <summary>Of a graph's logit. Theory has md's error in its own, and along the cutoff all points share one p.</summary>
    private double Blur(PointResult result)
    {
        if (!DrawsGraphs || Sweep.Variable == GraphKeys.Cutoff.Path)
            return 0;
        static double Relative(Estimate? estimate) => estimate is ( > 0 and var mean, { } error) ? error / mean : 0;
        var point = result.Point;
        double ofCutoff = point.Method.Uses(GraphKeys.Cutoff) && point.Cutoff is null ? CutoffPower * ProbeError : 0;
        return Steepness(point) * double.Hypot(Relative(Sweep.Simulated(result)?.PA), ofCutoff);
    }
}
