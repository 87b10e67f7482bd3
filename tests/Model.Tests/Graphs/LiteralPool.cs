using System.Runtime.InteropServices;

namespace PercolationActors.Model.Tests.Graphs;

/// <summary>The graph models exactly as they are defined: write everything down, shuffle it, and walk through it.</summary>
internal static class LiteralPool
{
    /// <summary>In the order in which the models number them.</summary>
    public static ChainGroup[] Chains(GraphSpec spec) => [.. spec.Groups.SelectMany(g => Enumerable.Repeat(g, g.Count))];

    public static List<(int First, int Second)> Bonds(GraphSpec spec, Random random) =>
        spec.Reach is { } reach ? Geometric(spec, reach, random) : Shuffled(spec, random);

    private static List<(int, int)> Shuffled(GraphSpec spec, Random random)
    {
        int[] Stickers(Side side)
        {
            int[] stickers = [.. Chains(spec).SelectMany((c, i) => Enumerable.Repeat(i, c.Side == side ? c.Functionality : 0))];
            random.Shuffle(stickers);
            return stickers;
        }
        return spec.Binding == Binding.Hetero
            ? [.. Stickers(Side.A).Zip(Stickers(Side.B))]
            : [.. Stickers(Side.A).Chunk(2).Where(pair => pair.Length == 2).Select(pair => (pair[0], pair[1]))];
    }

    private static List<(int, int)> Geometric(GraphSpec spec, double reach, Random random)
    {
        var chains = Chains(spec);
        var at = Array.ConvertAll(chains, _ => (X: random.NextDouble(), Y: random.NextDouble(), Z: random.NextDouble()));
        static double Square(double d) => (d - Math.Round(d)) * (d - Math.Round(d));
        bool homo = spec.Binding == Binding.Homo;
        var pool = new List<(int, int)>();
        for (int i = 0; i < chains.Length; i++)
        {
            pool.AddRange(Enumerable.Repeat((i, i), homo ? chains[i].Functionality / 2 : 0));
            for (int j = 0; j < i; j++)
            {
                if ((homo || chains[i].Side != chains[j].Side)
                    && Square(at[i].X - at[j].X) + Square(at[i].Y - at[j].Y) + Square(at[i].Z - at[j].Z) < reach * reach)
                    pool.AddRange(Enumerable.Repeat((i, j), Math.Min(chains[i].Functionality, chains[j].Functionality)));
            }
        }
        random.Shuffle(CollectionsMarshal.AsSpan(pool));
        int[] free = Array.ConvertAll(chains, chain => chain.Functionality);
        var bonds = new List<(int, int)>();
        foreach (var (i, j) in pool)
        {
            if (free[i] < (i == j ? 2 : 1) || free[j] < 1)
                continue;
            free[i]--;
            free[j]--;
            bonds.Add((i, j));
        }
        return bonds;
    }
}
