using PercolationActors.Storage.Tables;

namespace PercolationActors.Report.Drawing;

/// <summary>What a figure draws, as CSV: a row for each mark.</summary>
internal static class FigureData
{
    public static string Csv(Figure figure) => CsvExport.ToText(figure.Data ?? Marks(figure.Chart));

    private static IEnumerable<object?[]> Marks(Chart chart)
    {
        static object Place(Scale scale, double value) => scale.Categories.Count > 0 ? scale.Categories[(int)value] : value;
        static object? Error(double error) => error > 0 ? error : null;
        var rows = from trace in chart.Traces.Index()
                   let series = trace.Item.Label?.ToString().Replace('\u00A0', ' ') ?? $"series {trace.Index + 1}"
                   from mark in trace.Item.Marks
                   where !mark.IsGap
                   select new[]
                   {
                       series, Place(chart.X, mark.X), Error(mark.XError), Place(chart.Y, mark.Y), Error(mark.YError), mark.Open,
                   };
        return [["series", $"x: {chart.X.Title}", "x_err", $"y: {chart.Y.Title}", "y_err", "flagged"], .. rows];
    }
}
