using System.Diagnostics;
using System.Numerics;
using PercolationActors.Kernels.Cpu;
using PercolationActors.Kernels.Preparation;

namespace PercolationActors.Kernels;

/// <summary>Tries an engine against a trusted one, on small systems that use every force.</summary>
internal static class EngineCheck
{
    // Too few steps for chaos to blow rounding up, and then enough for the lists to be rebuilt many times.
    private const int Steps = 40, FurtherSteps = 250;
    private const double ForceTolerance = 1e-4, PositionTolerance = 1e-3, EnergyTolerance = 1e-4;

    private static readonly PolymerSystem Homo =
        new(Binding.Homo, 8, 26, 0, BondModel.Fene, [new("A", "LSLLL", 12, Side.A), new("B", "S", 60, Side.A)]);

    /// <summary>R binds Y and D, and W itself.</summary>
    private static readonly PolymerSystem Typed = (Homo with { Box = 9, Species = [new("A", "RGYWDGR", 24, Side.A)] })
        .With(new([.. "DRWY".Select(letter => new BeadType($"{letter}", $"{letter}"))], [new(1, 2), new(2, 4), new(3, 3)]),
            [9, 12, 24]);

    private static readonly Lazy<(SimulationSpec Spec, BeadState State)[]> Cases = new(() =>
        [
            .. Prepare(Homo),
            Prepare(Homo with { Box = 7, Slab = 3, Attractions = [0.8, 0.3] })[^1],
            Prepare(Homo with { BindingEnergy = 12 }, catalyst: true)[^1],
            .. Prepare(
                new(
                    Binding.Hetero, 11, 8, 5, BondModel.Harmonic,
                    [new("A", "LLSLLS", 8, Side.A, Arms: 3), new("B", "SLLLS", 24, Side.B)])),
        Prepare(Typed)[^1],
    ]);

    /// <summary>Each system early in its start-up, and again with stickers bound; one also with partners.</summary>
    internal static IReadOnlyList<(SimulationSpec Spec, BeadState State)> States => Cases.Value;

    /// <param name="large">Whether to time a system that can fill a GPU.</param>
    public static DeviceCheck Run(EngineFactory tried, EngineFactory trusted, bool measureSpeed, bool large)
    {
        double forceError = double.NaN;
        try
        {
            foreach (var (spec, state) in States)
            {
                using Simulation actual = new(spec, tried, state), expected = new(spec, trusted, state);
                string? problem = ForceProblem(actual, expected, ref forceError)
                    ?? Excess("energies", EnergyError(actual, expected), EnergyTolerance, "kT a bead")
                    ?? Excess(
                        $"positions after {Steps} steps", PositionError(actual, expected), PositionTolerance, "bead diameters");
                if (problem is null)
                {
                    actual.Advance(FurtherSteps);
                    using var resumed = new Simulation(spec, trusted, actual.Save());
                    problem = ForceProblem(actual, resumed, ref forceError);
                }
                if (problem is not null)
                    return new(forceError, 0, problem);
            }
            return new(forceError, measureSpeed ? Speed(tried, copies: large ? 4 : 1) : 0, null);
        }
        catch (BlowUpException)
        {
            return new(forceError, 0, "It blew up on a system that the CPU engine runs.");
        }
        catch (Exception error)
        {
            return new(forceError, 0, $"It failed: {Backends.Sentence(error)}");
        }
    }

    private static string? Excess(string what, double error, double tolerance, string unit) => error <= tolerance
        ? null
        : FormattableString.Invariant($"Its {what} differ from the CPU engine's by {error:G2} {unit}; {tolerance} is allowed.");

    private static string? ForceProblem(Simulation actual, Simulation expected, ref double worst)
    {
        Vector3[] forces = expected.Forces();
        worst = double.MaxNumber(
            worst,
            actual.Forces().Zip(forces, Vector3.Distance).Max() / forces.Max(force => force.Length()));
        return Excess("forces", worst, ForceTolerance, "of the largest force");
    }

    private static double EnergyError(Simulation actual, Simulation expected) =>
        Math.Abs(actual.Measure().PotentialEnergy - expected.Measure().PotentialEnergy) / expected.Topology.Beads;

    private static double PositionError(Simulation actual, Simulation expected)
    {
        actual.Advance(Steps);
        expected.Advance(Steps);
        Snapshot a = actual.Snapshot(), b = expected.Snapshot();
        static double Furthest(uint[] a, uint[] b) => a.Zip(b, (p, q) => Math.Abs((double)(int)(p - q))).Max();
        return Math.Max(Furthest(a.X, b.X), Math.Max(Furthest(a.Y, b.Y), Furthest(a.Z, b.Z) * b.Box.Lz / b.Box.Lx))
            * b.Box.Lx / Snapshot.Period;
    }

    private static (SimulationSpec, BeadState)[] Prepare(PolymerSystem system, bool catalyst = false)
    {
        var spec = new SimulationSpec(system, TimeStep: 0.005, Friction: catalyst ? 0.1 : 1, Seed: 0x1234_5678_9ABC_DEF0)
        {
            Catalyst = catalyst,
        };
        using var simulation = new Simulation(spec, CpuEngine.Factory(CpuEngine.WidestVector));
        simulation.Advance(90);
        var soft = simulation.Save();
        simulation.Advance((int)(4000 - simulation.Step));
        return [(spec, soft), (spec, simulation.Save())];
    }

    /// <summary>
    /// Times the paper's hetero chains at its concentration, stacked from one small box so as to need no long start-up.
    /// </summary>
    private static double Speed(EngineFactory engine, int copies)
    {
        var small = new PolymerSystem(Binding.Hetero, 30, 6, 0, BondModel.Harmonic,
            [new("A", Sequence.Expand("(L5 S)10 L5"), 13, Side.A), new("B", Sequence.Expand("(S L10)2 S"), 32, Side.B)]);
        var (spec, state) = Prepare(small)[^1];
        (spec, state) = Tiling.Repeat(spec, state, copies);
        using var simulation = new Simulation(spec, engine, state);
        double Time(double seconds)
        {
            long start = Stopwatch.GetTimestamp(), first = simulation.Step;
            while (Stopwatch.GetElapsedTime(start).TotalSeconds < seconds)
                simulation.Advance(40);
            return (simulation.Step - first) * spec.System.Beads / Stopwatch.GetElapsedTime(start).TotalSeconds;
        }

        Time(0.2);
        return Time(0.5);
    }
}
