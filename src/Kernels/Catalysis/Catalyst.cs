namespace PercolationActors.Kernels.Catalysis;

/// <summary>
/// Lets bonds form, break and swap quickly, and leaves their equilibrium alone. Only named partners feel the well, and a
/// <see cref="Tether"/> leads them over the barrier. All that it does follows from the step, the seed and the positions.
/// </summary>
internal sealed class Catalyst
{
    /// <summary>In t₀. A pair takes many times as long to cross the tether.</summary>
    private const double SweepEvery = 0.2;

    /// <summary>When the first tunings come, in t₀. Short rounds find the barrier's shape, and long ones its height.</summary>
    private static readonly double[] Rounds = [10, 20, 35, 50, 75, 100, 140, 200, 300, 500, MdSettings.TuningTime];

    /// <summary>The share of their worth that counts keep over an early round, while bonds are still forming.</summary>
    private const double EarlyMemory = 0.3;

    /// <summary>
    /// The error of a tuning falls only as the root of its length, like that of a mean. So a run that has grown this many times
    /// longer is tuned once more, or the first error would come to exceed the second.
    /// </summary>
    private const int RetuningFactor = 8;

    private readonly SimulationSpec spec;
    private readonly NearPairs near;
    private readonly PairingMoves moves;
    private readonly BarrierState[] barriers;

    /// <param name="state">Null starts afresh.</param>
    public Catalyst(SimulationSpec spec, Topology topology, CatalystState? state)
    {
        this.spec = spec;
        var stickers = new Stickers(spec.System, topology);
        if (state is not null && (state.Partners.Length, state.Barriers.Length) != (stickers.Count, stickers.Classes.Count))
            throw new InputException("The saved catalyst is not one of this system. Start the point afresh.");
        Pairing = new(stickers, [.. state?.Partners ?? Enumerable.Repeat(Pairing.None, stickers.Count)]);
        barriers = state is null
            ? [.. stickers.Classes.Select(pair => BarrierEstimate.Guess(spec.System, pair))] : Copy(state.Barriers);
        near = new(stickers, topology.Types, spec.System.Cell);
        moves = new(Pairing, near);
        StepsPerSweep = (int)Math.Clamp(Math.Round(SweepEvery / spec.TimeStep), 1, 1e6);
        Tabulate();
    }

    public Pairing Pairing { get; }

    public int StepsPerSweep { get; }

    /// <summary>Comes before every step that is a multiple of <see cref="StepsPerSweep"/>.</summary>
    public void Sweep(IEngine engine)
    {
        long sweep = engine.Step / StepsPerSweep;
        engine.ReadPositions(Pairing.Stickers, near.Positions);
        var pairs = near.Find();
        foreach (var (first, second, pairClass, distance) in pairs)
        {
            if (Pairing.Partners[first] == second)
                barriers[pairClass].Counts[Math.Min((int)(distance / Tether.BinWidth), Tether.Bins - 1)]++;
        }
        if (EndsRound(sweep))
            Tune(memory: sweep * StepsPerSweep * spec.TimeStep < MdSettings.TuningTime / 2 ? EarlyMemory : 1);
        var random = new Generator(new Generator(spec.Seed + (ulong)sweep).Next());
        moves.Sweep(pairs, ref random);
        engine.SetPartners(Pairing);
    }

    /// <summary>
    /// The partners, and free stickers that happen to lie in each other's well. The plain model counts both, and partners carry
    /// only what the well adds to a pair's weight.
    /// </summary>
    public StickerBond[] Bonds(IEngine engine)
    {
        engine.ReadPositions(Pairing.Stickers, near.Positions);
        int[] bound = [.. Pairing.Partners], beads = Pairing.Stickers.Beads;
        foreach (var (first, second, _, distance) in near.Find())
        {
            if (distance < ForceField.WellRange && bound[first] == Pairing.None && bound[second] == Pairing.None)
                (bound[first], bound[second]) = (second, first);
        }
        return [.. Enumerable.Range(0, bound.Length).Where(i => bound[i] > i)
            .Select(i => new StickerBond(beads[i], beads[bound[i]]))];
    }

    public CatalystState Save() => new([.. Pairing.Partners], Copy(barriers));

    private static BarrierState[] Copy(BarrierState[] states) =>
        Array.ConvertAll(states, state => state with { Counts = [.. state.Counts] });

    private bool EndsRound(long sweep)
    {
        long SweepAt(double time) => (long)(time / spec.TimeStep / StepsPerSweep);
        double later = MdSettings.TuningTime;
        while (SweepAt(later) < sweep)
            later *= RetuningFactor;
        return SweepAt(later) == sweep || later == MdSettings.TuningTime && Rounds.Any(time => SweepAt(time) == sweep);
    }

    private void Tune(double memory)
    {
        for (int pairClass = 0; pairClass < barriers.Length; pairClass++)
        {
            barriers[pairClass] =
                BarrierEstimate.Update(barriers[pairClass], r => Pairing.Potentials.Weight(pairClass, r), memory);
        }
        Tabulate();
    }

    private void Tabulate()
    {
        double share = Tether.Share(Pairing.Stickers.ShortestRing);
        for (int pairClass = 0; pairClass < barriers.Length; pairClass++)
        {
            double energy = Pairing.Stickers.Classes[pairClass].Energy;
            Tether.Tabulate(Pairing.Potentials, pairClass, barriers[pairClass].Barrier, energy, share);
        }
    }
}
