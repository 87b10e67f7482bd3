using System.Text;
using PercolationActors.Storage.Campaigns;
using static PercolationActors.Storage.Tests.Campaigns.CampaignText;

namespace PercolationActors.Storage.Tests.Campaigns;

public class CampaignErrorTests
{
    [Theory]
    [InlineData("box = 80", "bxo = 80", "5: system.bxo: unknown key; the nearest is box")]
    [InlineData("[system]", "[sistem]", "3: sistem: unknown key; the nearest is system")]
    [InlineData("[md]\n", "", "13: species.B.equilibrate: unknown key; equilibrate belongs under [md]")]
    [InlineData("[graph]", "[graph]\nmethod = 1", "17: graph.method: unknown key; methods belongs at the top")]
    [InlineData("step = 200", "stop = 200", "12: species.B.count.stop: unknown key; the nearest is step")]
    [InlineData("box = 80", "box = 80\nBox = 40", "6: system.Box: given twice, first on line 5")]
    [InlineData("[species.B]", "[species.a]", "10: species.A: given twice, first on line 7")]
    [InlineData("box = 80", "box = 80\nbox.from = 1", "6: system.box: given twice")]
    [InlineData("[species.B]", "[[species.B]]", "10: species.B: double brackets")]
    [InlineData("[species.A]", "[species]", "8: species.sequence: a species is a table with a name")]
    [InlineData("box = 80\n", "", "3: system.box: missing")]
    [InlineData("binding_energy = 6\n", "", "3: system.binding_energy: missing")]
    [InlineData("collect = 4000\n", "", "13: md.collect: missing")]
    [InlineData("[species.B]", "[species.linker]", "10: species.linker.side: missing")]
    [InlineData("\"rgg\"", "\"mc\"", "2: methods: \"mc\" is not allowed; choose from \"md\", \"rgg\", \"rg\", \"theory\"")]
    [InlineData("\"md\", ", "", "17: graph.p: \"measured\" needs md")]
    [InlineData("\"measured\"", "[0.5,\n1.5]", "18: graph.p: 1.5 is out of range; give a number from 0 to 1")]
    [InlineData("box = 80", "box = nan", "5: system.box: nan is not a finite number")]
    [InlineData("box = 80", "box = -inf", "5: system.box: -inf is not a finite number")]
    [InlineData("box = 80", "box = \"80\"", "5: system.box: \"80\" is not allowed; give \"auto\", or a number")]
    [InlineData("box = 80", "box = \"auto\"", "9: species.A.count: system.box = \"auto\" needs concentrations")]
    [InlineData("\"(S L10)2 S\"", "[]", "11: species.B.sequence: the list is empty")]
    [InlineData("\"(S L10)2 S\"", "[\"S\",\n\"X\"]", "12: species.B.sequence: \"X\": unexpected 'X'")]
    [InlineData("count = 250", "count = 250\ndispersity = 0.5", "10: species.A.dispersity: 0.5 is out of range")]
    [InlineData("box = 80", "box = []", "5: system.box: the list is empty")]
    [InlineData("box = 80", "box = 3.9", "5: system.box: 3.9 is out of range; give a number from 5 to 10,000")]
    [InlineData("count = 250", "count = 250.5", "9: species.A.count: 250.5 is not whole")]
    [InlineData("count = 250", "count = 250\nconcentration = 0.1", "10: species.A.concentration: count is given too, on line 9")]
    [InlineData("count = 250", "count = 250\narms = [3, 13]", "10: species.A.arms: 13 arms do not fit")]
    [InlineData(
        "count = 250", "count = 250\nside = \"B\"", "7: species: hetero binding needs a species on each side, and side A")]
    [InlineData("count = 250", "count = 3e8", "9: species.A.count: the system has 300,000,400 chains; the limit for graphs")]
    [InlineData("count = 250", "count = 20000", "9: species.A.count: 1,309,200 beads in a box of 80 are a density of 2.557")]
    [InlineData("(S L10)2 S", "(S L10 S", "11: species.B.sequence: \"(S L10 S\": '(' is never closed")]
    [InlineData("[md]", "[species.\"B-\"]\n[md]", "13: species.B-: it would share the column species_b_count with species.B")]
    [InlineData("step = 200", "step = 0", "12: species.B.count: step = 0 never leads")]
    [InlineData("step = 200", "step = 200, points = 3", "12: species.B.count: a range needs from, to, and either step or points")]
    [InlineData("step = 200", "step = 200, log = true", "12: species.B.count: log = true does not go with step")]
    [InlineData("to = 1000", "to = 1e9", "12: species.B.count: its 4,999,999 values take the sweep above the limit")]
    [InlineData("box = 80", "box = { from = 80, to = 90, points = 62501 }", "5: system.box: the sweep has 1,000,016 points")]
    [InlineData("collect = 4000", "collect = 10", "15: md.collect: 10 is too short for one sample")]
    [InlineData("collect = 4000", "collect = 1e9", "13: md.sample_every: 25 gives 40,000,000 samples")]
    [InlineData("collect = 4000", "collect = [1, 2]", "15: md.collect: a list is not allowed here")]
    [InlineData("[md]", "[md]\ntime_step = 0", "14: md.time_step: 0 is out of range; give a number above 0")]
    [InlineData("[md]", "[md]\ntime_step = 1e-300", "15: md.equilibrate: at time_step = 1E-300")]
    [InlineData("[md]", "[md]\nprecision = 0.1", "14: md.precision: is for automatic runs")]
    [InlineData("[md]", "[md]\ncatalyst = 1", "14: md.catalyst: ")]
    [InlineData("[md]", "[md]\ncatalyst = true\nfriction = 0", "15: md.friction: automatic runs and the catalyst need")]
    [InlineData("[md]", "[md]\nfriction = -1", "14: md.friction: -1 is out of range")]
    [InlineData("energy = 6", "energy = 6,5", "6: not valid TOML: `binding_energy = 6,5`: write numbers with a decimal point")]
    [InlineData("energy = 6", "energy = .5", "6: not valid TOML: `binding_energy = .5`: a decimal point needs a digit")]
    [InlineData("\"hetero\"", "hetero", "4: not valid TOML: `binding = hetero`: write text in double quotes")]
    [InlineData("\"hetero\"", "“hetero”", "4: not valid TOML: `binding = “hetero”`: it has typographic quotes")]
    [InlineData("\"theory\"]", "\"theory\"", "3: not valid TOML: `[system]`: a list here or above lacks")]
    public void An_error_names_the_line_the_key_and_the_cause(string old, string edited, string message) =>
        Assert.StartsWith("gel.toml:" + message, Refusal(old, edited));

    [Fact]
    public void Each_system_of_a_sweep_must_be_possible()
    {
        Assert.Contains("holds no chain", Refusal("count = 250", "count = 0", "from = 400", "from = 0"));
        Assert.Contains("the limit for md is 60,000,000", Refusal("box = 80", "box = 1000", "count = 250", "count = [1, 4e6]"));
        Assert.Contains(
            "homo binding has side A only", Refusal("\"hetero\"", "\"homo\"", "count = 250", "count = 250\nside = \"B\""));
        Assert.Contains("the limit is 1,000,000,000", Refusal("box = 80", "box = 1e4", "count = 250", "concentration = 1"));
        // 9,000 chains are a density of 1.14 without their side beads.
        Assert.Contains("density", Refusal("\"hetero\"", "\"homo\"", "count = 250", "count = 9000"));
    }

    [Fact]
    public void A_limit_binds_only_the_methods_that_need_it()
    {
        Assert.Equal(0.05, Parse("[md]", "[md]\ntime_step = 0.05").Md!.TimeStep);
        string[] Huge(string method, string count) =>
            [AllMethods, method, "\"measured\"", "0.2", "count = 250", $"count = {count}"];
        Assert.Equal(4, Parse(Huge("\"rg\"", "1e6")).Points.Length);
        Assert.Contains("or give graph.cutoff a number", Refusal(Huge("\"rgg\"", "1e6")));
        Assert.Equal(4, Parse(Huge("\"theory\"", "5e8")).Points.Length);
        Assert.Contains("the limit for graphs", Refusal(Huge("\"rg\"", "5e8")));
    }

    [Theory]
    [InlineData("box = ", "[", "5: lists and tables nest more than 16 deep")]
    [InlineData("box = ", "{a=", "5: lists and tables nest more than 16 deep")]
    [InlineData("", "a.", "5: system.a: has more than 16 dotted parts")]
    public void Deep_nesting_does_not_overflow_the_stack(string start, string level, string message) => Assert.StartsWith(
        "gel.toml:" + message, Refusal("box = 80", start + string.Concat(Enumerable.Repeat(level, 50_000)) + "a = 1"));

    [Fact]
    public void Every_mutant_is_a_campaign_or_a_message_that_names_the_file()
    {
        string[] originals =
            [Full, CampaignTemplates.For("homo"), CampaignTemplates.For("protein"),
                Edit("\"measured\"", "{ from = 0.1, to = 1, points = 3, log = true }")];
        string[] pieces =
        [
            "[", "]", "[[", "{", "}", "(", ")", "\"", "'", "\"\"\"", "=", ",", ".", "\n", "\r", "#", "\\",
            "\\uD800", "\uD800", "\0", "-", "é",
            "0", "-1", "1e308", "5e-324", "1e-9", "1e9", "nan", "inf", "true", "9223372036854775807", "0x",
            "1979-05-27", "07:32:00", "9999-99-99T99:99:99Z",
            "[]", "{}", "[[1]]", "\"\"", "{ from = 0, to = 1, step = 0.5 }", "\narms = 12\n", "\n[species.C]\n",
        ];
        var random = new Random(2);
        int accepted = 0, refused = 0;
        for (int mutant = 0; mutant < 10_000; mutant++)
        {
            string text = originals[mutant % originals.Length];
            for (int edits = random.Next(1, 4); edits > 0; edits--)
                text = Mutate(text, pieces[random.Next(pieces.Length)], random);
            switch (Record.Exception(() => Assert.NotEmpty(CampaignFile.Parse(text, "gel.toml").Points)))
            {
                case null:
                    accepted++;
                    break;
                case InputException e:
                    Assert.Matches(@"^gel\.toml:[1-9]\d*: [^\n]+$", e.Message);
                    refused++;
                    break;
                case var other:
                    Assert.Fail($"{other}\n{text}");
                    break;
            }
        }
        Assert.True(accepted > 500 && refused > 500, $"{accepted} accepted, {refused} refused");
    }

    private static string Mutate(string text, string piece, Random random)
    {
        int at = random.Next(text.Length), length = Math.Min(random.Next(1, 20), text.Length - at);
        int value = text.IndexOf('=', at) + 1, valueLength = Math.Max(0, text.AsSpan(value).IndexOfAny(",}\n"));
        var mutant = new StringBuilder(text);
        return (random.Next(5) switch
        {
            0 => mutant.Insert(at, piece),
            1 => mutant.Remove(at, length).Append('\n'),
            2 => mutant.Insert(random.Next(text.Length), text.AsSpan(at, length)),
            _ => mutant.Remove(value, valueLength).Insert(value, piece),
        }).ToString();
    }
}
