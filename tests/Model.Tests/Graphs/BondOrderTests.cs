using MathNet.Numerics.Statistics;
using static PercolationActors.Model.Tests.Graphs.Specs;

namespace PercolationActors.Model.Tests.Graphs;

/// <summary>Each way of drawing bonds against <see cref="LiteralPool"/>, from the first bond until none is possible.</summary>
public class BondOrderTests
{
    private const int Realizations = 1000;

    /// <summary>Room to list no pair, some, and all: bonds come from cells, from cells and then lists, and from lists.</summary>
    private static readonly double[] Routes = [0, 0.5, 1000];

    private static readonly Dictionary<string, GraphSpec> Systems = new()
    {
        ["homo in 3³ cells"] = Homo(40, 4, 24),
        ["homo in 4³ cells, sparse"] = Homo(70, 3, 15),
        ["homo, cutoff above half the box"] = Homo(12, 6, 50),
        ["homo, cutoff above the box"] = Homo(3, 9, 500),
        ["homo mixture"] = Of(Binding.Homo, 25, A(10, 1), A(20, 2), A(15, 3), A(4, 11)),
        ["hetero"] = Hetero(15, 10, 45, 3, 22),
        ["hetero, unequal sides"] = Hetero(70, 2, 3, 12, 20),
        ["hetero mixture"] = Of(Binding.Hetero, 26, A(6, 4), A(6, 7), A(2, 16), B(10, 1), B(30, 5)),
        ["random homo mixture"] = Of(Binding.Homo, null, A(10, 1), A(11, 3), A(3, 10)),
        ["random hetero mixture"] = Of(Binding.Hetero, null, A(5, 2), A(4, 9), B(12, 1), B(9, 3)),
    };

    public static TheoryData<string> Names => [.. Systems.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Bonds_come_as_from_a_shuffled_pool(string name)
    {
        var (spec, random) = (Systems[name], new Random(1));
        int[] functionalities = [.. LiteralPool.Chains(spec).Select(chain => chain.Functionality)];
        var expected = Moments(_ => Features(spec, LiteralPool.Bonds(spec, random), chain => functionalities[chain]));
        foreach (double route in spec.Cutoff is null ? [0] : Routes)
        {
            var network = new ClusterForest((int)spec.Chains, 0, periodic: true);
            var geometric = spec.Cutoff is null ? null : new GeometricGraph(spec, network, route, CancellationToken.None);
            var model = (IGraphModel?)geometric ?? new RandomGraph(spec, network, CancellationToken.None);
            var actual = Moments(seed => Features(
                spec, Exhaust(model, network, seed), chain => geometric?.Nodes[chain].Functionality ?? functionalities[chain]));
            Assert.All(expected.Zip(actual), pair => Assert.Equal(
                pair.First.Mean, pair.Second.Mean,
                1e-9 + 4.5 * Math.Sqrt((pair.First.Variance + pair.Second.Variance) / Realizations)));
        }
    }

    [Theory]
    [InlineData(Binding.Homo, 9)]
    [InlineData(Binding.Homo, 26)]
    [InlineData(Binding.Hetero, 14)]
    [InlineData(Binding.Hetero, 45)]
    public void Bonds_are_within_the_cutoff_and_end_only_when_none_is_possible(Binding binding, double cutoff)
    {
        var spec = Of(binding, cutoff, A(300, 3), binding == Binding.Homo ? A(300, 4) : B(300, 4));
        Assert.All(Routes, route =>
        {
            var network = new ClusterForest(600, 0, periodic: true);
            var graph = new GeometricGraph(spec, network, route, CancellationToken.None);
            graph.Start(1);
            var nodes = graph.Nodes.ToArray();
            bool Near(ChainNode a, ChainNode b, Image shift) => cutoff / 80 > double.Hypot(
                double.Hypot(((double)a.X - b.X) / Snapshot.Period - shift.X, ((double)a.Y - b.Y) / Snapshot.Period - shift.Y),
                ((double)a.Z - b.Z) / Snapshot.Period - shift.Z);
            while (graph.TryNext(out var bond))
            {
                Assert.True(Near(nodes[bond.First], nodes[bond.Second], bond.Shift));
                network.Add(bond.First, bond.Second, bond.Shift);
            }
            nodes = graph.Nodes.ToArray();
            Assert.All(nodes, node => Assert.InRange(node.Free, 0, binding == Binding.Homo ? 1 : 4));
            int[] open = [.. Enumerable.Range(0, 600).Where(i => nodes[i].Free > 0)];
            Assert.Empty(
                from i in open
                from j in open
                where i < j && (binding == Binding.Homo || i / 300 != j / 300)
                where Near(nodes[i], nodes[j], nodes[i].ShiftOf(nodes[j]))
                select (i, j));
        });
    }

    private static List<(int, int)> Exhaust(IGraphModel model, ClusterForest network, int seed)
    {
        network.Reset();
        model.Start(new Generator((ulong)seed).Next());
        var bonds = new List<(int, int)>();
        while (model.TryNext(out var bond))
        {
            network.Add(bond.First, bond.Second);
            bonds.Add((bond.First, bond.Second));
        }
        return bonds;
    }

    /// <summary>What a wrong weight would change, each time that another quarter of the stickers could be bound.</summary>
    private static double[] Features(GraphSpec spec, List<(int First, int Second)> bonds, Func<int, int> functionality)
    {
        var network = new ClusterForest((int)spec.Chains, 0, periodic: false);
        var features = new List<double>();
        double products = 0;
        for (int quarter = 1, i = 0; quarter <= 4; quarter++)
        {
            for (; i < Math.Min(bonds.Count, spec.MostBonds * quarter / 4); i++)
            {
                network.Add(bonds[i].First, bonds[i].Second);
                products += functionality(bonds[i].First) * functionality(bonds[i].Second);
            }
            var counts = network.Counts;
            features.AddRange(counts.Bonds, counts.SelfLoops, counts.RedundantBonds, counts.Clusters, counts.Largest, products);
        }
        return [.. features];
    }

    private static (double Mean, double Variance)[] Moments(Func<int, double[]> features)
    {
        double[][] rows = [.. Enumerable.Range(0, Realizations).Select(features)];
        return [.. rows[0].Select((_, column) => rows.Select(row => row[column]).MeanVariance())];
    }
}
