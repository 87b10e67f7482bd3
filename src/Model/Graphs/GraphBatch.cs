namespace PercolationActors.Model.Graphs;

/// <summary>Runs realizations of a graph model. One pass over each serves every p.</summary>
public static class GraphBatch
{
    public const int MostChains = 250_000_000;

    private const int MostBonds = 1_000_000_000;

    /// <summary>
    /// Realizations <paramref name="first"/> to first + count − 1. Each depends only on the seed, the graph and its number.
    /// </summary>
    /// <param name="ps">Ascending, and possibly none.</param>
    /// <param name="realizationsDone">Told after each realization how many of this batch are done.</param>
    /// <returns>A result for each p and then, if asked for, one that has only the onsets.</returns>
    /// <exception cref="OperationCanceledException">When cancelled.</exception>
    public static PartResult[] Run(
        GraphSpec spec, long seed, int first, int count, IReadOnlyList<double> ps, bool withOnsets, CancellationToken cancel,
        Action<int>? realizationsDone = null)
    {
        if (ps.Any(p => !(p >= 0)) || ps.Zip(ps.Skip(1)).Any(step => step.First > step.Second))
            throw new ArgumentException("The values of p must ascend from 0 or more.", nameof(ps));
        if (spec.Chains is < 1 or > MostChains)
        {
            throw new InputException(FormattableString.Invariant(
                $"A graph needs 1 to {MostChains:N0} chains, not {spec.Chains:N0}; change the species' counts."));
        }
        var conversion = new Conversion(spec);
        Reading[] readings = [.. ps.Select(p => new Reading(conversion.BondsAt(p)))];
        long asked = Math.Min(readings.LastOrDefault()?.Bonds ?? 0, spec.MostBonds);
        if (asked > MostBonds)
        {
            throw new InputException(FormattableString.Invariant(
                $"A graph holds up to {MostBonds:N0} bonds, not {asked:N0}; lower graph.p or the species' counts."));
        }
        // Most graphs are well past their onsets at two bonds a chain.
        long expected = Math.Min(Math.Max(asked, withOnsets ? 2 * spec.Chains : 0), spec.MostJoinedPairs);
        var network = new ClusterForest((int)spec.Chains, (int)expected, periodic: spec.Reach is not null, cancel);
        IGraphModel model = spec.Reach is null
            ? new RandomGraph(spec, network, cancel)
            : new GeometricGraph(spec, network, cancel);
        var onsets = withOnsets ? new OnsetFinder(network, conversion, count) : null;
        var growth = new Growth(model, network, onsets, Math.Min(spec.MostBonds, MostBonds), cancel);
        string id = spec.Id;
        for (int index = 0; index < count; index++)
        {
            growth.Start(index, ContentId.Seed($"realization {seed} {id} {(long)first + index}"));
            foreach (var reading in readings)
            {
                growth.GrowTo(reading.Bonds);
                reading.Take(network, conversion);
            }
            growth.Finish();
            realizationsDone?.Invoke(index + 1);
        }
        var results = readings.Select(reading => reading.ToResult());
        return onsets is null ? [.. results] : [.. results, new PartResult([], []) { Onsets = onsets.ToOnsets() }];
    }

    /// <summary>Passes a model's bonds to the network.</summary>
    private sealed class Growth(
        IGraphModel model, ClusterForest network, OnsetFinder? onsets, long mostBonds, CancellationToken cancel)
    {
        private long bonds;

        public void Start(int index, ulong seed)
        {
            cancel.ThrowIfCancellationRequested();
            bonds = 0;
            network.Reset();
            model.Start(seed);
            onsets?.Start(index);
        }

        /// <summary>Stops short if the bonds run out.</summary>
        public void GrowTo(long target)
        {
            cancel.ThrowIfCancellationRequested();
            for (bool growing = true; growing && bonds < target;)
                growing = TryAddBond();
        }

        public void Finish()
        {
            for (bool growing = true; growing && onsets is { Searching: true };)
                growing = TryAddBond();
            onsets?.Finish();
        }

        private bool TryAddBond()
        {
            if (bonds == mostBonds || !model.TryNext(out var bond))
                return false;
            if (++bonds % 1024 == 0)
                cancel.ThrowIfCancellationRequested();
            var merge = network.Add(bond.First, bond.Second, bond.Shift);
            if (onsets is { Searching: true })
                onsets.Observe(merge);
            return true;
        }
    }

    /// <summary>What the realizations show at one p.</summary>
    private sealed class Reading(long bonds)
    {
        private readonly List<Sample> samples = [];
        private readonly SizeHistogram sizes = new(), squares = new();
        private double? reached;

        public long Bonds => bonds;

        public void Take(ClusterForest network, Conversion conversion)
        {
            var counts = network.Counts;
            if (counts.Bonds < bonds)
            {
                reached = Math.Min(reached ?? 1, conversion.PAt(counts.Bonds));
            }
            else if (reached is null)
            {
                samples.Add(conversion.SampleOf(counts));
                foreach (var (size, count) in network.Sizes())
                {
                    sizes.Add(size, count);
                    squares.Add(size, count * count);
                }
            }
        }

        public PartResult ToResult() => reached is null
            ? new(samples, sizes.ToArray()) { SquaredSizes = squares.ToArray() }
            : new([], []) { ReachedP = reached };
    }
}
