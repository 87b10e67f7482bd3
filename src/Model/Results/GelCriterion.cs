using PercolationActors.Model.Campaigns;
using PercolationActors.Model.Statistics;

namespace PercolationActors.Model.Results;

/// <summary>A criterion by which a point is a gel where some quantity reaches a level.</summary>
/// <param name="Quantity">As messages name it.</param>
/// <param name="Measure">Null where a point lacks the quantity.</param>
/// <param name="Errors">The standard errors to use for the points of a line, all of which have the quantity.</param>
/// <param name="InterpolationError">From the quantity's step between two points to a standard error, in grid spacings.</param>
internal sealed record GelCriterion(
    Criterion Criterion,
    Method[] Methods,
    string Quantity,
    double Level,
    Func<PointSummary, Estimate?> Measure,
    Func<PointSummary[], IEnumerable<double>> Errors,
    Func<double, double> InterpolationError)
{
    public static readonly GelCriterion[] All =
    [
        // A step from 0 to 1 can lie anywhere between its points; a small step lies on the straight part of the curve.
        new(Criterion.Spanning, [Method.Md, Method.Rgg], "spanning", 0.5, s => s.Spanning, SpanningErrors,
            step => step * step / Math.Sqrt(12)),
    ];

    /// <summary>
    /// Samples that all agree show no error, but have the binomial error of Laplace's estimate of the share. They are
    /// taken to be as correlated as those of the line's other points.
    /// </summary>
    private static IEnumerable<double> SpanningErrors(PointSummary[] line)
    {
        var points = line.Select(s => (Share: s.Spanning?.Mean ?? 0, Error: s.Spanning?.Error ?? 0, Samples: s.Samples ?? 1));
        double inefficiency = points.Where(p => p is { Error: > 0, Share: > 0 and < 1 })
            .Select(p => p.Error * p.Error * (p.Samples - 1) / (p.Share * (1 - p.Share))).DefaultIfEmpty(1).Average();
        return points.Select(p =>
        {
            double trials = Math.Max(1, p.Samples / Math.Max(1, inefficiency)), share = (p.Share * trials + 1) / (trials + 2);
            return p.Error > 0 ? p.Error : Math.Sqrt(share * (1 - share) / trials);
        });
    }
}
