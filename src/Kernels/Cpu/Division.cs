using System.Numerics;
using System.Runtime.CompilerServices;
using PercolationActors.Kernels.Cpu.Simd;

namespace PercolationActors.Kernels.Cpu;

/// <summary>The work on a system, divided for one number of threads. It holds nothing that cannot be made again.</summary>
internal sealed class Division<F, I> : IDisposable where F : unmanaged, IFloats<F, I> where I : unmanaged, IInts<I>
{
    private readonly Arena arena = new();
    private readonly Team team;
    private readonly Layout layout;
    private readonly Neighbours<F, I> neighbours;
    private readonly Stepper<F, I>[] steppers;
    private readonly Tally[] tallies;
    private readonly Job move, measure;
    private readonly int sortEvery;
    private Stage stage;
    private long step, nextSort = long.MinValue;
    private Vector3[]? forces;
    private int alarms;

    public Division(SimulationSpec spec, Beads beads, byte[] flags, Tuning tuning, int threads)
    {
        int domains = tuning.Domains(beads.Topology.Beads, threads);
        team = arena.Own(new Team(threads, Math.Max(domains, Neighbours<F, I>.MostTiles)));
        layout = new(arena, beads, flags, team, domains);
        neighbours = new(arena, beads, layout, team, tuning.Skins);
        steppers =
        [
            .. Enumerable
                .Range(0, threads)
                .Select(_ => new Stepper<F, I>(arena.Own(new Arena()), spec, beads, layout, neighbours)),
        ];
        (tallies, sortEvery, move, measure) = (new Tally[domains], tuning.SortEvery, MoveDomain, MeasureDomain);
    }

    public int Threads => team.Size;

    public long Bytes => arena.Bytes;

    /// <summary>Writes the next frame.</summary>
    [MethodImpl(Kernel)]
    public Alarms Step(Stage stage, PairRules rules, long step)
    {
        Prepare(stage, rules, step);
        team.Run(move, tallies.Length);
        return (Alarms)alarms;
    }

    /// <param name="forces">If not null, gets the force on each bead.</param>
    public Tally Measure(Stage stage, PairRules rules, long step, Vector3[]? forces)
    {
        Prepare(stage, rules, step);
        this.forces = forces;
        team.Run(measure, tallies.Length);
        this.forces = null;
        return tallies.Aggregate((a, b) => a + b);
    }

    public void Dispose() => arena.Dispose();

    [MethodImpl(Kernel)]
    private void Prepare(Stage stage, PairRules rules, long step)
    {
        (this.stage, this.step) = (stage, step);
        if (step >= nextSort)
        {
            layout.Sort();
            neighbours.Clear();
            nextSort = step + sortEvery;
        }
        neighbours.Update(rules, strayed: ((Alarms)alarms & Alarms.Strayed) != 0);
        alarms = 0;
    }

    [MethodImpl(Kernel)]
    private void MoveDomain(int domain, int member)
    {
        int raised = (int)steppers[member].Step(domain, stage, step);
        if ((raised & ~alarms) != 0)
            Interlocked.Or(ref alarms, raised);
    }

    private void MeasureDomain(int domain, int member) => tallies[domain] = steppers[member].Measure(domain, stage, forces);
}
