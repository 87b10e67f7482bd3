using MathNet.Numerics.Distributions;

namespace PercolationActors.Model.Statistics;

/// <summary>A point of a noisy curve.</summary>
/// <param name="Height">Above the level whose crossings are sought.</param>
internal readonly record struct CurvePoint(double X, double Height, double Error)
{
    public bool Above => Height >= 0;

    /// <summary>Standard errors from the level.</summary>
    public double Clearance => Error > 0 ? Math.Abs(Height) / Error : double.PositiveInfinity;
}

/// <param name="Before">The last point of the stretch on the old side.</param>
/// <param name="After">The first point of the stretch on the new side; any between the two scatter about the level.</param>
/// <param name="Certain">False where the curve ends before it is clear of the level.</param>
internal readonly record struct Crossing(double X, double Error, int Before, int After, bool Certain);

/// <summary>Finds where a noisy curve crosses a level, and ignores excursions that noise can explain.</summary>
internal static class LevelCrossings
{
    /// <summary>The chance that noise alone takes some stretch of a curve clear of the level.</summary>
    private const double FalseAlarms = 0.05;

    /// <summary>Standard errors from the level at which a point is good for measuring the slope.</summary>
    private const double Clear = 2;

    /// <param name="curve">By ascending x.</param>
    /// <param name="sharedNoise">
    /// Whether neighbouring points err alike, so that interpolation does not average their errors.
    /// </param>
    public static List<Crossing> Find(CurvePoint[] curve, bool sharedNoise, GridError gridError)
    {
        var stretches = Stretches(curve);
        var crossings = new List<Crossing>();
        bool endsDiffer = Math.Abs(curve[0].Height - curve[^1].Height) > Clear * double.Hypot(curve[0].Error, curve[^1].Error);
        if (!endsDiffer && !stretches.Exists(stretch => stretch.Certain))
            return crossings;
        Stretch[] anchors = [.. stretches.Where((stretch, i) => stretch.Certain || i == 0 || i == stretches.Count - 1)];
        foreach (var (from, to) in anchors.Zip(anchors.Skip(1)))
        {
            if (curve[from.Last].Above == curve[to.First].Above)
                continue;
            var (x, noise) = Locate(curve.AsSpan(from.Last..(to.First + 1)), sharedNoise);
            double error = double.Hypot(NoiseError(curve, from, to, noise), gridError(curve, from.Last, to.First, x));
            crossings.Add(new(x, error, from.Last, to.First, from.Certain && to.Certain));
        }
        return crossings;
    }

    /// <summary>Runs of points on one side of the level. One is certain if a point of it is, or all of them together.</summary>
    private static List<Stretch> Stretches(CurvePoint[] curve)
    {
        double needed = Normal.InvCDF(0, 1, 1 - FalseAlarms / curve.Length);
        var stretches = new List<Stretch>();
        for (int first = 0, end = 0; first < curve.Length; first = end)
        {
            double sum = 0, best = 0;
            for (; end < curve.Length && curve[end].Above == curve[first].Above; end++)
                (sum, best) = (sum + curve[end].Clearance, Math.Max(best, curve[end].Clearance));
            stretches.Add(new(first, end - 1, Math.Max(best, sum / Math.Sqrt(end - first)) > needed));
        }
        return stretches;
    }

    /// <summary>
    /// Joins the points by straight lines, and puts the crossing where it would lie if all the parts on the old side came
    /// first. With two points that is linear interpolation. Also gives the error of the height there.
    /// </summary>
    private static (double X, double Noise) Locate(ReadOnlySpan<CurvePoint> points, bool sharedNoise)
    {
        double x = points[0].X, noise = 0;
        int passes = 0;
        for (int i = 1; i < points.Length; i++)
        {
            CurvePoint left = points[i - 1], right = points[i];
            double share = 1;
            if (left.Above != right.Above)
            {
                share = left.Height / (left.Height - right.Height);
                double fromLeft = (1 - share) * left.Error, fromRight = share * right.Error;
                noise += sharedNoise ? fromLeft + fromRight : double.Hypot(fromLeft, fromRight);
                passes++;
            }
            x += (right.X - left.X) * (left.Above == points[0].Above ? share : 1 - share);
        }
        return (x, noise / passes);
    }

    /// <summary>
    /// The height's error over the slope, which is taken between the nearest points that are clear of the level, since
    /// between closer ones it is mostly noise. On a plateau the crossing may lie anywhere among those closer points.
    /// </summary>
    private static double NoiseError(CurvePoint[] curve, Stretch from, Stretch to, double noise)
    {
        int low = from.Last, high = to.First;
        while (low > from.First && curve[low].Clearance < Clear)
            low--;
        while (high < to.Last && curve[high].Clearance < Clear)
            high++;
        double slope = Math.Abs(curve[high].Height - curve[low].Height) / (curve[high].X - curve[low].X);
        double plateau = curve[high - 1].X - curve[low + 1].X;
        return Math.Max(noise / slope, plateau / Math.Sqrt(12));
    }

    private readonly record struct Stretch(int First, int Last, bool Certain);
}
