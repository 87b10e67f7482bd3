namespace PercolationActors.Model.Statistics;

public static class Interpolation
{
    /// <summary>
    /// The neighbours on either side of x among rising values, or the two nearest beyond an end, and how far x lies from the
    /// first to the second.
    /// </summary>
    public static (int Left, int Right, double Share) Around(double[] values, double x)
    {
        if (values.Length == 1)
            return (0, 0, 0);
        int found = Array.BinarySearch(values, x), right = Math.Clamp(found < 0 ? ~found : found, 1, values.Length - 1);
        return (right - 1, right, values[right] > values[right - 1]
            ? (x - values[right - 1]) / (values[right] - values[right - 1]) : 0);
    }
}
