namespace PercolationActors.Model.Graphs;

/// <summary>Pairs shuffled stickers in order: each end of a bond is uniform over the free stickers of its type.</summary>
internal sealed class RandomGraph : IGraphModel
{
    public const int BytesPerChain = 8;

    private readonly FreeStickers[] free;
    private readonly BeadTypes types;
    private readonly PairQuota quota;
    private readonly long mostBonds;
    private readonly ClusterForest network;
    private readonly Pair[] burst = new Pair[64];
    private Generator random;
    private long bonds;

    /// <param name="network">Is only told which bonds are coming.</param>
    public RandomGraph(GraphSpec spec, ClusterForest network, CancellationToken cancel)
    {
        (this.network, types, quota) = (network, spec.Types, new(spec));
        free = [.. Enumerable.Range(0, types.SideBead)
            .Select(type => new FreeStickers(type > 0 ? [.. spec.With(type)] : [], cancel))];
        mostBonds = spec.MostBonds;
    }

    public void Start(ulong seed)
    {
        (random, bonds) = (new Generator(seed), 0);
        quota.Start();
        Array.ForEach(free, static stickers => stickers.Fill());
    }

    public bool TryNext(out Bond bond)
    {
        bond = default;
        if (bonds == mostBonds)
            return false;
        if (bonds % burst.Length == 0)
        {
            var coming = burst.AsSpan(0, (int)Math.Min(burst.Length, mostBonds - bonds));
            foreach (ref var pair in coming)
                pair = Draw();
            network.Prefetch(coming[^1].First < 0 ? [] : coming);
        }
        var next = burst[bonds++ % burst.Length];
        bond = new(next.First, next.Second);
        return next.First >= 0;
    }

    /// <summary>Of chains −1 if rounding has left no pair of types with free stickers.</summary>
    private Pair Draw() => quota.Next() is not BeadTypes.NoPair and var pair
        ? new(free[types.Pairs[pair].First].Take(ref random), free[types.Pairs[pair].Second].Take(ref random)) : new(-1, -1);

    /// <summary>One type's stickers, held by chain so that memory does not grow with f.</summary>
    private sealed class FreeStickers(StickerGroup[] groups, CancellationToken cancel)
    {
        private readonly (int Chain, int Free)[][] members =
            [.. groups.Select(group => LargeArrays.New<(int, int)>(group.Count, cancel))];
        private readonly int[] open = new int[groups.Length];

        /// <summary>Free and bound, on the chains that have a free one.</summary>
        private long stickers;

        public void Fill()
        {
            stickers = 0;
            for (int g = 0; g < groups.Length; g++)
            {
                int chain = groups[g].FirstChain;
                foreach (ref var member in members[g].AsSpan())
                    member = (chain++, groups[g].Functionality);
                open[g] = groups[g].Count;
                stickers += (long)open[g] * groups[g].Functionality;
            }
        }

        /// <summary>Draws stickers until one is free, binds it and gives its chain.</summary>
        public int Take(ref Generator random)
        {
            while (true)
            {
                int g = 0;
                for (long at = random.Below(stickers); (at -= (long)open[g] * groups[g].Functionality) >= 0;)
                    g++;
                ref var member = ref members[g][random.Below(open[g])];
                if (random.Below(groups[g].Functionality) >= member.Free)
                    continue;
                int chain = member.Chain;
                if (--member.Free == 0)
                {
                    member = members[g][--open[g]];
                    stickers -= groups[g].Functionality;
                }
                return chain;
            }
        }
    }
}
