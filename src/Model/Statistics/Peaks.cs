using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace PercolationActors.Model.Statistics;

/// <param name="Top">The highest point.</param>
/// <param name="Before">The lowest point since the peak before.</param>
/// <param name="After">The lowest point until the next peak.</param>
/// <param name="First">The points from this one to <paramref name="Last"/> place the peak.</param>
internal readonly record struct Peak(double X, double Error, int Top, int Before, int After, int First, int Last);

/// <summary>Finds the peaks from which a noisy curve falls, on both sides, by more than noise can explain.</summary>
internal static class Peaks
{
    private const double FalseAlarms = 0.02;

    /// <summary>Standard errors of a difference within which a point may be the true top.</summary>
    private const double Alike = 2;

    /// <param name="curve">By ascending x.</param>
    public static List<Peak> Find(CurvePoint[] curve)
    {
        double bar = Normal.InvCDF(0, 1, 1 - FalseAlarms / curve.Length) / Math.Sqrt(2);
        double Floor(int i) => curve[i].Height - bar * curve[i].Error;
        double Ceiling(int i) => curve[i].Height + bar * curve[i].Error;

        // Valleys and tops by turns. Each is settled once a later point's error bar is clear of its own.
        List<int> turns = [];
        int extreme = 0;
        for (int i = 1; i < curve.Length; i++)
        {
            bool rising = turns.Count % 2 == 1;
            if (rising ? Ceiling(i) < Floor(extreme) : Floor(i) > Ceiling(extreme))
            {
                turns.Add(extreme);
                extreme = i;
            }
            else if (rising ? Floor(i) > Floor(extreme) : Ceiling(i) < Ceiling(extreme))
                extreme = i;
        }
        turns.Add(extreme);
        return [.. Enumerable.Range(0, (turns.Count - 1) / 2).Select(k => Locate(curve, turns[2 * k], turns[2 * k + 2]))];
    }

    /// <summary>The vertex of a parabola through the points that may be the top, and one more on each side.</summary>
    private static Peak Locate(CurvePoint[] curve, int before, int after)
    {
        int[] inside = [.. Enumerable.Range(before + 1, after - before - 1)];
        int top = inside.MaxBy(i => curve[i].Height);
        bool MayBeTop(int i) => curve[top].Height - curve[i].Height <= Alike * double.Hypot(curve[top].Error, curve[i].Error);
        int first = inside.First(MayBeTop) - 1, last = inside.Last(MayBeTop) + 1;
        var near = curve[first..(last + 1)];
        double middle = (near[0].X + near[^1].X) / 2, reach = near[^1].X - middle;
        double[] parabola = Fit.Polynomial([.. near.Select(p => (p.X - middle) / reach)], [.. near.Select(p => p.Height)], 2);
        double vertex = -parabola[1] / (2 * parabola[2]);
        double x = parabola[2] < 0 && Math.Abs(vertex) < 1 ? middle + reach * vertex : curve[top].X;
        // A cusp, which is what the peak of a large system is, may lie anywhere that is nearest to one of those points.
        return new(x, (reach + (near[^2].X - near[1].X) / 2) / Math.Sqrt(12), top, before, after, first, last);
    }
}
