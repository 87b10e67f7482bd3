using PercolationActors.Host.Commands;
using PercolationActors.Storage.Campaigns;

namespace PercolationActors.Host.Tests;

public sealed class CommandLineTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public static TheoryData<string> Examples =>
        [
            .. Directory
                .GetFiles(Checkout.PathOf("examples"), "*.toml", SearchOption.AllDirectories)
                .Select(path => Path.GetRelativePath(Checkout.PathOf(""), path)),
        ];

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("frobnicate", "frobnicate")]
    [InlineData("run", "percolate run --help")]
    [InlineData("run missing.toml", "missing.toml")]
    [InlineData("run a.toml --cores -1", "--cores")]
    [InlineData("run a.toml --max-time soon", "'soon' is not a length of time")]
    [InlineData("run a.toml --out ", "after '--out' is empty")]
    [InlineData("predict --chain L5 -c 0.2", "--chain: the chain has no sticker")]
    [InlineData("predict --chain (LS -c 0.2", "--chain")]
    [InlineData("predict --chain LS -c 0,2", "'0,2' is not a number")]
    [InlineData("predict --chain LS -c 5", "concentration")]
    [InlineData("predict --chain LS -c 0.1 --partner S", "--partner-concentration")]
    [InlineData("predict --chain LS -c 0.1 --bond 7", "--bond")]
    [InlineData("predict --chain LS", "--concentration is missing")]
    [InlineData("predict --chain LS -c 0.1 --binding-energy 6", "--binding-energy goes with --find")]
    [InlineData("predict --chain LS -c 0.1 --out a", "--out goes with --find")]
    [InlineData("predict --chain LS -c 0.1 --find box --between 1:2", "'box' is not known")]
    [InlineData("predict --chain LS -c 0.1 --find binding-energy --between 9", "--between: give the two bounds")]
    [InlineData("predict --chain LS -c 0.1 --find binding-energy --between 8:8", "the two bounds are equal")]
    [InlineData("predict --chain LS -c 0.1 --find concentration --between 0.1:0.2", "is what --find looks for")]
    [InlineData("predict --chain LS --find concentration --between 0.1:0.2", "needs --binding-energy")]
    [InlineData("predict --chain LS --binding-energy 9 --find concentration --between 0.1:7", "denser than beads can pack")]
    [InlineData("predict --chain LS -c 0.1 --binding-energy 6 --find partner-concentration --between 0.1:0.2", "needs --partner")]
    [InlineData("predict --chain L5 -c 0.1 --find binding-energy --between 8:14", "--chain: the chain has no sticker")]
    [InlineData("predict --chain (L500S)9 -c 0.1 --find binding-energy --between 8:14 --memory 10M", "memory")]
    [InlineData("predict --chain LS -c 0.1 --arms 2000000000", "--arms")]
    [InlineData("predict --chain LS -c 0.1 --stiffness NaN", "--stiffness")]
    [InlineData("run a.toml --backend 7", "--backend")]
    [InlineData("status nowhere", "not a results folder")]
    [InlineData("export nowhere --table point", "points")]
    [InlineData("export nowhere", "--table")]
    [InlineData("new blocky", "hetero")]
    public async Task Bad_input_is_one_message_and_exit_2(string arguments, string cause)
    {
        var outcome = (await Percolate.RunAsync(arguments.Split(' '))).Expect(2);

        Assert.StartsWith("error: ", outcome.Error, StringComparison.Ordinal);
        Assert.Contains(cause, outcome.Error, StringComparison.Ordinal);
        Assert.Equal("", outcome.Output);
    }

    [Theory]
    [InlineData("--help", "percolate new hetero")]
    [InlineData("run --help", "percolate run gel.toml --dry-run")]
    public async Task Help_has_examples(string arguments, string example) =>
        Assert.Contains(example, (await Percolate.RunAsync(arguments.Split(' '))).Expect(0).Output, StringComparison.Ordinal);

    [Theory]
    [InlineData("90", 90.0)]
    [InlineData("0.5s", 0.5)]
    [InlineData("50ms", 0.05)]
    [InlineData("1h30m", 5400.0)]
    [InlineData("2D", 172800.0)]
    [InlineData("1-12:00:30", 129630.0)]
    [InlineData("0s", null)]
    [InlineData("1h30", null)]
    [InlineData("-5s", null)]
    [InlineData("99999999999999999999d", null)]
    public void Durations(string text, double? seconds) => Assert.Equal(seconds, DurationOption.Parse(text)?.TotalSeconds);

    [Theory]
    [MemberData(nameof(Examples))]
    public void Every_example_is_a_valid_campaign(string example) =>
        Assert.NotEmpty(CampaignFile.Load(Checkout.PathOf(example)).Points);

    [Fact]
    public async Task A_dry_run_estimates_and_writes_nothing()
    {
        var outcome = (
            await Percolate.RunAsync(
                "run", scratch.Write("a.toml", Campaigns.Small()), "--out", scratch.PathOf("out"), "--dry-run")).Expect(0);

        Assert.Matches(@"(?s)points +2\b.*bead-steps.*memory.*disk.*time +about", outcome.Output);
        Assert.False(Directory.Exists(scratch.PathOf("out")));
    }

    [Fact]
    public async Task A_folder_with_tables_of_its_own_is_left_alone()
    {
        Directory.CreateDirectory(scratch.PathOf("points"));

        var outcome = (await Percolate.RunAsync("run", scratch.Write("a.toml", Campaigns.Small()), "--out", scratch.Root)).Expect(
            2);

        Assert.Contains("no state to resume from", outcome.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_system_is_exported_as_a_deck_by_the_start_of_its_id()
    {
        string folder = scratch.PathOf("out"), deck = scratch.PathOf("deck");
        (await Percolate.RunAsync("run", scratch.Write("a.toml", Campaigns.Small()), "--out", folder)).Expect(0);
        string id = Results.Single<string>(folder, "select system_id from points where n_b = 12");

        Assert.Contains(
            id, (await Percolate.RunAsync("export", folder, "--lammps", "x", "--out", deck)).Expect(2).Error,
            StringComparison.Ordinal);
        (await Percolate.RunAsync("export", folder, "--lammps", id[..6], "--out", deck)).Expect(0);

        Assert.Contains(
            $"{10 * 19 + 12 * 9} atoms", File.ReadAllText(Path.Combine(deck, "start.data")), StringComparison.Ordinal);
    }
}
