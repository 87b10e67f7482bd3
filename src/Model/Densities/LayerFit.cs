using MathNet.Numerics;

namespace PercolationActors.Model.Densities;

/// <summary>A mean density profile as a plateau of half-width h, between interfaces of the form tanh((h − |z|) / d).</summary>
internal sealed record LayerFit(PolymerSystem System, double HalfWidth, double InterfaceWidth)
{
    /// <summary>In interface widths, as in CALVADOS.</summary>
    private const double DenseMargin = 2, DiluteMargin = 8;

    /// <summary>The dilute phase is measured in at least this share of the box.</summary>
    public const double LeastDilute = 0.2;

    /// <summary>Centring makes a bump of any noise. A layer's first mode is this many times that of ideal chains.</summary>
    private const double AboveIdeal = 4;

    public double DenseTo => Math.Max(HalfWidth - DenseMargin * InterfaceWidth, BinWidth(System));

    public double DiluteFrom => Math.Min(HalfWidth + DiluteMargin * InterfaceWidth, (1 - LeastDilute) * System.Cell.Lz / 2);

    public bool HasPlateau => HalfWidth - DenseMargin * InterfaceWidth >= BinWidth(System);

    public static double BinWidth(PolymerSystem system) => system.Cell.Lz / DensityAnalyzer.ProfileBins(system);

    /// <summary>Of each bin's middle, from the layer's.</summary>
    public static double[] Heights(PolymerSystem system) =>
        [.. Enumerable.Range(0, DensityAnalyzer.ProfileBins(system))
            .Select(bin => (bin + 0.5) * BinWidth(system) - system.Cell.Lz / 2)];

    /// <summary>Null if the layer has dissolved.</summary>
    public static LayerFit? Of(PolymerSystem system, IEnumerable<Sample> samples)
    {
        double[] z = Heights(system), counts = new double[z.Length];
        foreach (var profile in samples.Select(sample => sample.Profile).OfType<ValueList<int>>())
        {
            for (int i = 0; i < profile.Count; i++)
                counts[i % z.Length] += profile[i];
        }

        double half = system.Cell.Lz / 2, step = BinWidth(system);
        double firstMode = z.Zip(counts, (height, count) => count * Math.Cos(Math.PI * height / half)).Sum() / counts.Sum();
        if (!(firstMode * firstMode * system.Concentration * system.Volume > AboveIdeal * Demixing.WeightAverageLength(system)))
            return null;

        // The two densities enter linearly, and a grid over the rest cannot fail to converge.
        var fits = from h in Generate.LinearRange(step / 2, step / 2, half)
                   from d in Generate.LogSpaced(30, Math.Log10(0.3), Math.Log10(half / 2))
                   let shape = Array.ConvertAll(z, height => 0.5 + 0.5 * Math.Tanh((h - Math.Abs(height)) / d))
                   let line = Fit.Line(shape, counts)
                   select (h, d, line, Misfit: shape.Zip(counts, (s, count) => Math.Pow(line.A + line.B * s - count, 2)).Sum());
        var best = fits.Where(fit => double.IsFinite(fit.Misfit)).MinBy(fit => fit.Misfit);
        // The dense phase must be at least twice as dense as the dilute one.
        return best.line.B > best.line.A ? new(system, best.h, best.d) : null;
    }

    /// <summary>The bins of each phase.</summary>
    public (int[] Dense, int[] Dilute) Windows()
    {
        double[] z = Heights(System);
        int[] Where(Func<double, bool> holds) => [.. Enumerable.Range(0, z.Length).Where(bin => holds(Math.Abs(z[bin])))];
        return (Where(height => height < DenseTo), Where(height => height > DiluteFrom));
    }
}
