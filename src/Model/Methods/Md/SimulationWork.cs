using System.Collections.Immutable;

namespace PercolationActors.Model.Methods.Md;

public sealed record Precursor(PartId Part, long EquilibrateSteps);

/// <summary>One replica of one system's molecular dynamics, up to some length.</summary>
public sealed record SimulationWork(string Label, PartId Part, PolymerSystem System, MdSettings Md, ulong Seed)
    : WorkItem(IdOf(Part), Label)
{
    /// <summary>Where this task ends, counted from the replica's start.</summary>
    public int Samples { get; init; } = Md.Samples;

    /// <summary>The samples at which an automatic run will end.</summary>
    public Forecast? Forecast { get; init; }

    /// <summary>The same trajectory under earlier, lower values of <c>equilibrate</c>, the highest first.</summary>
    public ImmutableArray<Precursor> Precursors { get; init; } = [];

    public static string IdOf(PartId part) => $"{part.Key}-{part.First}";

    public static ulong SeedOf(PolymerSystem system, long seed, int replica) =>
        ContentId.Seed($"md {system.Id} {seed} {replica}");

    public override IEnumerable<PartId> Parts() => [Part];

    public long Steps() => Md.StepOfSample(Samples - 1);

    public double BeadSteps() => (double)System.Beads * (MdSettings.StartUpSteps + Steps());

    public override double Cost() => BeadSteps() * 1e-9 * (6 + (System.Attracts ? 60 : 30) * System.LocalDensity);

    public override Forecast FurtherCost() =>
        Forecast?.Select(samples => (this with { Samples = (int)samples }).Cost() - Cost()) ?? default;

    public double ProgressAt(long step)
    {
        long startUp = MdSettings.StartUpSteps;
        return Math.Clamp((double)(step + startUp) / (Steps() + startUp), 0, 1);
    }

    public override Part Describe(PartId id, PartResult result, LogEntry stored, LogEntry? checkpoint)
    {
        var interim = Md.IsAutomatic ? Interim.Of(Coexistence.Measure(System, result).Samples, Md, System) : null;
        var measured = Measured.Of(System.Types, [.. result.Samples.Skip(interim?.Discarded ?? 0)]);
        return new(id, result.Samples.Count, stored, checkpoint, measured) { Interim = interim };
    }

    /// <summary>Whose checkpoint it goes on from, its own or a precursor's, and at which step. Null starts afresh.</summary>
    /// <param name="checkpointSteps">Of unfinished tasks.</param>
    public (PartId Part, long Step)? Saved(CampaignState state, IReadOnlyDictionary<string, long> checkpointSteps)
    {
        foreach (var (part, start) in Precursors.Prepend(new(Part, Md.StepsBeforeSamples)))
        {
            long? saved = checkpointSteps.TryGetValue(IdOf(part), out long unfinished) ? unfinished
                : start + state.PartAt(part)?.Samples * Md.StepsPerSample;
            // Past the new equilibration, a precursor must have taken the very same samples. Its frames cannot be kept.
            bool alike = Md.TrajectoryEvery is null && (Md.StepsBeforeSamples - start) % Md.StepsPerSample == 0;
            if (saved is { } step && (part == Part || alike || step <= Md.StepsBeforeSamples))
                return (part, step);
        }
        return null;
    }

    /// <summary>
    /// What this task would have found by that step, from what a checkpoint of the same trajectory holds. Null if that lacks
    /// some of it, or has gone past this task's end.
    /// </summary>
    public PartResult? FoundBy(long step, PartResult saved)
    {
        double start = Md.TimeAt(Md.StepsBeforeSamples);
        var found = saved.Skip(saved.Samples.Count(sample => sample.Time <= start));
        bool fits = found is not null && step <= Math.Min(Steps(), Md.StepOfSample(found.Samples.Count))
            && (found.Samples.Count == 0 || found.Samples[0].Time == Md.TimeAt(Md.StepOfSample(0)));
        return fits ? found : null;
    }
}
