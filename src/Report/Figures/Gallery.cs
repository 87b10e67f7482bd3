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
        return
        [
            .. figures.Where(figure => figure.Chart.HasData).GroupBy(figure => figure.Name).SelectMany(namesakes =>
                namesakes.Select((figure, i) => i == 0 ? figure : figure with { Name = $"{figure.Name}-{i + 1}" })),
        ];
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
        .. ConversionFigures.Of(results, details),
        .. LifetimeFigure.Of(results),
    ];
}
