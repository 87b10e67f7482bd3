using System.Text.Json;

namespace PercolationActors.Host.Tests;

public sealed class PredictTests
{
    private static readonly string[] Small =
    [
        "predict", "--chain", "(S L)3 S", "-c", "0.2", "--partner", "(S L)3 S", "--partner-concentration", "0.2",
        "--find", "binding-energy", "--between", "2:6", "--tolerance", "0.15",
    ];

    [Fact]
    public async Task A_search_finds_where_its_points_gel_and_a_second_one_runs_nothing_again()
    {
        using var scratch = new ScratchFolder();

        var found = Assert.Single(Thresholds(await Percolate.RunAsync([.. Small, "--out", scratch.Out(), "--json"])));

        Assert.Equal(("gel", "converged"), (found.GetProperty("direction").GetString(), found.GetProperty("search").GetString()));
        double Number(string name) => found.GetProperty(name).GetDouble();
        Assert.InRange(Number("high") - Number("value"), 1e-3, 0.15 * Number("value"));
        // Loops only ever delay a gel, and theory has it at p = 1/3.
        Assert.InRange(Number("p_a"), 1.0 / 3, 0.8);
        Assert.Equal(0, Results.Single<long>(scratch.Out(),
            "select count(*) from points where abs(spanning - 0.5) > 0.2 "
            + $"and (spanning > 0.5) != (binding_energy > {Number("value"):R})"));
        string[] tables = Results.Fingerprint(scratch.Out());

        string again = (await Percolate.RunAsync([.. Small, "--out", scratch.Out()])).Expect(0).Words;

        Assert.Matches(@"Gel above a binding energy of [\d.]+ ± [\d.]+ \(95%: [\d.]+ to [\d.]+\), where p_A = ", again);
        Assert.Equal(tables, Results.Fingerprint(scratch.Out()));
        Assert.True(File.Exists(Path.Combine(scratch.Out(), "report.html")));
    }

    [Theory]
    [InlineData("--chain SLS -c 0.1 0.2 --find binding-energy --between 5:20")]
    [InlineData("--chain (LS)9 -c 0.2 --partner SLS --binding-energy 6 --find partner-concentration --between 0.0001:0.01")]
    public async Task Where_not_even_theory_allows_a_gel_the_answer_needs_no_simulation(string options)
    {
        var outcome = await Percolate.RunAsync(["predict", .. options.Split(' '), "--json"]);

        var found = Thresholds(outcome)[^1];
        Assert.Equal((JsonValueKind.Null, ""), (found.GetProperty("value").ValueKind, outcome.Error));
        Assert.Contains("even if every sticker bound", found.GetProperty("message").GetString(), StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_quick_estimate_says_when_it_is_doubtful_and_what_would_settle_it()
    {
        string printed =
            (await Percolate.RunAsync("predict", "--chain", "L4 S4 L4", "-c", "0.5", "--bond", "harmonic")).Expect(0).Words
                .Replace(" \\", "", StringComparison.Ordinal);

        Assert.Contains("the stickers are bunched", printed, StringComparison.Ordinal);
        Assert.Contains(
            "percolate predict --chain \"L4 S4 L4\" --bond harmonic --concentration 0.5 --find binding-energy --between",
            printed, StringComparison.Ordinal);
    }

    private static JsonElement[] Thresholds(Outcome outcome) =>
        [.. JsonDocument.Parse(outcome.Expect(0).Output).RootElement.GetProperty("thresholds").EnumerateArray()];
}
