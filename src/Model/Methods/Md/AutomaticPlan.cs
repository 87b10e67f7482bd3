using System.Collections.Immutable;

namespace PercolationActors.Model.Methods.Md;

/// <summary>
/// Takes all replicas to one <see cref="Interim"/> after another, and ends at the first that meets the goal. The point is then a
/// function of the campaign alone, however far an earlier version of it has run.
/// </summary>
internal sealed class AutomaticPlan(Campaign campaign, StatePoint point, MdSettings md, Goal goal)
    : SimulationPlan(campaign, point, point.System, md, Dependents.Md)
{
    /// <summary>In t₀: what one independent sample takes the paper's chains, with the catalyst and without.</summary>
    private const double TypicalCatalysed = 80, TypicalPlain = 1000;

    /// <summary>
    /// How far the estimate of what is left may be off: it rests on few samples, and on fewer while they drift.
    /// </summary>
    private const double Uncertainty = 3, UnsteadyUncertainty = 6;

    private readonly int[] lengths = [.. Interim.Lengths(md)];

    public override IEnumerable<WorkItem> Missing(CampaignState state)
    {
        var (length, parts, before) = Current(state);
        var forecast = Forecast(length, before);
        return Enumerable.Range(0, Md.Replicas).Where(replica => parts[replica] is null && !state.HasFailed(Key, replica))
            .Select(replica => WorkOf(replica) with { Samples = length, Forecast = forecast });
    }

    public override IEnumerable<WorkItem> Foreseen() =>
        Missing(CampaignState.Empty).Cast<SimulationWork>()
            .Select(work => work with { Samples = (int)work.Forecast!.Value.Likely });

    public override SettledPoint? Settle(CampaignState state)
    {
        var (_, parts, _) = Current(state);
        if (parts.Index().Any(replica => replica.Item is null && !state.HasFailed(Key, replica.Index)))
            return null;
        string? failure = parts.Contains(null) ? state.FailureOf(Key, Md.Replicas) : null;
        return new SettledPoint(Point, [.. parts.OfType<Part>()], failure) { Md = Md, Goal = goal };
    }

    /// <summary>The cost up to the present length, and what is expected after it.</summary>
    public (double Planned, Forecast Further) Costs(CampaignState state)
    {
        var (length, _, before) = Current(state);
        var work = WorkOf(0) with { Samples = length, Forecast = Settle(state) is null ? Forecast(length, before) : null };
        return (Md.Replicas * work.Cost(), work.FurtherCost().Select(cost => Md.Replicas * cost));
    }

    /// <summary>The first length that some replica lacks or at which the run ends, with the verdict on the one before.</summary>
    private (int Length, ImmutableArray<Part?> Parts, Convergence? Before) Current(CampaignState state)
    {
        Convergence? before = null;
        for (int index = 0; ; index++)
        {
            int length = lengths[index];
            ImmutableArray<Part?> parts = [.. Enumerable.Range(0, Md.Replicas).Select(r => state.InterimAt(Key, r, length))];
            if (parts.Contains(null) || index == lengths.Length - 1)
                return (length, parts, before);
            var convergence = new Convergence([.. parts.Select(part => part!.Interim!)], goal, Md);
            if (convergence.IsMet)
                return (length, parts, before);
            before = convergence;
        }
    }

    /// <summary>The samples at which a replica will end.</summary>
    private Forecast Forecast(int length, Convergence? before)
    {
        double Reachable(double samples) => lengths.FirstOrDefault(each => each >= Math.Max(length, samples), lengths[^1]);
        if (before is not null)
        {
            double uncertainty = before.Fault is null ? Uncertainty : UnsteadyUncertainty;
            return new Forecast(1 / Uncertainty, 1, uncertainty).Select(caution => Reachable(before.LengthAt(caution)));
        }
        // A spanning share of one in five stands for a sweep's mixture of near and far points.
        double independent = Math.Max(30, 0.16 / (goal.Precision * goal.Precision)) / Md.Replicas;
        double time = MdSettings.TuningTime + independent * (Md.Catalyst ? TypicalCatalysed : TypicalPlain);
        return new(length, Reachable(time / Md.SampleEvery), lengths[^1]);
    }
}
