namespace PercolationActors.Model.Results;

/// <summary>Where the susceptibility peaks between a sol and a gel.</summary>
internal static class PeakThresholds
{
    private const Criterion Name = Criterion.SusceptibilityPeak;

    public static IEnumerable<Threshold> Find(SweepLine line)
    {
        // The susceptibility is at least 1, except that it is 0 where one cluster holds every chain.
        var (results, curve) = line.Curve(line.Done.Select(result => GelCriterion.Logarithm(
            result.Summary[Quantities.Susceptibility] is { } value ? value with { Mean = Math.Max(1, value.Mean) }
                : null, unit: 1)));
        if (curve.Length == 0)
            return line.Done.Length == 0 ? [line.NoPoints(Name)] : [];

        // In a gel the largest cluster is larger than at the peak, both against the system and against the other clusters.
        double Largest(int i) => results[i].Summary.LargestFraction?.Mean ?? 0;
        double Lead(int i) => Largest(i) * results[i].Point.System.Chains / Math.Exp(curve[i].Height);
        bool IsGel(int valley, Peak peak) => Largest(valley) > Largest(peak.Top) && Lead(valley) > Lead(peak.Top);

        var peaks = Peaks.Find(curve);
        Threshold[] found =
        [
            .. from peak in peaks
               where IsGel(peak.Before, peak) != IsGel(peak.After, peak)
               select line.At(Name, IsGel(peak.After, peak) ? Direction.Gel : Direction.Sol, peak.X, peak.Error,
                   line.Doubts(curve[peak.First].X, curve[peak.Last].X)),
        ];
        return found.Length > 0 ? found : [line.None(Name, ExplainAbsence(line, curve, peaks), line.Doubts())];
    }

    private static string ExplainAbsence(SweepLine line, CurvePoint[] curve, List<Peak> peaks)
    {
        CurvePoint first = curve[0], last = curve[^1];
        string range = line.Range(first.X, last.X);
        if (peaks.Count > 0)
            return $"No crossing {range}: the peak near {Wording.Number(peaks[0].X)} does not lie between a sol and a gel.";
        return Math.Abs(last.Height - first.Height) <= 2 * double.Hypot(first.Error, last.Error)
            ? $"No peak {range} stands clear of the noise."
            : $"No clear peak {range}. The trend puts any peak near or " +
                (last.Height > first.Height ? $"above {Wording.Exact(last.X)}." : $"below {Wording.Exact(first.X)}.");
    }
}
