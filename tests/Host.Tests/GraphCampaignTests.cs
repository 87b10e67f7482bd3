using System.Text.Json;

namespace PercolationActors.Host.Tests;

public sealed class GraphCampaignTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    private string Out => scratch.Out();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task The_papers_homo_graphs_gel_where_they_should()
    {
        await scratch.FinishAsync(Campaigns.Graphs("{ from = 0.02, to = 0.4, step = 0.02 }", realizations: 200));

        var (value, error) = Threshold("rgg", "spanning");
        Assert.InRange(error, 0.0002, 0.003);
        Assert.Equal(0.204, value, 4 * error + 0.0005);
        Assert.Equal(1.0 / 9, Threshold("theory", "flory_stockmayer").Value, 1e-12);
        Assert.InRange(Threshold("rgg", "loop_corrected").Value, 1.0 / 9, value);
        Assert.InRange(Threshold("rg", "susceptibility_peak").Value, 0.1, 0.13);
        Assert.Equal(2 * 20 * 200, Results.Single<long>(Out, "select count(distinct (point_id, replica, sample)) from samples"));
    }

    [Fact]
    public async Task Growing_p_and_realizations_gives_the_tables_of_a_fresh_run()
    {
        string large = Campaigns.Graphs("[0.1, 0.15, 0.2, 0.3]", realizations: 12);
        await scratch.FinishAsync(Campaigns.Graphs("0.2", realizations: 3));
        await scratch.FinishAsync(Campaigns.Graphs("[0.1, 0.2]", realizations: 7));
        await scratch.FinishAsync(large);

        (
            await Percolate.RunAsync("run", scratch.Write("a.toml", large), "--out", scratch.PathOf("fresh"), "--cores", "1")
        ).Expect(0);

        Assert.Equal(Results.Fingerprint(scratch.PathOf("fresh")), Results.Fingerprint(Out));
    }

    [Fact]
    public async Task All_four_methods_meet_at_the_p_and_size_that_md_measured()
    {
        await scratch.FinishAsync(
            Campaigns.Small(collect: 100).Replace("\"md\"", "\"md\", \"rgg\", \"rg\", \"theory\"", StringComparison.Ordinal));

        var rows = Results.Query(
            Out,
            """
            select g.method, g.status, md.p_a - g.p_a between -1e-9 and 1 / 60,
                coalesce(abs(g.cutoff - md.rg_a - md.rg_b) < 1e-9, g.method <> 'rgg')
            from points g join points md on g.system_id = md.system_id and md.method = 'md'
            where g.method <> 'md' and g.n_b = 4 order by 1
            """);
        Assert.Equal([["rg", "done", true, true], ["rgg", "done", true, true], ["theory", "done", true, true]], rows);
    }

    [Theory]
    [InlineData("homo", "L5", 50, "")]
    [InlineData("homo", "L S", 51, "")]
    [InlineData("homo", "S4", 1, "")]
    [InlineData("hetero", "S4", 50, "[species.B]\nsequence = \"S\"\ncount = 20")]
    public async Task Odd_systems_give_a_row_or_a_reason(string binding, string sequence, int count, string partner)
    {
        await scratch.FinishAsync($"""
            methods = ["rgg", "rg", "theory"]
            graph = {'{'} p = [0, 0.5, 1], cutoff = 2 {'}'}
            system = {'{'} binding = "{binding}", box = 30 {'}'}
            [species.A]
            sequence = "{sequence}"
            count = {count}
            {partner}
            """);

        Assert.Equal(
            9,
            Results.Single<long>(
                Out,
                """
                select count(*) from points
                where status = 'done' and largest_fraction between 0 and 1
                    or status = 'unreachable' and message is not null and p_a is null and graph_p > 0
                """));
        Assert.Equal(
            0, Results.Single<long>(Out, "select count(*) from samples join points using (point_id) where status <> 'done'"));
    }

    [Fact]
    public async Task Predict_sets_three_thresholds_side_by_side_for_each_concentration()
    {
        var outcome = (
            await Percolate.RunAsync("predict", "--chain", "(L2 S)8 L2", "--concentration", "0.3:0.6:2", "--json")).Expect(0);

        var predictions = JsonDocument.Parse(outcome.Output).RootElement.GetProperty("predictions").EnumerateArray().ToList();
        double Of(int index, string model) => predictions[index].GetProperty(model).GetProperty("p").GetDouble();
        Assert.Equal(2, predictions.Count);
        Assert.Equal(1.0 / 7, Of(0, "flory_stockmayer"), 1e-12);
        Assert.InRange(Of(0, "loop_corrected"), 1.0 / 7, Of(0, "geometric_graph"));
        Assert.InRange(Of(1, "geometric_graph"), 1.0 / 7, Of(0, "geometric_graph"));
    }

    private (double Value, double Error) Threshold(string method, string criterion)
    {
        var row = Assert.Single(
            Results.Query(
                Out,
                $"select value, coalesce(value_err, 0) from thresholds where method = '{method}' and criterion = '{criterion}'"));
        return ((double)row[0]!, (double)row[1]!);
    }
}
