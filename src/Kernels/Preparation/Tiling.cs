namespace PercolationActors.Kernels.Preparation;

/// <summary>Makes a large box out of copies of a small one, in which every bead feels what it did before.</summary>
internal static class Tiling
{
    /// <param name="across">Copies along each edge.</param>
    public static (SimulationSpec Spec, BeadState State) Repeat(SimulationSpec spec, BeadState state, int across)
    {
        int copies = across * across * across;
        var topology = Topology.Of(spec.System);
        var system = spec.System with
        {
            Box = spec.System.Box * across,
            Species = [.. spec.System.Species.Select(species => species with { Count = species.Count * copies })],
        };

        // A chain's copies follow each other, which keeps the species in order.
        (int Bead, int Copy)[] sources =
        [
            .. from chain in Enumerable.Range(0, topology.Chains)
            from copy in Enumerable.Range(0, copies)
            from bead in Enumerable.Range(
                topology.ChainStarts[chain], topology.ChainStarts[chain + 1] - topology.ChainStarts[chain])
            select (bead, copy),
        ];
        uint[] Spread(uint[] axis, int stride)
        {
            var whole = new long[axis.Length];
            for (int bead = 0; bead < axis.Length; bead++)
                whole[bead] = topology.Parents[bead] is >= 0 and int parent
                    ? whole[parent] + (int)(axis[bead] - axis[parent])
                    : axis[bead];
            return
            [
                .. sources.Select(s =>
                    Snapshot.ToFraction((whole[s.Bead] / Snapshot.Period + s.Copy / stride % across) / across)),
            ];
        }

        float[] Copy(float[] axis) => [.. sources.Select(s => axis[s.Bead])];
        var (_, x, y, z) = state.Positions;
        var positions = new Snapshot(system.Cell, Spread(x, 1), Spread(y, across), Spread(z, across * across));
        return (spec with { System = system }, new(state.Step, positions, Copy(state.Vx), Copy(state.Vy), Copy(state.Vz)));
    }
}
