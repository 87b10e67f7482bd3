namespace PercolationActors.Model.Results;

/// <summary>How many bonds last from one sample to the next, pooled over samples and replicas.</summary>
internal sealed class BondSurvival
{
    /// <summary>The chance left outside a bound on the lifetime.</summary>
    private const double Doubt = 0.05;

    private readonly List<(int Bonds, double Interval, int Surviving)> steps = [];
    private readonly double watched, survived, exposure;
    private readonly bool timed;

    public BondSurvival(IReadOnlyList<IReadOnlyList<Sample>> replicas)
    {
        timed = replicas.All(samples => samples.Zip(samples.Skip(1))
            .All(pair => pair.Second.Time - pair.First.Time is > 0 and < 1e100 || FollowsBreak(pair.Second)));
        double Interval(IReadOnlyList<Sample> samples, int from, int to) =>
            timed ? samples[to].Time - samples[from].Time ?? 0 : to - from;
        foreach (var samples in replicas)
        {
            for (int i = 1; i < samples.Count; i++)
            {
                if (samples[i].SurvivingBonds is not { } surviving || samples[i - 1].Network.Bonds is not (> 0 and var bonds))
                    continue;
                steps.Add((bonds, Interval(samples, i - 1, i), surviving));
                (watched, survived, exposure) = (watched + bonds, survived + surviving, exposure + bonds * steps[^1].Interval);
            }
        }
        double run = replicas.Min(samples => Interval(samples, 0, samples.Count - 1)
            - Enumerable.Range(1, samples.Count - 1).Where(i => FollowsBreak(samples[i])).Sum(i => Interval(samples, i - 1, i)));
        double? lifetime = survived > 0 && survived < watched ? Solve() : null;
        Lifetime = timed ? lifetime : null;
        RunInLifetimes = watched > 0 && survived >= watched ? 0 : run / lifetime;
    }

    /// <summary>Null without times, and if no bond or every bond survived.</summary>
    public double? Lifetime { get; }

    /// <summary>
    /// The lifetime with its error, from the scatter of the survivors about their expected number. Bonds that close again make
    /// that scatter correlated.
    /// </summary>
    public Estimate? Estimate
    {
        get
        {
            if (Lifetime is not { } lifetime)
                return null;
            double[] surplus = [.. steps.Select(step => step.Surviving - step.Bonds * Math.Exp(-step.Interval / lifetime))];
            double slope = steps.Average(step => step.Bonds * step.Interval * Math.Exp(-step.Interval / lifetime));
            return new(lifetime, SeriesMean.OfCorrelated(surplus).Error * lifetime * lifetime / slope);
        }
    }

    /// <summary>The length of a replica's series, known even without times: 0 if no bond broke, null if none lasted.</summary>
    public double? RunInLifetimes { get; }

    /// <summary>Why there is no lifetime although there were bonds.</summary>
    public string? Note(bool advises)
    {
        if (watched == 0 || Lifetime is not null)
            return null;
        string Time(double time) => timed ? Wording.Number(time) : $"{Wording.Number(time)} sample intervals";
        if (survived >= watched)
            return $"No bond broke, so the bond lifetime is above {Time(exposure / -Math.Log(Doubt))} (95% bound).";
        if (survived > 0)
            return $"The samples have no rising times, so the bond lifetime is known only as {Time(Solve())}.";
        double longest = exposure / watched / -Math.Log(1 - Math.Pow(Doubt, 1 / watched));
        return $"No bond lasted from one sample to the next, so the bond lifetime is below {Time(longest)} (95% bound)"
            + (advises ? "; lower md.sample_every to measure it." : ".");
    }

    /// <summary>The clock of an analysed file may start again.</summary>
    private static bool FollowsBreak(Sample sample) => sample is { Time: not null, SurvivingBonds: null };

    /// <summary>
    /// The lifetime at which as many bonds are expected to survive as did. With even intervals that is −Δt / ln(share);
    /// with uneven ones, Newton's method approaches it from there without overshooting.
    /// </summary>
    private double Solve()
    {
        double rate = -Math.Log(survived / watched) * watched / exposure;
        for (int iteration = 0; iteration < 100; iteration++)
        {
            double expected = 0, slope = 0;
            foreach (var (bonds, interval, _) in steps)
            {
                double left = bonds * Math.Exp(-rate * interval);
                (expected, slope) = (expected + left, slope + left * interval);
            }
            if (expected - survived <= 1e-9 * survived)
                break;
            rate += (expected - survived) / slope;
        }
        return 1 / rate;
    }
}
