using PercolationActors.Kernels.Catalysis;
using PercolationActors.Kernels.Cpu.Simd;
using PercolationActors.Kernels.Tests.Conformance;

namespace PercolationActors.Kernels.Tests.Catalysis;

public sealed class PairingMovesTests
{
    [Theory]
    [InlineData(Binding.Homo, 1, 1)]
    [InlineData(Binding.Homo, 2, 30)]
    [InlineData(Binding.Hetero, 3, 1)]
    [InlineData(Binding.Hetero, 4, 100)]
    [InlineData(null, 5, 1)]
    [InlineData(null, 6, 30)]
    public void On_fixed_positions_each_pairing_comes_as_often_as_its_exact_weight(Binding? binding, int seed, double strength)
    {
        const int Sweeps = 200_000;
        const double Box = 10;
        var system = binding switch
        {
            Binding.Hetero => Systems.Gas(3, 4, Box),
            Binding.Homo => Systems.Gas(3, 4, Box) with { Binding = Binding.Homo, Species = [new("A", "S", 6, Side.A)] },
            // A swap of E–F and D–G would leave two that cannot bind.
            _ => TypedSystems.Of(Box, "D:F=1 E:F=2 D:G=3", ("D", 2), ("E", 2), ("F", 2), ("G", 1)),
        };
        var stickers = new Stickers(system, Topology.Of(system));
        var pairing = new Pairing(stickers, [.. Enumerable.Repeat(Pairing.None, stickers.Count)]);
        var (near, random) = (new NearPairs(stickers, system.Types, system.Cell), new Generator((ulong)seed));
        // Across the corner of the box, and so wide that some pairs are out of reach.
        var scatter = new Random(seed);
        double[][] places =
            [.. stickers.Beads.Select(_ => Enumerable.Range(0, 3).Select(_ => 2.2 * scatter.NextDouble() - 1).ToArray())];
        int Coordinate(int sticker, int axis) => (int)Snapshot.ToFraction(places[sticker][axis] / Box);
        for (int i = 0; i < stickers.Count; i++)
            near.Positions[i] = new Int4(Coordinate(i, 0), Coordinate(i, 1), Coordinate(i, 2), 0);
        for (int pairClass = 0; pairClass < stickers.Classes.Count; pairClass++)
        {
            pairing.Potentials.SetShape(pairClass, r => r * r / 2);
            pairing.Potentials.Scale(pairClass, strength);
        }
        double Weight(int i, int k) => places[i].Zip(places[k], (a, b) => (a - b) * (a - b)).Sum() is var r2
            && r2 < 2.2 * 2.2 && (binding == Binding.Homo || (binding is null ? k >= 4 && i < (k == 6 ? 2 : 4) : i < 3 != k < 3))
                ? strength * Math.Exp(-r2 / 2) : 0;
        var exact = Pairings([.. Enumerable.Repeat(Pairing.None, stickers.Count)], 0, Weight).ToDictionary();

        var moves = new PairingMoves(pairing, near);
        NearPair[] pairs = [.. near.Find()];
        string[] visited = new string[Sweeps];
        for (int sweep = 0; sweep < Sweeps; sweep++)
        {
            moves.Sweep(pairs, ref random);
            visited[sweep] = string.Join(' ', pairing.Partners);
        }

        Assert.Subset(exact.Keys.ToHashSet(), visited.ToHashSet());
        double total = exact.Values.Sum();
        Assert.All(exact.Where(each => each.Value / total * Sweeps > 200), each =>
        {
            var share = SeriesMean.OfCorrelated([.. visited.Select(name => name == each.Key ? 1.0 : 0)]);
            Assert.Equal(each.Value / total, share.Mean, 4 * share.Error!.Value);
        });
    }

    private static IEnumerable<(string, double)> Pairings(int[] partners, int from, Func<int, int, double> weight)
    {
        if (from == partners.Length)
            return [(string.Join(' ', partners), 1)];
        var all = Pairings(partners, from + 1, weight);
        foreach (int other in Enumerable.Range(0, partners.Length).Skip(from + 1))
        {
            if (partners[from] != Pairing.None || partners[other] != Pairing.None || weight(from, other) == 0)
                continue;
            int[] joined = [.. partners];
            (joined[from], joined[other]) = (other, from);
            all = all.Concat(Pairings(joined, from + 1, weight).Select(rest => (rest.Item1, rest.Item2 * weight(from, other))));
        }
        return all;
    }
}
