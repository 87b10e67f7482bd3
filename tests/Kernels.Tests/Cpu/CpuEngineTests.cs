using CsCheck;
using PercolationActors.Kernels.Cpu;
using PercolationActors.Kernels.Cpu.Simd;
using PercolationActors.Kernels.Tests.Conformance;

namespace PercolationActors.Kernels.Tests.Cpu;

public sealed class CpuEngineTests
{
    // With no skin every step searches afresh, so one pair lost by a kept list would change the bits.
    [Fact]
    public void Neither_vector_width_nor_skins_change_a_bit() => Seeded.Check(Systems.Random, 12, system =>
    {
        var spec = new SimulationSpec(system, 0.005, 1, Seed: 3);
        BeadState Run(EngineFactory engine)
        {
            using var simulation = new Simulation(spec, engine);
            simulation.Advance((int)-simulation.Step + 1000);
            return simulation.Save();
        }

        var expected = Run(CpuEngine.Factory(CpuEngine.WidestVector, Tuning.For(system) with { Skins = new(0, 0.01f) }));
        for (int bits = 128; bits <= CpuEngine.WidestVector; bits *= 2)
            EngineConformance.AssertSameBits(expected, Run(CpuEngine.Factory(bits)));
    });

    // A small spread piles all beads on the box's corner, where cells wrap and lists must grow.
    [Fact]
    public void The_pair_search_matches_brute_force() => Seeded.Check(
        Gen.Select(Systems.Random, Gen.Float[0.5f, 4f], Gen.Int[0, 6], Gen.Int[1, 6], Gen.Int), 150, drawn =>
    {
        var (system, range, crowding, parts, seed) = drawn;
        var topology = Topology.Of(system);
        var random = new Random(seed);
        uint[] Axis() => [.. topology.Kinds.Select(_ => (uint)((int)random.NextInt64() >> crowding))];
        var positions = new Snapshot(Box.Cube(system.Box), Axis(), Axis(), Axis());
        bool Acts(int a, int b) => system.Types.Repels(a, b, wellsOn: true);
        HashSet<(int, int)> Within(double distance) =>
        [
            .. from j in Enumerable.Range(0, topology.Beads)
               from i in Enumerable.Range(0, j)
               where (j - i > 2 || topology.Parents.AsSpan(i + 1, j - i).Contains(-1))
                   && topology.Parents[j] != i && Acts(topology.TypeOf[i], topology.TypeOf[j])
                   && positions.Between(i, j).Length() < distance
               select (i, j),
        ];

        var found = Search(system, positions, range, parts);
        Assert.Equal(found.Count, found.ToHashSet().Count);
        Assert.Superset(Within(range - 1e-5), found.ToHashSet());
        Assert.Subset(Within(range + 1e-5), found.ToHashSet());
    });

    // Random123's known answers for Threefry-2×32 with 13 rounds.
    [Theory]
    [InlineData(0u, 0u, 0u, 0u, 0x9D1C5EC6, 0x8BD50731)]
    [InlineData(0xFFFFFFFF, 0xFFFFFFFF, 0xFFFFFFFF, 0xFFFFFFFF, 0xFD36D048, 0x2D17272Cu)]
    [InlineData(0x243F6A88u, 0x85A308D3, 0x13198A2Eu, 0x03707344u, 0xBA3E4725, 0xF27D669E)]
    public void The_hash_is_Threefry(uint counter0, uint counter1, uint key0, uint key1, uint expected0, uint expected1)
    {
        var hash = new Noise<Ints128>.Pair((int)counter0, (int)counter1, (int)counter0, (int)counter1);
        hash.Threefry((int)key0, (int)key1, (int)(key0 ^ key1 ^ 0x1BD11BDA));
        Assert.Equal((expected0, expected1), ((uint)hash.A.V[0], (uint)hash.B.V[3]));
        Assert.Equal((expected0, expected1), ((uint)hash.C.V[1], (uint)hash.D.V[2]));
    }

    [Fact]
    public unsafe void Noise_repeats_for_no_bead_or_step()
    {
        const int Count = ShortAxes.Length;
        using var arena = new Arena();
        var noise = arena.AllocateShortAxes();
        int* labels = arena.Allocate<int>(Count);
        long[] steps = [-1, 0, 1, 2, uint.MaxValue, 1L << 32, (1L << 32) + 1, 1L << 39];
        var seen = new HashSet<(int, int, int)>();
        foreach (var (step, firstBead) in steps.SelectMany(step => new[] { (step, 0), (step, 1 << 24) }))
        {
            for (int i = 0; i < Count; i++)
                labels[i] = (firstBead + i) << Links.FlagBits;
            Noise<Ints128>.Fill(seed: 0, step, labels, Count, noise);
            for (int i = 0; i < Count; i++)
                Assert.True(seen.Add((noise.X[i], noise.Y[i], noise.Z[i])));
        }
    }

    /// <summary>With that many domains and its square of tiles. Both domains of a pair must list it.</summary>
    private static unsafe List<(int, int)> Search(PolymerSystem system, Snapshot positions, float range, int parts)
    {
        var topology = Topology.Of(system);
        using var arena = new Arena();
        float[] zeros = new float[topology.Beads];
        var beads = new Beads(arena, topology, new BeadState(0, positions, zeros, zeros, zeros), parts);
        var layout = new Layout(arena, beads, Links.FlagsOf(system, topology), arena.Own(new ForkJoinPool(1, parts)), parts);
        layout.Sort();
        var extents = new Extents(arena, beads, layout);
        for (int domain = 0; domain < parts; domain++)
            extents.Measure<Floats128, Ints128>(beads.Now.Positions, domain);
        var search = new PairSearch<Floats128, Ints128>(arena, beads, layout, extents);
        var rule = PairRule.Repelling(system, topology, wellsOn: true);
        QuadList[] lists = [.. layout.Domains.Select(_ => new QuadList(arena))];
        List<(int, int)> byFirst = [], bySecond = [];
        for (int tile = 0; tile < parts * parts; tile++)
        {
            search.Find(beads.Now.Positions, new Tile(tile % parts, parts, tile / parts, parts), rule, range, lists);
            for (int domain = 0; domain < parts; domain++)
            {
                for (int n = 0; n < lists[domain].Count; n++)
                {
                    int first = lists[domain].First[n / QuadList.Size], second = lists[domain].Second[n];
                    int i = beads.BeadIn(first), j = beads.BeadIn(second);
                    if (i != j && layout.OwnerOf(first) == domain)
                        byFirst.Add((Math.Min(i, j), Math.Max(i, j)));
                    if (i != j && layout.OwnerOf(second) == domain)
                        bySecond.Add((Math.Min(i, j), Math.Max(i, j)));
                }
            }
        }
        Assert.Equal(byFirst.Order(), bySecond.Order());
        return byFirst;
    }
}
