namespace PercolationActors.Host.Tests;

/// <summary>What a person sees in a window of 80 columns.</summary>
public sealed class TerminalTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task A_run_ends_with_its_answer_and_each_doubt_once_and_nothing_wraps()
    {
        string file = scratch.Write("a.toml", Campaigns.Small(countsB: "{ from = 1, to = 35, step = 2 }"));

        await FitsAsync("run", file, "--dry-run");
        var run = await FitsAsync("run", file, "--out", scratch.Out());
        await FitsAsync("status", scratch.Out());

        Assert.Contains(Lines(run.Output)[^10..], line => line.StartsWith("Molecular dynamics finds", StringComparison.Ordinal));
        Assert.StartsWith("The report is", Lines(run.Output)[^1], StringComparison.Ordinal);
        long unsettled = Results.Single<long>(scratch.Out(), "select count(*) from points where flags like '%not_equil%'");
        Assert.Equal(1, run.Words.AsSpan().Count("Not equilibrated"));
        Assert.Contains($"Not equilibrated ({unsettled} points):", run.Words, StringComparison.Ordinal);
        Assert.Matches("and 2 more. This shows them all: percolate export .* --table points", run.Words);
    }

    [Fact]
    public async Task The_terminal_and_the_report_give_the_same_digits()
    {
        var run = await FitsAsync("run", scratch.Write("a.toml", Campaigns.Graphs("[0.15, 0.19, 0.21, 0.25]", 20)),
            "--out", scratch.Out());

        string answer = System.Text.RegularExpressions.Regex.Match(run.Words, @"graph finds a gel above p = ([\d.]+ ± \d\.\d+)")
            .Groups[1].Value;
        Assert.NotEmpty(answer);
        Assert.Contains($"rgg {answer} spanning", run.Words, StringComparison.Ordinal);
        Assert.Contains(answer, System.Net.WebUtility.HtmlDecode(File.ReadAllText(Path.Combine(scratch.Out(), "report.html")))
            .Replace('\u00A0', ' '), StringComparison.Ordinal);
    }

    // Whole chains make it 0.2298.
    [Fact]
    public async Task A_concentration_reads_as_it_was_asked_for()
    {
        var run = await FitsAsync("run", scratch.Write("a.toml", Campaigns.Graphs("0.1", 2)
            .Replace("count = 2000", "concentration = [0.1, 0.2297]").Replace("box = 80", "box = 80")), "--out", scratch.Out());

        Assert.Contains("rgg 0.2297 ", run.Words, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_dry_run_has_a_column_for_each_swept_key()
    {
        var run = await FitsAsync("run", "--dry-run", scratch.Write("a.toml", """
            methods = ["rg"]
            system = { binding = "homo", box = 20 }
            species.A = { sequence = "(L S)4", concentration = [0.1, 0.2] }
            graph.p = [0.1, 0.6]
            """));

        Assert.Matches(@"(?m)^\w{16} +0\.2 +0\.6 +200 ", run.Output);
    }

    [Fact]
    public async Task A_table_of_many_keys_breaks_no_word()
    {
        var run = await FitsAsync("run", "--out", scratch.Out(), scratch.Write("a.toml", """
            methods = ["rgg", "theory"]
            system = { binding = "homo", box = [20, 30] }
            species.First_chain = { sequence = ["(L S)4", "(L S)5"], count = [50, 60] }
            species.Second_chain = { sequence = "(L S)3", count = [10, 20] }
            graph = { p = [0.1, 0.6], realizations = 2, cutoff = 6 }
            """));

        Assert.Contains("Second_chain.count: 10, ", run.Words, StringComparison.Ordinal);
        Assert.Matches(@"threshold: 0\.\d+", run.Words);
        Assert.Matches(@"largest: 0\.\d+", run.Words);
    }

    [Fact]
    public async Task Help_is_given_beside_a_mistyped_option() =>
        (await Percolate.RunAsync("run", "--bogus", "--help")).Expect(0);

    [Fact]
    public async Task Predictions_and_analyses_fit_too()
    {
        await FitsAsync("predict", "--chain", "L4 S4 L4", "--concentration", "0.3");
        var none = await FitsAsync("predict", "--chain", "L S L", "-c", "0.1", "--find", "binding-energy", "--between", "5:9");
        var analysis = await FitsAsync(
            "analyze", Checkout.PathOf("tests/Reference/hetero.gsd"), "--stickers", "D,A", "--out", scratch.Out());

        Assert.Contains(Lines(none.Output).TakeLast(10), line => line.StartsWith("No gel point", StringComparison.Ordinal));
        Assert.Contains(Lines(analysis.Output).TakeLast(10), line => line.StartsWith("There is", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("run --dryrun a.toml", "no option --dryrun; the nearest is --dry-run.")]
    [InlineData("run a.toml --core 2", "no option --core; the nearest is --cores.")]
    [InlineData("run a.toml --jornal=postgresql://me:secret@db/x", "no option --jornal; the nearest is --journal.")]
    [InlineData("analyze a.gsd --sticker A", "no option --sticker; the nearest is --stickers.")]
    [InlineData("rnu a.toml --cores 2", "'rnu'")]
    [InlineData("status --verbose", "no option --verbose. See")]
    public async Task A_mistyped_option_is_not_taken_for_a_file(string command, string expected)
    {
        string error = (await Percolate.RunAsync(command.Split(' '))).Expect(2).Error;

        Assert.Contains(expected, error, StringComparison.Ordinal);
        Assert.DoesNotContain("secret", error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("stifness = 1", "the nearest is stiffness")]
    [InlineData("temperature = 1", "unknown key; known here:")]
    [InlineData("replicas = 2", "replicas belongs under [md]")]
    public async Task A_key_is_suggested_only_if_it_is_near(string line, string expected) => Assert.Contains(
        expected, (await scratch.RunAsync(Campaigns.Small(system: line))).Expect(2).Error, StringComparison.Ordinal);

    private static string[] Lines(string text) => text.ReplaceLineEndings("\n").TrimEnd().Split('\n');

    private async Task<Outcome> FitsAsync(params string[] args)
    {
        var outcome = (await Percolate.RunInWindowAsync(80, args)).Expect(0);
        Assert.All(Lines(outcome.Output + outcome.Error).Where(line => !line.Contains(scratch.PathOf(""))),
            line => Assert.True(line.Length <= 80, line));
        return outcome;
    }
}
