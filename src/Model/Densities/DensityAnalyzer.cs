using System.Numerics;

namespace PercolationActors.Model.Densities;

/// <summary>
/// How a snapshot's backbone beads are spread: the structure factor at the smallest q along the axes, and a slab's profile. Those
/// modes are the Fourier sums of three histograms, so a bead costs three increments.
/// </summary>
internal sealed class DensityAnalyzer(PolymerSystem system, Topology topology)
{
    /// <summary>q is 1 to this many times 2π / box.</summary>
    public const int Modes = 6;

    private const int BinBits = 9, Bins = 1 << BinBits;

    private static readonly Complex[] Phases =
        [.. Enumerable.Range(0, Bins).Select(bin => Complex.FromPolarCoordinates(1, 2 * Math.PI * bin / Bins))];

    /// <summary>About one for each σ, and an even number, so that none straddles the middle.</summary>
    public static int ProfileBins(PolymerSystem system) => 2 * (int)Math.Clamp(Math.Round(system.Cell.Lz / 2), 10, 80);

    public Sample Measure(Sample sample, Snapshot snapshot)
    {
        int[] x = Histogram(snapshot.X), y = Histogram(snapshot.Y), z = Histogram(snapshot.Z);
        int[][] axes = system.IsSlab ? [x, y] : [x, y, z];
        double beads = x.Sum();
        for (int n = 1; n <= Modes; n++)
            sample = sample.With(Quantities.StructureFactorAt(n),
                axes.Average(axis => Math.Pow(Mode(axis, n).Magnitude, 2)) / beads);
        return system.IsSlab
            ? sample with { Profile = Profile(snapshot.Z, Mode(z, 1).Phase / (2 * Math.PI) + 0.5 / Bins) }
            : sample;
    }

    private static Complex Mode(int[] histogram, int n)
    {
        var sum = Complex.Zero;
        for (int bin = 0; bin < Bins; bin++)
            sum += histogram[bin] * Phases[bin * n % Bins];
        return sum;
    }

    private int[] Histogram(uint[] axis)
    {
        int[] counts = new int[Bins];
        var kinds = topology.Kinds;
        for (int bead = 0; bead < axis.Length; bead++)
            counts[axis[bead] >> (32 - BinBits)] += kinds[bead] == BeadKind.SideBead ? 0 : 1;
        return counts;
    }

    /// <param name="centre">Of the layer, in box lengths.</param>
    private ValueList<int> Profile(uint[] z, double centre)
    {
        int bins = ProfileBins(system), chain = 0;
        uint start = Snapshot.ToFraction(centre - 0.5);
        int[] counts = new int[bins * system.Species.Length];
        foreach (var (index, species) in system.Species.Index())
        {
            for (int bead = topology.ChainStarts[chain], end = topology.ChainStarts[chain += species.Count]; bead < end; bead++)
                counts[index * bins + (int)((z[bead] - start) * (ulong)bins >> 32)] += topology.Kinds[bead] == BeadKind.SideBead
                    ? 0 : 1;
        }

        return [.. counts];
    }
}
