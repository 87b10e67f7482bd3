using System.Globalization;
using System.Text.RegularExpressions;
using PercolationActors.Scheduling;
using PercolationActors.Storage.Campaigns;

namespace PercolationActors.Host.Tests;

/// <summary>Every file in examples/. <see cref="Cluster.SlurmTests"/> runs the job scripts.</summary>
public sealed partial class ExampleTests
{
    private static readonly string Root = Checkout.PathOf("examples");

    public static TheoryData<string> CampaignFiles => [.. Files("*.toml")];

    [Theory]
    [MemberData(nameof(CampaignFiles))]
    public void A_campaign_is_valid_and_states_its_cost(string file)
    {
        var campaign = CampaignFile.Load(Path.Combine(Root, file));

        var stated = StatedCost().Match(campaign.Text);
        Assert.True(stated.Success);
        double beadSteps = stated.Groups[1].Success ? double.Parse(stated.Groups[1].Value, CultureInfo.InvariantCulture) : 0;
        Assert.Equal(Workload.Of(campaign).BeadSteps.Likely, beadSteps, 0.05 * beadSteps);
    }

    [Fact]
    public void Every_other_file_is_used_or_tested()
    {
        string users = string.Concat(Files("*.toml").Select(file => File.ReadAllText(Path.Combine(Root, file))))
            + File.ReadAllText(Checkout.PathOf("tests/Host.Tests/Cluster/SlurmTests.cs"))
            + File.ReadAllText(Checkout.PathOf("tests/Host.Tests/Cluster/RealSlurmTests.cs"))
            + string.Concat(Files("*.sbatch").Select(file => File.ReadAllText(Path.Combine(Root, file))));

        Assert.All(Files("*").Except(Files("*.toml")).Except(["README.md"]), file =>
            Assert.Contains(Path.GetFileNameWithoutExtension(file), users, StringComparison.Ordinal));
    }

    [Fact]
    public void The_index_lists_every_campaign_and_no_other() => Assert.Equal(
        Files("*.toml"),
        Listed().Matches(File.ReadAllText(Path.Combine(Root, "README.md")))
            .Select(link => link.Groups[1].Value).Order(StringComparer.Ordinal));

    [Fact]
    public async Task The_paper_s_gel_fractions_come_out()
    {
        using var scratch = new ScratchFolder();
        File.Copy(Path.Combine(Root, "paper/table2-gel-fraction.csv"), scratch.PathOf("table2-gel-fraction.csv"));

        string folder = await scratch.FinishAsync(File.ReadAllText(Path.Combine(Root, "paper/table2-gel-fraction.toml"))
            .Replace("realizations = 1000", "realizations = 2", StringComparison.Ordinal));

        var rows = Results.Query(folder, """
            select round(largest_fraction, 2) from points
            where method = 'theory' and n_b in (400, 1000, 4000, 8000) order by n_b
            """);
        Assert.Equal([0.59, 0.78, 0.49, 0.24], rows.Select(row => (double)row[0]!));
    }

    private static IEnumerable<string> Files(string pattern) => Directory.GetFiles(Root, pattern, SearchOption.AllDirectories)
        .Select(path => Path.GetRelativePath(Root, path).Replace('\\', '/')).Order(StringComparer.Ordinal);

    [GeneratedRegex(@"^# Cost: (?:no md|([\d.e]+) bead-steps).*\d (second|minute|hour|day)s? on one core",
        RegexOptions.Multiline)]
    private static partial Regex StatedCost();

    [GeneratedRegex(@"\]\(([^)]+\.toml)\)")]
    private static partial Regex Listed();
}
