namespace PercolationActors.Model.Statistics;

/// <summary>The standard error that interpolating adds to a crossing at x, between two points of the curve.</summary>
internal delegate double GridError(CurvePoint[] curve, int before, int after, double x);

/// <summary>How far a crossing found by linear interpolation may lie from that of the true curve, as a standard error.</summary>
internal static class GridErrors
{
    /// <summary>
    /// For an S-shaped curve. A full step can lie anywhere between its points; a small one lies on the straight part.
    /// </summary>
    public static double OfStep(CurvePoint before, CurvePoint after, double fullStep) =>
        (after.X - before.X) * Math.Min(1, Math.Pow((after.Height - before.Height) / fullStep, 2)) / Math.Sqrt(12);

    /// <summary>
    /// For a smooth curve of order 1: the shift if it bends as it does towards either next point. Without such a point its
    /// slope is taken to change by as much as its height.
    /// </summary>
    public static double OfBend(CurvePoint[] curve, int before, int after, double x)
    {
        double Slope(int from, int to) => (curve[to].Height - curve[from].Height) / (curve[to].X - curve[from].X);
        double Bend(int i, int j, int k) =>
            i < 0 || k == curve.Length ? 0 : Math.Abs(Slope(j, k) - Slope(i, j)) / (curve[k].X - curve[i].X);
        double slope = Math.Abs(Slope(before, after)), spacing = curve[after].X - curve[before].X;
        double bend = after - before == curve.Length - 1
            ? slope * slope
            : Math.Max(Bend(before - 1, before, after), Bend(before, after, after + 1));
        return Math.Min(spacing / 2, bend * (x - curve[before].X) * (curve[after].X - x) / slope);
    }
}
