using MathNet.Numerics.Distributions;

namespace PercolationActors.Model.Searches;

/// <summary>
/// The posterior of where a straight line through some heights crosses 0, summed on a grid with priors that are flat in the
/// position and in the logarithm of the slope, and normal in a slight bend. Unlike a best fit and its curvature, it holds for a
/// bare step from sol to gel.
/// </summary>
internal sealed class CrossingFit
{
    private const int Positions = 56, Widths = 24, MostZooms = 12;

    /// <summary>Cells whose deviance is this far above the best one's hold nothing.</summary>
    private const double Negligible = 24;

    /// <summary>The chance that points which scatter only by their errors are taken to scatter more.</summary>
    private const double FalseAlarms = 0.05;

    private readonly Evidence[] points;
    private readonly double sign;
    private readonly double[] deviances = new double[Positions * Widths], masses = new double[Positions];
    private Span position, logWidth;

    /// <param name="from">The crossing lies between this position and <paramref name="to"/>.</param>
    public CrossingFit(Evidence[] points, bool rises, double from, double to)
    {
        (this.points, sign) = (points, rises ? 1 : -1);
        double dispersion = 1, best = Zoom(from, to, dispersion);
        int freedom = points.Count(point => !point.IsFar) - 2;
        if (freedom > 0 && ChiSquared.CDF(freedom, best) > 1 - FalseAlarms)
            best = Zoom(from, to, dispersion = best / freedom);

        double total = 0, logWidths = 0;
        for (int sigmas = -2; sigmas <= 2; sigmas++)
        {
            Fill(sigmas * points[0].Bend);
            for (int cell = 0; cell < deviances.Length; cell++)
            {
                double mass = Math.Exp(Math.Min(500, (best - deviances[cell]) / dispersion - sigmas * sigmas) / 2);
                masses[cell / Widths] += mass;
                (total, logWidths) = (total + mass, logWidths + mass * logWidth.Middle(cell % Widths, Widths));
            }
        }
        Width = Math.Exp(logWidths / total);
    }

    /// <summary>The distance over which the height changes by 1.</summary>
    public double Width { get; }

    /// <summary>The position below which the crossing lies with that chance.</summary>
    public double Quantile(double chance)
    {
        double left = chance * masses.Sum();
        int cell = 0;
        for (; cell < Positions - 1 && left > masses[cell]; cell++)
            left -= masses[cell];
        return position.At((cell + Math.Min(1, left / masses[cell])) / Positions);
    }

    /// <summary>Narrows the grid to where the posterior is, and returns the least deviance.</summary>
    private double Zoom(double from, double to, double dispersion)
    {
        (position, logWidth) = (new(from, to), new(Math.Log((to - from) / 1e4), Math.Log((to - from) * 30)));
        for (int zoom = 0; ; zoom++)
        {
            Fill(bend: 0);
            double best = deviances.Min();
            int[] held = [.. Enumerable.Range(0, deviances.Length).Where(i => deviances[i] <= best + Negligible * dispersion)];
            // The position first: beside a peak that falls between two cells, the wrong width fits best.
            if (zoom < MostZooms && position.Around(held.Select(cell => cell / Widths), Positions) is { } nearer)
                position = nearer;
            else if (zoom < MostZooms && logWidth.Around(held.Select(cell => cell % Widths), Widths) is { } narrower)
                logWidth = narrower;
            else
                return best;
        }
    }

    private void Fill(double bend)
    {
        for (int cell = 0; cell < deviances.Length; cell++)
        {
            double crossing = position.Middle(cell / Widths, Positions);
            double slope = sign / Math.Exp(logWidth.Middle(cell % Widths, Widths));
            double sum = 0;
            foreach (var point in points)
            {
                double straight = slope * (point.Position - crossing), bent = bend * straight;
                // The bend levels off, so that the line never turns back.
                sum += point.Deviance(straight * (1 + bent / (1 + 2 * Math.Abs(bent))));
            }
            deviances[cell] = sum;
        }
    }

    private readonly record struct Span(double From, double To)
    {
        public double At(double share) => double.Lerp(From, To, share);

        public double Middle(int cell, int cells) => At((cell + 0.5) / cells);

        /// <summary>Those cells and two more on each side; null unless that is at most half of all.</summary>
        public Span? Around(IEnumerable<int> held, int cells)
        {
            double first = Math.Max(0, held.Min() - 2), end = Math.Min(cells, held.Max() + 3);
            return end - first <= cells / 2.0 ? new(At(first / cells), At(end / cells)) : null;
        }
    }
}
