using CsCheck;
using PercolationActors.Kernels.Cpu;
using PercolationActors.Kernels.Tests.Conformance;

namespace PercolationActors.Kernels.Tests.Cpu;

public sealed class ThreadTests
{
    [Fact]
    public void Neither_threads_nor_domains_nor_sorting_change_a_bit() => Seeded.Check(
        Gen.Select(Gen.OneOf(Systems.Random, Systems.Attracting), Gen.Int[0, 2], Gen.Int[20, 400]), 16, drawn =>
    {
        var (system, narrowing, domainBeads) = drawn;
        var spec = new SimulationSpec(system, 0.005, 1, Seed: 5);
        using var alone = Simulation.Start(spec, new());
        using var shared = Divided(spec, Math.Max(128, CpuEngine.WidestVector >> narrowing), domainBeads);
        foreach (var (threads, steps) in new[] { (1, (int)-alone.Step - 100), (2, 150), (3, 100), (17, 40), (1, 30), (2, 1) })
        {
            shared.Threads = threads;
            Assert.Equal(alone.Measure(), shared.Measure());
            alone.Advance(steps);
            shared.Advance(steps);
            EngineConformance.AssertSameBits(alone.Save(), shared.Save());
            Assert.Equal(alone.Forces(), shared.Forces());
        }
    });

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    public void Threads_share_a_slab_s_pairs_evenly(int threads)
    {
        var system = Systems.Solution(Binding.Homo, BondModel.Fene, "LLLLL", 1600,
            1) with
        { Box = 22, Slab = 6, Attractions = [0.8, 0] };
        var spec = new SimulationSpec(system, 0.005, 1, Seed: 5);
        using var simulation = Simulation.Start(spec, new());
        simulation.Advance(Simulation.StartUpSteps + 200);
        using var engine = (ICpuEngine)CpuEngine.Factory(CpuEngine.WidestVector)(spec, simulation.Topology, simulation.Save());

        engine.UseThreads(threads);
        Assert.True(engine.TryAdvance(new(0.005, 1, SoftCore: 0, WellsOn: true), 1));

        long[] pairs = [.. engine.AttractingPairs];
        Assert.Equal(threads, pairs.Length);
        Assert.InRange(pairs.Max() / pairs.Average(), 1, 1.1);
    }

    [Fact]
    public void A_system_large_enough_to_share_gives_the_same_bits()
    {
        var spec = new SimulationSpec(PaperSystems.Homo(250, box: 40), 0.005, 1, Seed: 5);
        using var alone = Simulation.Start(spec, new());
        alone.Advance((int)-alone.Step);
        using var shared = Simulation.Resume(spec, new(), alone.Save());
        foreach (int threads in (int[])[2, 64, 3])
        {
            shared.Threads = threads;
            alone.Advance(100);
            shared.Advance(100);
            Assert.Equal(alone.Measure(), shared.Measure());
        }
        EngineConformance.AssertSameBits(alone.Save(), shared.Save());
    }

    [Theory]
    [InlineData(Binding.Hetero, 0.05)]
    [InlineData(Binding.Hetero, 1000)]
    [InlineData(Binding.Homo, 0.05)]
    public void A_blow_up_is_the_same_on_any_number_of_threads(Binding binding, double timeStep)
    {
        var spec = new SimulationSpec(Systems.Paper(binding), timeStep, 1, Seed: 5);
        using var alone = Simulation.Start(spec, new());
        alone.Advance((int)-alone.Step);
        var start = alone.Save();
        string message = Assert.Throws<BlowUpException>(() => alone.Advance(5000)).Message;
        foreach (int threads in (int[])[2, 3, 17])
        {
            using var shared = Divided(spec, CpuEngine.WidestVector, domainBeads: 100, start);
            shared.Threads = threads;
            Assert.Equal(message, Assert.Throws<BlowUpException>(() => shared.Advance(5000)).Message);
            EngineConformance.AssertSameBits(alone.Save(), shared.Save());
        }
    }

    [Theory]
    [InlineData(Binding.Homo, 1)]
    [InlineData(Binding.Homo, 3)]
    [InlineData(Binding.Hetero, 1)]
    public void The_memory_estimate_covers_what_is_held(Binding binding, int threads)
    {
        var system = binding == Binding.Homo ? PaperSystems.Homo(100, box: 29.5) : PaperSystems.Hetero(80, 190, box: 54.5);
        IEngine? engine = null;
        using var simulation = new Simulation(new(system, 0.005, 1, Seed: 5), (spec, topology, state) =>
            engine = CpuEngine.Factory(CpuEngine.WidestVector)(spec, topology, state));
        simulation.Advance((int)-simulation.Step - 100);
        simulation.Threads = threads;
        simulation.Advance(200);
        Assert.InRange(((ICpuEngine)engine!).Bytes / (double)Simulation.MemoryBytes(system), 0.6, 1);
    }

    [Fact]
    public void Small_systems_stay_on_one_thread()
    {
        Assert.Equal(1, Simulation.UsefulThreads(PaperSystems.Hetero(25, 60, box: 37)));
        Assert.InRange(Simulation.UsefulThreads(PaperSystems.Homo(2000, box: 80)), 64, 256);
    }

    [Fact]
    public void A_pool_does_each_chunk_of_each_job_once()
    {
        using var pool = new ForkJoinPool(size: 5, mostChunks: 12);
        int[] done = new int[12], expected = new int[12];
        for (int job = 0; job < 3000; job++)
        {
            int chunks = 1 + job * 7 % 12;
            pool.Run((chunk, _) => Interlocked.Increment(ref done[chunk]), chunks);
            for (int chunk = 0; chunk < chunks; chunk++)
                expected[chunk]++;
            Assert.Equal(expected, done);
        }
    }

    // Neither chunk ends before both have begun, so a helper must take one.
    [Fact]
    public void A_helpers_failure_reaches_the_caller()
    {
        using var pool = new ForkJoinPool(size: 2, mostChunks: 2);
        using var both = new Barrier(2);
        Assert.Throws<InvalidOperationException>(() => pool.Run(
            (_, thread) =>
            {
                both.SignalAndWait(TestContext.Current.CancellationToken);
                if (thread == 1)
                    throw new InvalidOperationException();
            },
            chunks: 2));
    }

    private static Simulation Divided(SimulationSpec spec, int vectorBits, int domainBeads, BeadState? state = null) =>
        new(
            spec,
            CpuEngine.Factory(
                vectorBits,
                Tuning.For(spec.System) with
                {
                    MostThreads = 64,
                    DomainBeads = domainBeads,
                    SortEvery = 37,
                }),
            state);
}
