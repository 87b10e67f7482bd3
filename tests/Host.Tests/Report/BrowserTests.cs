using PercolationActors.Report;
using PercolationActors.Report.Drawing;

namespace PercolationActors.Host.Tests.Report;

[Collection(nameof(Folders))]
public sealed class BrowserTests(Folders folders)
{
    [Fact]
    public async Task Chromium_finds_every_figure_with_no_label_clipped_or_overlapping_and_runs_no_name()
    {
        Browser.Require();
        using var scratch = new ScratchFolder();
        List<string> results = [];
        foreach (string kind in Folders.Kinds)
            results.Add(await folders.OfAsync(kind));
        string[] awkward = [.. Awkward().Select((chart, i) => Plotter.Svg(new Figure($"f{i}", $"awkward {i}", $"", chart)))];
        string spoilt = awkward[0].Replace("font-size=\"12.5\"", "font-size=\"60\"", StringComparison.Ordinal);

        var seen = await Browser.OpenAsync(
        [
            .. results.Select(folder => Path.Combine(folder, "report.html")),
            scratch.Write("awkward.html", $"<meta charset=utf-8>{string.Concat(awkward)}"),
            Path.Combine(results[0], "figures", "lifetime.svg"), scratch.Write("spoilt.svg", spoilt),
        ]);

        Assert.All(seen[..^1], page =>
            Assert.True(page is { Faults: [], Scripts: 0, Labels: > 10 }, string.Join('\n', page.Faults)));
        Assert.All(results.Zip(seen, (folder, page) => (Folder: folder, page.Figures)), pair => Assert.Equal(
            Directory.GetFiles(Path.Combine(pair.Folder, "figures"), "*.svg").Select(Path.GetFileNameWithoutExtension).Order(),
            pair.Figures.Order()));
        Assert.Equal((Folders.Script, $"{Folders.Script} – percolate"), (seen[0].Heading, seen[0].Title));
        // The measure itself finds what it is meant to.
        Assert.All(["is clipped", "overlaps", "lies on the data"], fault =>
            Assert.Contains(seen[^1].Faults, found => found.Contains(fault, StringComparison.Ordinal)));
    }

    /// <summary>Long names, and ranges whose labels are long or many.</summary>
    private static IEnumerable<Chart> Awkward()
    {
        Markup name = $"*n*_[{new string('W', 30)}] {string.Concat(Enumerable.Repeat("ετσ Ж <&> mim ", 9))}";
        (double, double)[] ranges = [(0.254001, 0.254007), (1e-9, 7e-8), (99_000, 999_000), (2e8, 1e9), (1e-30, 1), (0, 0)];
        return from range in ranges
               from spacing in new[] { Spacing.Linear, Spacing.Log }
               where range.Item2 > 0 || spacing != Spacing.Log
               select new Chart(new Scale(name, spacing), new Scale(name, spacing),
               [
                   .. Enumerable.Range(0, 4).Select(i => new Trace(
                       i == 0 ? name : $"*c* = {range.Item2} σ^[−3]", Pens.OfValue(i, 4, Method.Md),
                       [new(range.Item1, range.Item1), new(range.Item2, range.Item2, Open: true)])),
               ]);
    }
}
