using PercolationActors.Report.Drawing;
using PercolationActors.Report.Reading;

namespace PercolationActors.Report.Figures;

/// <summary>Every figure that the data allow, in the report's order.</summary>
internal static class Gallery
{
    public static IReadOnlyList<Figure> Of(ResultSet results, Details details)
    {
        IEnumerable<Figure> figures =
        [
            .. DemixingFigures.Diagrams(results),
            .. DemixingFigures.Densities(results, details),
            .. results.HasStickers ? OfNetworks(results, details) : [],
            .. SnapshotFigure.Of(results, details),
        ];
        List<Figure> named =
        [
            .. figures.Where(figure => figure.Chart.HasData).GroupBy(figure => figure.Name).SelectMany(namesakes =>
                namesakes.Select((figure, i) => i == 0 ? figure : figure with { Name = $"{figure.Name}-{i + 1}" })),
        ];
        // The page leads with the first: a phase diagram that shows its regions, best in the user's keys, or else a sweep.
        var lead = named.Where(figure => figure.Name == "binodal" || figure.Chart.Regions.Any(region => region.Name is not null))
            .MinBy(figure =>
                (figure.Name.StartsWith("spanning", StringComparison.Ordinal), figure.Name is not ("binodal" or "gel-line")));
        return [.. named.OrderBy(figure => !ReferenceEquals(figure, lead))];
    }

    private static IEnumerable<Figure> OfNetworks(ResultSet results, Details details) =>
    [
        .. SweepFigures.Spanning(results),
        .. FiniteSizeFigures.Of(results),
        .. PhaseDiagrams.Of(results),
        .. PairFigures.Of(results, details),
        .. SweepFigures.Loops(results),
        .. SizeFigures.Of(results, details),
        .. SweepFigures.Largest(results),
        .. ConformationFigures.Of(results),
        .. TimeFigures.Of(results, details),
        .. ConversionFigures.Of(results),
        .. LifetimeFigure.Of(results),
    ];
}
