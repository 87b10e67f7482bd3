using System.Numerics;
using System.Runtime.CompilerServices;
using CsCheck;
using PercolationActors.Kernels.Devices;
using PercolationActors.Kernels.Preparation;
using PercolationActors.Kernels.Shaders;
using PercolationActors.Kernels.Tests.Conformance;

namespace PercolationActors.Kernels.Tests.Shaders;

public sealed class ShaderEngineTests
{
    private static readonly EngineChoice OnCpu = new(), OnArrays = new(Backend.Arrays);

    [Fact]
    public void Lists_hold_exactly_the_pairs_within_reach_after_growing_from_nothing() => Seeded.Check(
        Gen.Select(Systems.Random, Gen.ULong), 60, drawn =>
    {
        var (system, seed) = drawn;
        var device = new WatchedDevice();
        var shape = ListShape.For(system) with { Capacity = 0 };
        using var simulation = new Simulation(new(system, 0.005, 1, seed), ShaderEngine.Factory(() => device, shape));
        simulation.Measure();
        var (positions, (types, typeOf, parents, _, _)) = (simulation.Snapshot(), simulation.Topology);
        int Word(int row, int bead)
        {
            int[] word = [0];
            device.Read(Store.Neighbours, row * typeOf.Length + bead, word);
            return word[0];
        }

        for (int i = 0; i < typeOf.Length; i++)
        {
            var expected = Enumerable.Range(0, typeOf.Length).Where(j => j != i && parents[i] != j && parents[j] != i
                && types.Repels(typeOf[i], typeOf[j], wellsOn: false)
                && positions.Between(i, j).Length() < shape.Reach(system));
            Assert.Equal(expected, Enumerable.Range(1, Word(0, i)).Select(row => Word(row, i)).Order());
        }
    });

    [Fact]
    public void Skin_and_lists_that_overflow_on_the_way_change_no_bit()
    {
        // Two heaps of stickers that do not feel each other fly together, so lists outgrow their room in mid-block.
        var spec = new SimulationSpec(Systems.Gas(27, 27, box: 30) with { BindingEnergy = 2 }, 0.005, 0.1, 3);
        uint[] Axis(int stride, double gap) =>
            [.. Enumerable.Range(0, 54).Select(i => Snapshot.ToFraction((i / stride % 3 * 1.3 + i / 27 * gap) / 30))];
        float[] towards = [.. Enumerable.Range(0, 54).Select(i => i < 27 ? 3f : -3f)];
        var state = new BeadState(
            0, new(Box.Cube(30), Axis(1, 7), Axis(3, 0.2), Axis(9, 0.3)), towards, new float[54], new float[54]);
        var device = new WatchedDevice();
        using var tight = new Simulation(spec, ShaderEngine.Factory(() => device, new(Skin: 0.3f, Capacity: 6)), state);
        using var roomy = new Simulation(spec, ShaderEngine.Factory(() => new ShaderDevice(), new(Skin: 2, Capacity: 54)), state);
        int Lists() => device.Allocated.Count(store => store == Store.Neighbours);
        tight.Measure();
        int before = Lists();
        tight.Advance(400);
        roomy.Advance(400);
        Assert.True(Lists() > before);
        EngineConformance.AssertSameBits(roomy.Save(), tight.Save());
    }

    [Theory]
    [InlineData(-4000)]
    [InlineData(-20)]
    [InlineData((1L << 32) - 20)]
    public void A_checkpoint_moves_from_the_CPU_to_the_shaders_and_back(long step)
    {
        var (spec, state) = EngineCheck.States[^1];
        state = state with { Step = step };
        if (step < 0)
            spec = spec with { System = spec.System with { BindingEnergy = 0 } };
        if (step == -20)
        {
            using var fresh = Simulation.Start(spec, OnCpu);
            fresh.Advance((int)(step - fresh.Step));
            state = fresh.Save();
        }
        BeadState After(BeadState from, EngineChoice engine, int steps)
        {
            using var simulation = Simulation.Resume(spec, engine, from);
            simulation.Advance(steps);
            return simulation.Save();
        }

        EngineConformance.AssertSameBits(state, After(state, OnArrays, 0));
        BeadState moved = After(After(After(state, OnCpu, 10), OnArrays, 21), OnCpu, 10), stayed = After(state, OnCpu, 41);
        Assert.Equal(stayed.Step, moved.Step);
        Assert.All(Enumerable.Range(0, state.Vx.Length), i =>
        {
            Assert.InRange(stayed.Positions.Between(i, moved.Positions, i).Length(), 0, 1e-4);
            Assert.Equal(stayed.Vz[i], moved.Vz[i], 2e-3);
        });
    }

    [Fact]
    public void More_beads_than_one_launch_takes_feel_what_their_originals_do()
    {
        var (spec, state) = EngineCheck.States[1];
        var (largeSpec, largeState) = Tiling.Repeat(spec, state, across: 16);
        Assert.True(largeSpec.System.Beads > Settings.MostItems);
        using Simulation small = Simulation.Resume(spec, OnCpu, state),
            large = Simulation.Resume(largeSpec, OnArrays, largeState);
        var (forces, starts) = (small.Forces(), small.Topology.ChainStarts);
        var expected = starts.Zip(starts.Skip(1), (start, end) => Enumerable.Repeat(forces[start..end], 16 * 16 * 16))
            .SelectMany(copies => copies).SelectMany(chain => chain);
        Assert.InRange(large.Forces().Zip(expected, Vector3.Distance).Max(), 0, 0.01);
    }

    [Fact]
    public void The_host_reads_once_a_block()
    {
        var (spec, state) = EngineCheck.States[^1];
        var device = new WatchedDevice();
        using var simulation = new Simulation(spec, ShaderEngine.Factory(() => device), state);
        simulation.Advance(500);
        Assert.Equal(2, device.Reads);
    }

    [Fact]
    public void A_lost_device_is_no_blow_up()
    {
        var (spec, state) = EngineCheck.States[^1];
        var device = new WatchedDevice(s => s.Tick < 7 ? s : throw new IOException("The device was removed."));
        using (var simulation = new Simulation(spec, ShaderEngine.Factory(() => device), state))
            Assert.Throws<IOException>(() => simulation.Advance(20));
        Assert.True(device.Disposed);
    }

    // Three more words give the dispatch size, and each buffer takes one.
    [Fact]
    public void The_arguments_fit_a_root_signature_and_Vulkan_s_push_constants()
    {
        Assert.InRange(Unsafe.SizeOf<Settings>() / 4 + 3 + Enum.GetValues<Store>().Length, 0, 64);
        Assert.InRange(Unsafe.SizeOf<Settings>(), 0, 128);
    }
}
