namespace PercolationActors.Model.Theory;

/// <summary>Theory's cluster sizes to set beside a measured network, from its counts alone.</summary>
public static class TreeSizes
{
    /// <summary>n_s for s = 1, 2, …; empty for a mixture of functionalities, which the branching number gives away.</summary>
    /// <param name="sides">The chains and the share of bound stickers of side A, and of side B unless the system is homo.</param>
    public static double[] Of(IReadOnlyList<(int Chains, double P)> sides, double bonds, double branching, int largestSize)
    {
        bool homo = sides.Count == 1;
        double[] f = [.. sides.Select(side => (homo ? 2 : 1) * bonds / side.P / side.Chains)];
        if (!f.All(value => value is >= 0.5 and < 1e6 && Math.Abs(value - Math.Round(value)) < 1e-6))
            return [];
        var model = TreeModel.Of(new PolymerSystem(homo ? Binding.Homo : Binding.Hetero, Box: 1, null, 0, default,
            [.. sides.Select((side, i) => new Species($"{i}", new string('S', (int)Math.Round(f[i])), side.Chains, (Side)i))]));
        return Math.Abs(model.Branching(bonds) - branching) <= 1e-6 * branching
            ? SizeDistribution.Of(model, sides[0].P, largestSize, CancellationToken.None)
            : [];
    }
}
