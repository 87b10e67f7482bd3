using MathNet.Numerics.LinearAlgebra;

namespace PercolationActors.Model.Tests.Networks;

/// <summary>A network's counts from a breadth-first search and a singular value decomposition.</summary>
internal static class BruteForceNetwork
{
    public static (NetworkCounts Counts, SizeCount[] Sizes) Of(int chains, IReadOnlyList<(int From, int To, Image Shift)> bonds)
    {
        var neighbours = bonds.Concat(bonds.Select(b => (From: b.To, To: b.From, Shift: -b.Shift))).ToLookup(b => b.From);
        var images = new Image?[chains];
        var sizes = new List<int>();
        int dimension = 0;
        for (int root = 0; root < chains; root++)
        {
            if (images[root] is not null)
                continue;
            images[root] = default(Image);
            List<int> cluster = [root];
            List<double[]> windings = [[0, 0, 0]];
            for (int i = 0; i < cluster.Count; i++)
            {
                foreach (var (from, to, shift) in neighbours[cluster[i]])
                {
                    var reached = images[from]!.Value + shift;
                    if (images[to] is null)
                        cluster.Add(to);
                    var winding = reached - (images[to] ??= reached);
                    if (!winding.IsZero)
                        windings.Add([winding.X, winding.Y, winding.Z]);
                }
            }
            sizes.Add(cluster.Count);
            if (windings.Count > 1)
                dimension =
                    Math.Max(dimension, Matrix<double>.Build.DenseOfRowArrays(windings).Svd(false).S.Count(s => s > 1e-9));
        }
        var pairs = bonds.Where(b => b.From != b.To).Select(b => (Math.Min(b.From, b.To), Math.Max(b.From, b.To))).ToList();
        var counts = new NetworkCounts(
            chains, bonds.Count, sizes.Count, sizes.Max(), sizes.Sum(s => (long)s * s), bonds.Count - pairs.Count,
            pairs.Count - pairs.Distinct().Count(), dimension);
        return (counts, [.. sizes.Order().CountBy(s => s).Select(size => new SizeCount(size.Key, size.Value))]);
    }
}
