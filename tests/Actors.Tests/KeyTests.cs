using System.Globalization;
using PercolationActors.Storage.Campaigns;

namespace PercolationActors.Actors.Tests;

/// <summary>Varies each declared key, and looks at which stored results would be found again.</summary>
public sealed class KeyTests
{
    private static readonly Dictionary<string, string> Base = new()
    {
        ["methods"] = "['md', 'rgg', 'rg', 'theory']",
        ["system.binding"] = "'hetero'",
        ["system.bond"] = "'harmonic'",
        ["system.box"] = "20",
        ["system.binding_energy"] = "6",
        ["species.A.sequence"] = "'(L2 S)4'",
        ["species.A.concentration"] = "0.03",
        ["species.B.sequence"] = "'S L S'",
        ["species.B.count"] = "30",
        ["species.C.sequence"] = "'S L S L S'",
        ["species.C.count"] = "10",
        ["species.C.side"] = "'A'",
        ["md.equilibrate"] = "100",
        ["md.collect"] = "100",
        ["graph.p"] = "0.2",
        ["graph.cutoff"] = "5",
    };

    private static readonly Dictionary<string, string> Automatic =
        new(Base.Where(key => !key.Key.StartsWith("md.", StringComparison.Ordinal)));

    private static readonly Dictionary<string, string> Typed = new(
        Base.Where(key => !key.Key.Contains("binding") && !key.Key.EndsWith("side", StringComparison.Ordinal)
            && key.Key != "species.B.sequence"))
    {
        ["beads.S.binds.S"] = "6",
        ["species.B.fasta"] = "'b.fasta'",
        ["species.B.record"] = "'one'",
    };

    private static readonly Key[] TypedKeys = [BeadKeys.Binds, SpeciesKeys.Fasta, SpeciesKeys.Record];

    private static readonly Key[] AutomaticKeys = [MdKeys.Precision, MdKeys.Longest];

    /// <summary>For the keys whose other value cannot be told from their declaration.</summary>
    private static readonly Dictionary<Key, string[]> Edits = new()
    {
        [CampaignKeys.Name] = ["name", "'other'"],
        [CampaignKeys.Seed] = ["seed", "2"],
        [CampaignKeys.Methods] = ["methods", "['theory', 'rg', 'rgg', 'md']"],
        [CampaignKeys.Points] = ["points", "'points.csv'"],
        [SystemKeys.Binding] = ["system.binding", "'homo'", "species.B.side", "'A'"],
        [SystemKeys.Bond] = ["system.bond", "'fene'"],
        [SpeciesKeys.Sequence] = ["species.B.sequence", "'S L S S'"],
        [SpeciesKeys.Side] = ["species.C.side", "'B'"],
        [SystemKeys.BeadSize] = ["system.bead_size", "'0.6 nm'"],
        [BeadKeys.Binds] = ["beads.S.binds.S", "7"],
        [SpeciesKeys.Fasta] = ["species.B.fasta", "'./b.fasta'"],
        [SpeciesKeys.Record] = ["species.B.record", "'same'"],
        [SearchKeys.First] = ["search.first", "[40]"],
        [MdKeys.Catalyst] = ["md.catalyst", "true"],
        [MdKeys.TrajectoryEvery] = ["md.trajectory_every", "50"],
    };

    public static TheoryData<string> Keys => [.. CampaignKeys.All.Except([SystemKeys.Slab]).Select(key => key.Path)];

    [Theory]
    [MemberData(nameof(Keys))]
    public void Exactly_the_results_that_depend_on_a_key_change_with_it(string path)
    {
        var key = CampaignKeys.Find(path)!;
        Dictionary<string, string> before = new(AutomaticKeys.Contains(key) ? Automatic : TypedKeys.Contains(key) ? Typed : Base);
        if (key.Section == SearchKeys.Section)
            (before["search.vary"], before["search.between"], before["search.max_points"]) =
                ("'species.B.count'", "[30, 60]", "40");
        var after = new Dictionary<string, string>(before);
        foreach (string[] edit in EditOf(key, before).Chunk(2))
            after[edit[0]] = edit[1];

        var (old, now) = (ResultKeys(before), ResultKeys(after));

        Assert.Equal(5, old.Count);
        var changed = old.Where(results => !results.Intersect(now[results.Key]).Any()).Select(results => results.Key);
        Assert.Equal(key.Dependents, changed.Aggregate(Dependents.None, (all, each) => all | each));
    }

    // Only md takes a slab.
    [Fact]
    public void A_slab_s_length_changes_its_results()
    {
        static string Stored(int slab) => new Plan(CampaignFile.Parse(
            $"methods = ['md']\nsystem = {{ box = 14, slab = {slab} }}\nbeads.G.attraction = 1\n"
            + "species.A = { sequence = 'G', count = 2000 }", "a.toml")).Missing(CampaignState.Empty).Single().Parts()
                .Single().Key;

        Assert.Distinct([Stored(1), Stored(5), Stored(6)]);
    }

    [Fact]
    public void A_key_written_at_its_default_changes_no_result()
    {
        var spelled = new Dictionary<string, string>(Base);
        foreach (var key in CampaignKeys.All.Except(AutomaticKeys))
        {
            if (key.Default is not null && key.Section != SearchKeys.Section)
                spelled.TryAdd(PathOf(key), key.Default is string word ? $"'{word}'" : Key.Spell(key.Default));
        }

        Assert.Equal(ResultKeys(Base).SelectMany(keys => keys), ResultKeys(spelled).SelectMany(keys => keys));
    }

    [Fact]
    public void So_does_a_key_at_the_default_of_an_automatic_run()
    {
        var spelled = new Dictionary<string, string>(Automatic)
        {
            ["md.catalyst"] = "true",
            ["md.friction"] = "0.1",
            ["md.sample_every"] = "5",
            ["md.precision"] = "0.05",
            ["md.longest"] = "50000",
        };

        Assert.Equal(ResultKeys(Automatic).SelectMany(keys => keys), ResultKeys(spelled).SelectMany(keys => keys));
    }

    private static string PathOf(Key key) =>
        key.PathFor(key == BeadKeys.Attraction ? "L"
            : key.Section != SpeciesKeys.Section ? null : key == SpeciesKeys.Concentration ? "A" : "B");

    private static string[] EditOf(Key key, Dictionary<string, string> values) =>
        Edits.GetValueOrDefault(key) ?? (
            key == SearchKeys.Vary ? [key.Path, "'species.C.count'", "search.between", "[10, 20]"]
            : key == SearchKeys.Between ? [key.Path, "[30, 90]"]
            : [PathOf(key), Key.Spell(Math.Max(key.Numbers!.Value.Whole ? 1 : 0.001,
                Convert.ToDouble(values.GetValueOrDefault(PathOf(key)) ?? key.Default, CultureInfo.InvariantCulture)) * 2)]);

    /// <summary>The run that finds a cutoff comes only without md, so it takes a second campaign.</summary>
    private static ILookup<Dependents, string> ResultKeys(Dictionary<string, string> values)
    {
        using var scratch = new ScratchFolder();
        scratch.Write("b.fasta", ">one\nSLS\n>same\nsls");
        scratch.Write("points.csv", "box\n20\n");
        Plan PlanOf(Dictionary<string, string> keys) => new(CampaignFile.Parse(
            string.Join('\n', keys.Select(key => $"{key.Key} = {key.Value}")), scratch.PathOf("test.toml")));
        var plan = PlanOf(values);
        var methods = plan.Campaign.Points.ToDictionary(point => point.Id, point => point.Method);
        var cutoffRuns = PlanOf(new(values) { ["methods"] = "['rgg']", ["graph.cutoff"] = "'auto'" })
            .Missing(CampaignState.Empty);
        return plan.Missing(CampaignState.Empty).SelectMany(work => work.Parts())
            .Select(part => (methods[part.PointId].Results, part.Key))
            .Concat(cutoffRuns.SelectMany(work => work.Parts()).Select(part => (Results: Dependents.CutoffRun, part.Key)))
            .ToLookup(part => part.Results, part => part.Key);
    }
}
