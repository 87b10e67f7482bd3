using System.Net;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using PercolationActors.Report.Reading;
using PercolationActors.Storage;
using PercolationActors.Storage.State;
using PercolationActors.Storage.Tables;

namespace PercolationActors.Host.Tests.Report;

[Collection(nameof(Folders))]
public sealed partial class ReportTests(Folders folders) : IDisposable
{
    private readonly ScratchFolder scratch = new();

    private string Out => scratch.PathOf("out");

    private string Page => File.ReadAllText(Path.Combine(Out, "report.html"));

    private string Words => WebUtility.HtmlDecode(Tag().Replace(Page, "")).Replace('\u00A0', ' ');

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("homo", "spanning phase-c-p cycles loops cluster-sizes-md cluster-sizes-rgg cluster-sizes-rg largest-fraction "
        + "p-time p-concentration p-binding-energy lifetime snapshot")]
    [InlineData("hetero", "spanning phase-pa-pb phase-ca-cb rg-stiffness cycles-stiffness loops-stiffness snapshot")]
    [InlineData("graphs", "spanning phase-c-p cycles-cutoff loops-cutoff cluster-sizes-rgg")]
    [InlineData("one-point", "cluster-sizes-md p-time snapshot")]
    [InlineData("analyze", "cluster-sizes-md p-time snapshot")]
    public async Task Each_kind_of_result_has_its_figure_files_and_a_copy_gives_the_same(string kind, string names)
    {
        Copy(await folders.OfAsync(kind));
        string original = Page;
        File.Delete(Path.Combine(Out, "report.html"));
        Directory.Delete(Path.Combine(Out, "figures"), recursive: true);

        Assert.Equal(Path.Combine(Out, "report.html"), (await ReportAsync()).Output.TrimEnd());

        Assert.Equal(original, Page);
        Assert.All(names.Split(' '), name => Assert.NotNull(XElement.Load(FigurePath(name)).Attribute("viewBox")));
        Assert.DoesNotMatch("<script|<i>&|https?:(?!//www.w3.org/2000/svg\")|NaN|∞", Page);
    }

    [Theory]
    [InlineData("homo")]
    [InlineData("hetero")]
    [InlineData("analyze")]
    public async Task The_snapshot_has_the_clusters_of_its_points_last_sample(string kind)
    {
        var folder = new ResultsFolder(await folders.OfAsync(kind));
        var (_, results) = await Origin.ReadAsync(folder, campaign: null);
        foreach (var point in results.Done(Method.Md))
        {
            var details = await Details.ReadAsync(
                folder, [], [], [point], declared: null, automatic: false, TestContext.Current.CancellationToken);

            var layers = details.Snapshot!.Value.Sketch.Layers;
            Assert.Equal(
                Results.Query(folder.Root, $"""
                    select clusters, round(largest_fraction_ * (n_a + coalesce(n_b, 0)))::bigint
                    from (select point_id, clusters, largest_fraction as largest_fraction_, sample, replica from samples)
                    join points using (point_id) where point_id = '{point.Id}' and replica = 0 order by sample desc limit 1
                    """).Single(),
                [(long)layers.Sum(layer => layer.Clusters), (long)layers[0].LargestSize]);
        }
    }

    [Fact]
    public async Task A_few_points_rows_are_read_as_DuckDB_reads_them()
    {
        string folder = await folders.OfAsync("graphs");
        string[] ids =
            [.. Results.Query(folder, "select point_id from points order by 1").Chunk(5).Select(rows => (string)rows[0][0]!)];
        List<string> read = [];

        await foreach (var row in TableReader.ReadPointsAsync(new ResultsFolder(folder), TableNames.ClusterSizes, ids, "size"))
            read.Add($"{row.Text("point_id")} {row.Number("size")}");

        Assert.Equal(
            Results.Query(folder, $"select point_id, size from cluster_sizes where point_id in ('{string.Join("','", ids)}')")
                .Select(row => string.Join(' ', row)).Order(),
            read.Order());
    }

    [Fact]
    public async Task A_torn_log_keeps_the_snapshot_and_damage_costs_only_the_figures_that_it_touches()
    {
        Copy(await folders.OfAsync("one-point"));
        string log = Directory.GetFiles(Path.Combine(Out, "state", "results")).Single(), whole = Page;
        byte[] bytes = File.ReadAllBytes(log);

        File.WriteAllBytes(log, [.. bytes, .. bytes[..100]]);
        await ReportAsync();
        Assert.Equal(whole, Page);

        foreach (int length in new[] { 10, 100, bytes.Length / 2, bytes.AsSpan().IndexOf("PRES"u8) - 1 })
        {
            File.WriteAllBytes(log, bytes[..length]);
            await ReportAsync();
            Assert.Equal((false, true), (File.Exists(FigurePath("snapshot")), File.Exists(FigurePath("p-time"))));
        }

        foreach (string shard in Directory.GetFiles(Path.Combine(Out, "cluster_sizes")))
            File.WriteAllText(shard, "damaged");
        await ReportAsync();
        Assert.Matches("A figure is missing. .*cluster_sizes", Words);
    }

    [Fact]
    public async Task Only_our_own_untouched_figures_are_removed_and_an_older_analysis_has_no_snapshot()
    {
        Copy(await folders.OfAsync("analyze"));
        File.Copy(FigurePath("snapshot"), FigurePath("for-the-paper"));
        File.WriteAllText(FigurePath("spanning"), "<svg/>");
        File.AppendAllText(FigurePath("cluster-sizes-md"), "edited");
        File.Delete(new ResultsFolder(Out).Sketch);
        Directory.Delete(Path.Combine(Out, "cluster_sizes"), recursive: true);

        await ReportAsync();

        Assert.Equal(
            [
                "cluster-sizes-md.csv", "cluster-sizes-md.svg", "for-the-paper.svg", "p-time.csv", "p-time.svg",
                "spanning-time.csv", "spanning-time.svg", "spanning.svg",
            ],
            Directory.GetFiles(Path.Combine(Out, "figures")).Select(Path.GetFileName).Order(StringComparer.Ordinal));
        Assert.DoesNotContain("figure-snapshot", Page, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Writers_at_the_same_time_all_succeed()
    {
        Copy(await folders.OfAsync("one-point"));
        string whole = Page;
        File.Delete(Path.Combine(Out, "report.html"));
        Directory.Delete(Path.Combine(Out, "figures"), recursive: true);

        await Task.WhenAll(Enumerable.Range(0, 6).Select(_ => Task.Run(ReportAsync)));

        Assert.Equal(whole, Page);
        Assert.Empty(Directory.GetFiles(Out, "*.tmp", SearchOption.AllDirectories));
    }

    [Fact]
    public async Task A_running_campaign_is_reported_undisturbed_and_a_stopped_one_reports_itself()
    {
        string endless = scratch.Write("a.toml", Campaigns.Small(collect: 1e6));
        using var run = Percolate.Start("run", endless, "--out", Out, "--cores", "1");
        await run.WaitUntilAsync(() => Results.Status(Out)?.State == RunState.Running);

        await ReportAsync();
        Assert.Matches("(?s)no point is finished.*Still running.*0 of 2 points.*binding_energy = 6", Words);

        run.Send(Signal.Terminate);
        string said = (await run.ExitAsync()).Expect(75).Error;
        // A machine that is busy enough may use up the few seconds that a stop allows.
        Assert.Matches(said.Contains("The report is left", StringComparison.Ordinal) ? "Still running" : "Stopped early", Words);
        Assert.Contains("The report is", said, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_first_formats_half_finished_campaign_is_reported()
    {
        Copy(Checkout.PathOf("tests/Fixtures/v1"));

        await ReportAsync();

        Assert.Matches("(?s)fixture.*Molecular dynamics finds a gel at nB = 12.*Stopped early.*7 of 14 points", Words);
        Assert.True(File.Exists(FigurePath("snapshot")));
    }

    [Fact]
    public async Task A_report_that_cannot_be_written_is_only_a_warning_to_the_command_that_made_the_results()
    {
        Directory.CreateDirectory(Path.Combine(Out, "report.html"));
        string file = scratch.PathOf("<b>&.gsd");
        File.Copy(Checkout.PathOf("tests/Reference/hetero.gsd"), file);

        var outcome = await Percolate.RunAsync("analyze", file, "--stickers", "D,A", "--bond-distance", "3", "--out", Out);

        Assert.Contains("the report could not be written", outcome.Expect(0).Error, StringComparison.Ordinal);
        (await Percolate.RunAsync("report", Out)).Expect(1);
        (await Percolate.RunAsync("report", scratch.Root)).Expect(2);
        Directory.Delete(Path.Combine(Out, "report.html"));
        await ReportAsync();
        Assert.Matches(@"(?s)There is no gel in <b>&\.gsd.*Crowded stickers", Words);
        Assert.Matches(@"\nfiles = .*<b>&\.gsd\nstickers = D, A\nbond_distance = 3\nskip = 0\n", Words);
    }

    [GeneratedRegex("<[^>]*>")]
    private static partial Regex Tag();

    private string FigurePath(string name) => Path.Combine(Out, "figures", name + ".svg");

    private async Task<Outcome> ReportAsync() => (await Percolate.RunAsync("report", Out)).Expect(0);

    private void Copy(string folder) => Results.Copy(folder, Out);
}
