namespace PercolationActors.Kernels.Catalysis;

/// <summary>
/// Learns the barrier W(r) of one class from the distances of its partners. As in Berg's multicanonical recursion, each step
/// of W follows from the counts in the two bins beside it, and moves by as much as they outweigh the earlier counts.
/// </summary>
internal static class BarrierEstimate
{
    /// <summary>The counts that the first guess is worth. Successive counts are far from independent.</summary>
    private const double PriorCounts = 30;

    /// <summary>Of W over a bin. It bounds the tether's force.</summary>
    private const double SteepestStep = 5;

    /// <summary>
    /// In proportion to the beads on the two stickers, and a little below what the paper's chains show. Too low a guess gives
    /// a heavy tether, whose many counts soon correct it.
    /// </summary>
    public static BarrierState Guess(PolymerSystem system, Stickers.PairClass pair)
    {
        const double Range = 1.6;
        bool sideBeads = pair.A.SideBeads;
        double perBead = (system.Bond == BondModel.Fene ? 0.8 : 0.2) * (sideBeads ? 2.2 : 1);
        double height = perBead * (pair.A.Neighbours + pair.B.Neighbours + (sideBeads ? 4 : 0));
        double At(int bin) => height * Math.Pow(Math.Max(0, 1 - (bin + 0.5) * Tether.BinWidth / Range), 2);
        return new([.. Enumerable.Range(0, Tether.Bins).Select(At)], new double[Tether.Bins], new long[Tether.Bins]);
    }

    /// <param name="weight">The h(r) under which the counts were taken.</param>
    /// <param name="memory">The share of their worth that earlier counts keep.</param>
    public static BarrierState Update(BarrierState state, Func<double, double> weight, double memory)
    {
        var (barrier, evidence, counts) = state;
        double[] expected = Tether.Weigh(barrier, weight), next = new double[Tether.Bins], known = new double[Tether.Bins];
        for (int inner = Tether.Bins - 2; inner >= 0; inner--)
        {
            double prior = PriorCounts + memory * evidence[inner], both = expected[inner] + expected[inner + 1];
            double Excess(int bin) =>
                Math.Log(prior + counts[bin] * both / Math.Max(expected[bin], 1e-6 * both + double.Epsilon));
            double step = barrier[inner] - barrier[inner + 1] - (Excess(inner) - Excess(inner + 1));
            next[inner] = next[inner + 1] + Math.Clamp(step, -SteepestStep, SteepestStep);
            known[inner] = memory * evidence[inner] + counts[inner] + counts[inner + 1];
        }
        return new(next, known, new long[Tether.Bins]);
    }
}
