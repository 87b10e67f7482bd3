using System.Text.RegularExpressions;

namespace PercolationActors.Host.Tests;

/// <summary>Each flag's remedy, applied as its message gives it, takes the flag away.</summary>
public sealed class AdviceTests
{
    private const string Chains = """
        methods = ["md"]
        system = { binding = "hetero", box = 9, binding_energy = 3 }
        species.A = { sequence = "(L S)4 L", concentration = 0.08 }
        species.B = { sequence = "(S L2)2 S", concentration = 0.07 }

        """;

    private const string Graph = """
        methods = ["rgg"]
        system = { binding = "homo", box = 30 }
        species.A = { sequence = "(L3 S)8 L3", concentration = 0.3 }
        graph = { p = 0.3, cutoff = 6, realizations = 20 }

        """;

    /// <summary>The flag, a campaign that has it, its advice, and the edit that follows that; $1 is the advised value.</summary>
    private static readonly (Flag Flag, string Campaign, string Advice, string Old, string New)[] Cases =
    [
        (Flag.NotEquilibrated, Chains + "md = { equilibrate = 200, collect = 10, sample_every = 5 }",
            "raise md.collect", "collect = 10", "collect = 2000"),
        (Flag.NotEquilibrated, Chains + "md = { catalyst = true, equilibrate = 50, collect = 1500 }",
            @"raise md.equilibrate to (\d+)", "equilibrate = 50", "equilibrate = $1"),
        (Flag.FewSamples, Chains + "md = { equilibrate = 200, collect = 200, sample_every = 2 }",
            "raise md.collect or md.replicas", "collect = 200", "collect = 2000"),
        (Flag.NotConverged, Chains + "md = { longest = 1700, precision = 0.04 }",
            @"raise md.longest to (\d+)", "longest = 1700", "longest = $1"),
        (Flag.NoBonds, Chains.Replace("energy = 3", "energy = 0.01").Replace("0.08", "0.04").Replace("0.07", "0.03")
            + "md = { equilibrate = 1000, collect = 20, sample_every = 10 }",
            "raise the binding energy", "energy = 0.01", "energy = 9"),
        (Flag.Crowded, """
            methods = ["md"]
            system = { binding = "homo", box = 6, binding_energy = 8 }
            species.A = { sequence = "S", count = 21 }
            md = { equilibrate = 200, collect = 50, time_step = 0.002 }
            """, "put linkers on both sides of each sticker", "\"S\"", "\"L S L\""),
        (Flag.Crowded, """
            methods = ["md"]
            system = { binding = "homo", box = 6, binding_energy = 6, bond = "harmonic" }
            species.A = { sequence = "L S L", count = 32 }
            md = { equilibrate = 300, collect = 100 }
            """, "need system.bond = \"(fene)\"", "harmonic", "$1"),
        (Flag.SmallBox, Chains.Replace("(L S)4 L", "(L5 S)10 L5") + "md = { equilibrate = 10, collect = 50 }",
            @"raise system.box to (\d+)", "box = 9", "box = $1"),
        (Flag.SmallBox, Graph.Replace("box = 30", "box = 11"), @"raise system.box to (\d+)", "box = 11", "box = $1"),
        (Flag.GraphUnreliable, Graph.Replace("(L3 S)8 L3", "L14 S8 L13").Replace("box = 30", "box = 16, binding_energy = 8"),
            "use md", "[\"rgg\"]", "[\"md\"]\nmd = { equilibrate = 5, collect = 10, sample_every = 5 }"),
        (Flag.UncertainCrossing, Graph.Replace("p = 0.3", "p = 0.27").Replace("= 0.3", "= [0.15, 0.3]"),
            "widen the range", "0.3]", "0.3, 0.5]"),
        (Flag.Demixed, """
            methods = ["md"]
            system.box = 14
            beads.G.attraction = 1.5
            species.A = { sequence = "G2", count = 150 }
            md = { equilibrate = 150, collect = 50, sample_every = 5 }
            """, "lower the attraction", "attraction = 1.5", "attraction = 0.3"),
    ];

    public static TheoryData<int, Flag> All => [.. Cases.Select((each, i) => (i, each.Flag))];

    /// <summary>Warnings about a file that was read have no remedy in common.</summary>
    [Fact]
    public void Every_flag_of_a_campaign_has_a_case() => Assert.Equal(
        Enum.GetValues<Flag>().Except([Flag.None, Flag.ReadWarning]), Cases.Select(each => each.Flag).Distinct().Order());

    [Theory]
    [MemberData(nameof(All))]
    public async Task Following_the_advice_removes_the_flag(int index, Flag flag)
    {
        var (_, campaign, advice, old, edit) = Cases[index];
        using ScratchFolder first = new(), second = new();
        string table = flag == Flag.UncertainCrossing ? "thresholds where criterion = 'spanning' and" : "points where";
        string flagged = $"select message from {table} flags like '%{Names.Of(flag)}%'";

        var said = Regex.Match(Results.Single<string>(await first.FinishAsync(campaign), flagged), advice);
        Assert.True(said.Success);
        string mended = campaign.Replace(old, said.Result(edit), StringComparison.Ordinal);

        // An edit that the folder's results rest on is refused, with the advice to take a new folder.
        var again = await first.RunAsync(mended);
        Assert.True(again.ExitCode == 0 || again.Error.Contains("--out", StringComparison.Ordinal), again.Error);
        Assert.Empty(Results.Query(again.ExitCode == 0 ? first.Out() : await second.FinishAsync(mended), flagged));
    }
}
