using System.Numerics;
using System.Runtime.CompilerServices;
using PercolationActors.Kernels.Catalysis;
using PercolationActors.Kernels.Cpu.Simd;

namespace PercolationActors.Kernels.Cpu;

/// <summary>A system divided into domains for one number of threads. It holds nothing that cannot be made again.</summary>
internal sealed class DomainDecomposition<F, I> : IDisposable
    where F : unmanaged, IFloats<F, I> where I : unmanaged, IInts<I>
{
    private readonly Arena arena = new();
    private readonly ForkJoinPool pool;
    private readonly Layout layout;
    private readonly Neighbours<F, I> neighbours;
    private readonly Stepper<F, I>[] steppers;
    private readonly ThermoSums[] domainTotals;
    private readonly Job move, measure;
    private readonly int sortEvery;
    private Stage stage;
    private long step, nextSort = long.MinValue;
    private Vector3[]? forces;
    private int alarms;
    private bool partnersStale;

    public DomainDecomposition(SimulationSpec spec, Beads beads, byte[] flags, Tuning tuning, int threads)
    {
        int domains = tuning.Domains(beads.Topology.Beads, threads);
        pool = arena.Own(new ForkJoinPool(threads, Math.Max(domains, Neighbours<F, I>.MostTiles)));
        layout = new(arena, beads, flags, pool, domains);
        neighbours = new(arena, spec.System, beads, layout, pool, tuning.Skins);
        steppers = new Stepper<F, I>[threads];
        for (int thread = 0; thread < threads; thread++)
            steppers[thread] = new(arena.Own(new Arena()), spec, beads, layout, neighbours);
        (domainTotals, sortEvery, move, measure) = (new ThermoSums[domains], tuning.SortEvery, MoveDomain, MeasureDomain);
    }

    public Pairing? Pairing
    {
        get;
        set => (field, partnersStale) = (value, true);
    }

    public int Threads => pool.Size;

    /// <summary>The attracting pairs that each domain evaluates in a step.</summary>
    public IEnumerable<long> Attracting => layout.Domains.Select((_, domain) => (long)neighbours.Attracting(domain).Count);

    public long Bytes => arena.Bytes;

    /// <summary>Writes the next buffer.</summary>
    [MethodImpl(Kernel)]
    public Alarms Step(Stage stage, PairRules rules, long step)
    {
        Prepare(stage, rules, step);
        pool.Run(move, domainTotals.Length);
        return (Alarms)alarms;
    }

    /// <param name="forces">If not null, gets the force on each bead.</param>
    public ThermoSums Measure(Stage stage, PairRules rules, long step, Vector3[]? forces)
    {
        Prepare(stage, rules, step);
        this.forces = forces;
        pool.Run(measure, domainTotals.Length);
        this.forces = null;
        return domainTotals.Aggregate((a, b) => a + b);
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
            (nextSort, partnersStale) = (step + sortEvery, true);
        }
        if (partnersStale && Pairing is not null)
            layout.ListPartners(Pairing);
        partnersStale = false;
        neighbours.Update(rules, strayed: ((Alarms)alarms & Alarms.Strayed) != 0);
        alarms = 0;
    }

    [MethodImpl(Kernel)]
    private void MoveDomain(int domain, int thread)
    {
        int raised = (int)steppers[thread].Step(domain, stage, step);
        if ((raised & ~alarms) != 0)
            Interlocked.Or(ref alarms, raised);
    }

    private void MeasureDomain(int domain, int thread) => domainTotals[domain] = steppers[thread].Measure(domain, stage, forces);
}
