using PercolationActors.Kernels.Tests.Conformance;

namespace PercolationActors.Kernels.Tests;

public sealed class SimulationTests
{
    private static readonly SimulationSpec Small = new(PaperSystems.Hetero(1, 2, box: 12), 0.005, 1, Seed: 1);

    // The published R_g of Chen, Hebestreit and Schmid, at their concentrations in smaller boxes.
    [Theory]
    [InlineData(0, 6.48, 3.31)]
    [InlineData(5, 11.55, 5.78)]
    [InlineData(100, 21.81, 8.01)]
    public void Hetero_chains_start_near_their_published_size(double stiffness, double sizeA, double sizeB)
    {
        using var simulation = Prepare(PaperSystems.Hetero(125, 300, box: 63.5, stiffness));
        Assert.Equal(sizeA, MeanSize(simulation, Side.A), 0.07 * sizeA);
        Assert.Equal(sizeB, MeanSize(simulation, Side.B), 0.07 * sizeB);
    }

    [Fact]
    public void Homo_chains_start_near_their_published_size()
    {
        using var simulation = Prepare(PaperSystems.Homo(250, box: 40));
        Assert.Equal(4.87, MeanSize(simulation, Side.A), 0.07 * 4.87);
    }

    [Fact]
    public void A_new_simulation_stands_before_its_start_up()
    {
        using var simulation = Simulation.Start(Small, new());
        Assert.InRange(simulation.Step, long.MinValue, -1);
        Assert.Equal(-Simulation.StartUpSteps, simulation.Step);
    }

    [Fact]
    public void Bad_input_is_refused_by_name()
    {
        static string Refusal(SimulationSpec spec, Backend backend = Backend.Cpu) =>
            Assert.Throws<InputException>(() => Simulation.Start(spec, new(backend, backend == Backend.Cpu ? 0 : 999))).Message;
        Assert.Contains("cuda", Refusal(Small, Backend.Cuda));
        Assert.Contains("md.time_step", Refusal(Small with { TimeStep = double.NaN }));
        Assert.Contains("md.friction", Refusal(Small with { Friction = -1 }));
        Assert.Contains("system.box", Refusal(Small with { System = Small.System with { Box = 2 } }));
        Assert.Contains("binding_energy", Refusal(Small with { System = Small.System with { BindingEnergy = null } }));
        Assert.Contains("counts", Refusal(Small with { System = PaperSystems.Hetero(0, 0, box: 10) }));
    }

    [Fact]
    public void Another_systems_state_is_refused()
    {
        using var simulation = Simulation.Start(Small, new());
        var state = simulation.Save();
        Assert.Throws<InputException>(() =>
            Simulation.Resume(Small with { System = PaperSystems.Hetero(2, 2, box: 12) }, new(), state));
        state.Vy[3] = float.NaN;
        Assert.Throws<InputException>(() => Simulation.Resume(Small, new(), state));
    }

    [Fact]
    public void A_disposed_simulation_touches_no_freed_memory()
    {
        var simulation = Simulation.Start(Small, new());
        simulation.Dispose();
        simulation.Dispose();
        Assert.Throws<ObjectDisposedException>(() => simulation.Advance(1));
        Assert.Throws<ObjectDisposedException>(simulation.Save);
    }

    private static Simulation Prepare(PolymerSystem system)
    {
        var simulation = Simulation.Start(Small with { System = system }, new());
        simulation.Advance((int)-simulation.Step);
        return simulation;
    }

    private static double MeanSize(Simulation simulation, Side side)
    {
        var (positions, topology) = (simulation.Snapshot(), simulation.Topology);
        return Enumerable.Range(0, topology.Chains).Where(chain => topology.ChainSides[chain] == side)
            .Average(chain => positions.RadiusOfGyration(topology, chain));
    }
}
