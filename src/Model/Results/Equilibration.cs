namespace PercolationActors.Model.Results;

/// <summary>Looks for signs that trajectories have not reached equilibrium, and for what else their reader must know.</summary>
internal sealed class Equilibration
{
    public const double FewestLifetimes = 2;

    private const double LongestMemory = 0.5;
    private const double FewIndependentSamples = 10;

    /// <summary>Where bonds are few, one that comes or goes looks like a step in an otherwise flat series.</summary>
    private const double NegligibleBonds = 2.5;

    private readonly List<string> faults = [];
    private readonly List<string> rough = [];
    private readonly bool advises;

    /// <param name="advises">Whether there is a campaign file whose keys could be changed.</param>
    public Equilibration(IReadOnlyList<IReadOnlyList<Sample>> replicas, BondSurvival survival, bool catalysed, bool advises)
    {
        this.advises = advises;
        if (catalysed && replicas[0][0].Time < MdSettings.TuningTime)
            Fault("the catalyst was still being tuned", $"raise md.equilibrate to {MdSettings.TuningTime}");
        int samples = replicas.Min(series => series.Count);
        if (samples < Trend.FewestSamples)
        {
            Fault($"the run is too short to tell, with {samples} of the {Trend.FewestSamples} samples needed",
                "raise md.collect");
            return;
        }
        if (survival.RunInLifetimes is 0)
        {
            Fault("bonds outlive the run", "raise md.equilibrate and md.collect, or lower the binding energy");
        }
        else if (survival.RunInLifetimes is < FewestLifetimes and var lifetimes)
        {
            Fault($"the samples cover only {Wording.Number(lifetimes)} bond lifetimes", "raise md.equilibrate, and md.collect "
                + $"at least {Wording.Number(FewestLifetimes / lifetimes)}-fold, or lower the binding energy");
        }
        var bound = replicas.SelectMany(series => series).FirstOrDefault(sample => sample.Network.Bonds > 0);
        Examine("p_a", new(replicas, s => s.PA), NegligibleBonds * (bound?.PA / bound?.Network.Bonds ?? 0));
        foreach (var size in Interim.Sizes.Append(Quantities.CDense))
            Examine(size.Column, new(replicas, size.Of), negligible: 0);
    }

    public Remark Remark => faults.Count > 0 ? Remark.Of(Flag.NotEquilibrated, string.Join("; ", faults))
        : rough.Count > 0 ? Remark.Of(Flag.FewSamples, Advised(
            $"{Wording.List(rough)} had fewer than {FewIndependentSamples} independent samples",
            "raise md.collect or md.replicas"))
        : default;

    private string Advised(string fault, string advice) => advises ? $"{fault} ({advice})" : fault;

    private void Fault(string fault, string advice) => faults.Add(Advised(fault, advice));

    private void Examine(string name, Observable observable, double negligible)
    {
        if (observable.Series.Length == 0 || observable.Series.Any(series => series.Length < Trend.FewestSamples))
            return;
        var trend = Trend.Of(observable.Series);
        var means = observable.Means;
        double lowest = means.Min(m => m.Mean), highest = means.Max(m => m.Mean);
        bool moves = observable.Series.Any(series => series.Max() - series.Min() > negligible);
        if (trend.IsDrift && Math.Abs(trend.Change) > negligible)
        {
            string verb = trend.Change > 0 ? "rises" : "falls";
            Fault($"{name} {verb} by {Wording.Number(Math.Abs(trend.Change))} during the run", "raise md.equilibrate");
        }
        else if (trend.Memory > LongestMemory && moves)
            Fault($"{name} changes too slowly to tell in a run this short", "raise md.collect and md.equilibrate");
        else if (highest - lowest > negligible && SeriesMean.Disagree(means))
        {
            Fault($"replicas disagree on {name}, from {Wording.Number(lowest)} to {Wording.Number(highest)}",
                "raise md.equilibrate and md.collect");
        }
        else if (means.Sum(m => m.IndependentSamples) < FewIndependentSamples)
            rough.Add(name);
    }
}
