namespace PercolationActors.Kernels.Preparation;

/// <summary>
/// A slab starts up in a periodic box as thick as its layer, where the chains cannot fly apart. At step 0 each is moved, whole,
/// into the long box. They are then some of the first box's images, so no two beads overlap.
/// </summary>
internal static class LayeredStart
{
    /// <summary>What the engine simulates at that step.</summary>
    public static SimulationSpec At(long step, SimulationSpec spec) => step < 0 && spec.System is { IsSlab: true } system
        ? spec with { System = system with { Slab = Math.Min(system.Slab, Layer.ThicknessOf(system) / system.Box) } } : spec;

    public static BeadState Unfold(BeadState layer, Topology topology, PolymerSystem system)
    {
        var thin = layer.Positions;
        double[] z = new double[topology.Beads];
        for (int chain = 0; chain < topology.Chains; chain++)
        {
            int first = topology.ChainStarts[chain], end = topology.ChainStarts[chain + 1];
            z[first] = thin.Z[first] / Snapshot.Period;
            for (int bead = first + 1; bead < end; bead++)
                z[bead] = z[topology.Parents[bead]] + (int)(thin.Z[bead] - thin.Z[topology.Parents[bead]]) / Snapshot.Period;
            double image = Math.Floor(z[first..end].Average());
            for (int bead = first; bead < end; bead++)
                z[bead] = 0.5 + (z[bead] - image - 0.5) * thin.Box.Lz / system.Cell.Lz;
        }

        var positions = thin with { Box = system.Cell, Z = Array.ConvertAll(z, Snapshot.ToFraction) };
        return thin.Box != system.Cell && Overlaps(z, positions)
            ? throw new InputException("The chains that stand out of the layer meet round the box. Raise system.slab.")
            : layer with { Positions = positions };
    }

    /// <summary>Whether a bead above the layer touches one below it, across the box's end.</summary>
    private static bool Overlaps(double[] z, Snapshot positions)
    {
        var metric = new BoxMetric(positions.Box);
        double lowest = z.Min(), highest = z.Max(), near = 1 - 1 / positions.Box.Lz;
        int[] below = [.. Enumerable.Range(0, z.Length).Where(bead => highest - z[bead] > near)];
        return Enumerable.Range(0, z.Length).Where(bead => z[bead] - lowest > near)
            .Any(above => below.Any(other => z[above] - z[other] > near && metric.Distance(positions, above, other) < 0.85));
    }
}
