using PercolationActors.Report.Drawing;
using PercolationActors.Report.Reading;

namespace PercolationActors.Report.Figures;

/// <summary>Every figure that the data allow, in the report's order.</summary>
internal static class Gallery
{
    public static IReadOnlyList<Figure> Of(Findings findings, Details details)
    {
        IEnumerable<Figure> figures =
        [
            .. SweepFigures.Spanning(findings),
            .. PhaseDiagrams.Of(findings),
            .. SweepFigures.Loops(findings),
            .. SizeFigures.Of(findings, details),
            .. SweepFigures.Largest(findings),
            .. ConformationFigures.Of(findings),
            .. ConversionFigures.Of(findings, details),
            .. LifetimeFigure.Of(findings),
            .. SnapshotFigure.Of(findings, details),
        ];
        return
        [
            .. figures.Where(figure => figure.Chart.HasData).GroupBy(figure => figure.Name).SelectMany(namesakes =>
                namesakes.Select((figure, i) => i == 0 ? figure : figure with { Name = $"{figure.Name}-{i + 1}" })),
        ];
    }
}
