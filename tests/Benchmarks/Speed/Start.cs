using PercolationActors.Kernels;
using PercolationActors.Kernels.Preparation;

namespace PercolationActors.Benchmarks.Speed;

/// <summary>A state from which the engine and its peer are timed.</summary>
internal sealed record Start(SimulationSpec Spec, BeadState State)
{
    public const double TimeStep = 0.005;

    /// <summary>With the settings of an automatic run.</summary>
    public Start Catalysed => this with { Spec = SimulationSpec.Of(Spec.System, new MdSettings(), Spec.Seed) };

    /// <summary>Of the scarcer side's stickers.</summary>
    public double BoundShare => new SnapshotAnalyzer(Topology.Of(Spec.System)).Analyze(State.Positions).Sample is var sample
        ? Math.Max(sample.PA ?? 0, sample.PB ?? 0) : 0;

    /// <summary>Soon after start-up, when few stickers are bound.</summary>
    public static Start Fresh(PolymerSystem system) => After(Plain(system), time: 10);

    /// <summary>After the catalyst has bound the stickers, and its tethered partners have had a moment to part.</summary>
    public static Start Bound(PolymerSystem system, double time)
    {
        var (_, state) = After(SimulationSpec.Of(system, new MdSettings(), seed: 1), time);
        return After(Plain(system), time: 10, state with { Catalyst = null });
    }

    /// <summary>That many copies along each edge, which spares minutes of start-up.</summary>
    public Start Tiled(int copies)
    {
        var (spec, state) = Tiling.Repeat(Spec, State, copies);
        return new(spec, state);
    }

    /// <summary>Renumbers the chains of one species at random, as if they had diffused for ever.</summary>
    public Start Shuffled()
    {
        var (step, (box, x, y, z), vx, vy, vz) = State;
        int[] order = [.. Enumerable.Range(0, (int)Spec.System.Chains)];
        int length = x.Length / order.Length;
        new Random(1).Shuffle(order);
        T[] Reordered<T>(T[] axis) => [.. order.SelectMany(chain => axis.Skip(chain * length).Take(length))];
        var positions = new Snapshot(box, Reordered(x), Reordered(y), Reordered(z));
        return this with { State = new(step, positions, Reordered(vx), Reordered(vy), Reordered(vz)) };
    }

    private static SimulationSpec Plain(PolymerSystem system) => new(system, TimeStep, Friction: 1, Seed: 1);

    private static Start After(SimulationSpec spec, double time, BeadState? state = null)
    {
        using var simulation = state is null ? Simulation.Start(spec, new()) : Simulation.Resume(spec, new(), state);
        simulation.Threads = Environment.ProcessorCount;
        simulation.Advance((int)(time / TimeStep) + (state is null ? Simulation.StartUpSteps : 0));
        return new(spec, simulation.Save());
    }
}
