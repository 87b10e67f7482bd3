using System.Text;
using PercolationActors.Formats;
using PercolationActors.Report.Drawing;
using PercolationActors.Report.Figures;
using PercolationActors.Report.Page;
using PercolationActors.Report.Reading;
using PercolationActors.Storage;

namespace PercolationActors.Report;

/// <summary>Writes a folder's report and figures, without a lock: each file is replaced whole.</summary>
public static class ReportWriter
{
    /// <summary>No figure of ours is anywhere near as large.</summary>
    private const int LargestFigureBytes = 20_000_000;

    /// <param name="campaign">Spares reading the folder's copy.</param>
    public static async Task WriteAsync(ResultsFolder folder, Campaign? campaign, CancellationToken cancel)
    {
        var (origin, results) = await Origin.ReadAsync(folder, campaign);
        var details = await Details.ReadAsync(
            folder, SizeFigures.Choose(results), TimeFigures.Choose(results),
            SnapshotFigure.Candidates(results), results.Declared, origin.Campaign?.Md?.IsAutomatic == true, cancel);
        var drawn = Gallery.Of(results, details).Select(figure => (Figure: figure, Svg: Plotter.Svg(figure))).ToList();
        string page = ReportPage.Html(origin, results, details.Troubles, drawn);

        cancel.ThrowIfCancellationRequested();
        Replace(folder.Report, page);
        foreach (var (figure, svg) in drawn)
        {
            string data = FigureData.Csv(figure), picture = svg + Seal("data", data);
            Replace(Path.Combine(folder.Figures, figure.Name + ".csv"), data);
            Replace(Path.Combine(folder.Figures, figure.Name + ".svg"), picture + Seal(figure.Name, picture));
        }
        RemoveStale(folder.Figures, [.. drawn.Select(entry => entry.Figure.Name)]);
    }

    /// <summary>A figure's last line. Editing or renaming the file breaks it, and makes the file the user's.</summary>
    private static string Seal(string name, string svg) => $"<!-- percolate {ContentId.Of($"{name} {svg}")} -->\n";

    private static void Replace(string path, string text)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(text);
        if (Holds(path, old => old == text))
            return;
        try
        {
            AtomicFile.Write(path, bytes);
        }
        catch (FileNotFoundException)
        {
            // A run that was starting took the temporary file for a leftover.
            AtomicFile.Write(path, bytes);
        }
    }

    private static void RemoveStale(string figures, HashSet<string> current)
    {
        foreach (string path in Directory.Exists(figures) ? Directory.GetFiles(figures, "*.svg") : [])
        {
            string name = Path.GetFileNameWithoutExtension(path);
            int sealLength = Seal(name, "").Length;
            if (!current.Contains(name)
                && Holds(path, text => text.Length > sealLength && text[^sealLength..] == Seal(name, text[..^sealLength])))
            {
                string data = Path.ChangeExtension(path, ".csv");
                if (Holds(data, csv => Holds(path, svg => svg.Contains(Seal("data", csv), StringComparison.Ordinal))))
                    File.Delete(data);
                File.Delete(path);
            }
        }
    }

    private static bool Holds(string path, Func<string, bool> fits)
    {
        try
        {
            return new FileInfo(path) is { Exists: true, Length: > 0 and < LargestFigureBytes } && fits(File.ReadAllText(path));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Another writer has just removed it, or it is not ours to read.
            return false;
        }
    }
}
