using System.Collections.Immutable;
using System.Text.RegularExpressions;
using PercolationActors.Storage.Campaigns;
using PercolationActors.Storage.State;
using PercolationActors.Storage.Tables;

namespace PercolationActors.Storage.Tests;

/// <summary>
/// Holds the manual to the declarations. With PERCOLATE_WRITE_DOCS=1 it rewrites the tables that follow from them.
/// </summary>
public sealed partial class DeclarationTests
{
    [Fact]
    public void The_table_of_keys_is_that_of_the_declarations() =>
        HoldTable("docs/campaigns.md", "| key | default | allowed | meaning |",
        CampaignKeys.Sections.SelectMany(section => section.Keys.Select(RowOf).Prepend(
            $"| **`{section.Heading}`** | | | |")).Skip(1));

    [Fact]
    public void The_table_of_quantities_is_that_of_the_declarations() =>
        HoldTable("docs/tables.md", "| column | in | unit | meaning |", Quantities.All.Select(quantity =>
        {
            string tables = quantity.Combine switch { Combine.Mean => "both", Combine.Never => "`samples`", _ => "`points`" };
            string? unit = quantity.Label.Unit?.Replace(Label.Energy, "kT").Replace(Label.Time, "t₀");
            return $"| `{quantity.Column}` | {tables} | {unit} | {quantity.Label.Name}: {quantity.Meaning} |";
        }));

    [Fact]
    public void The_manual_names_every_other_column_and_every_flag_and_no_more()
    {
        var campaign = CampaignFile.Parse(
            "methods = 'theory'\nsystem = { binding = 'homo', box = 9 }\n"
            + "species.NAME = { sequence = 'S', count = 1 }\ngraph.p = 0", "a");
        string manual = File.ReadAllText(Checkout.PathOf("docs/tables.md"));
        string[] Listed(string heading) =>
        [
            .. manual.Split($"\n## {heading}\n")[1].Split("\n## ")[0].Split('\n')
            .Where(line => line.StartsWith("| `", StringComparison.Ordinal))
                .SelectMany(line => Code().Matches(line.Split('|')[1])).Select(match => match.Groups[1].Value.ToLowerInvariant())
                .Order(),
        ];
        string[] measured = [.. Quantities.All.SelectMany(quantity => new[] { quantity.Column, quantity.Column + "_err" })];
        string[] points = [.. TableSchemas.Points(campaign).Names];
        string[] held = points[Array.IndexOf(points, "n_a")..(Array.IndexOf(points, "graph_p") + 1)];

        Assert.Equal(points.Except(measured).Order(), Listed("points"));
        Assert.Equal(TableSchemas.Samples.Names.Except(measured).Order(), Listed("samples"));
        Assert.Equal(TableSchemas.ClusterSizes.Names.Order(), Listed("cluster_sizes"));
        Assert.Equal(TableSchemas.Thresholds(campaign).Names.Except(held[1..^1]).Order(), Listed("thresholds"));
        Assert.Equal(TableSchemas.Pairs(campaign).Names.Order(), Listed("pairs"));
        Assert.Equal(PhaseColumns.Profiles.Names.Order(), Listed("profiles"));
        Assert.Equal(PhaseColumns.StructureFactors.Names.Order(), Listed("structure_factors"));
        Assert.Equal(FlagCodes.Each(~Flag.None).Select(Names.Of).Order(), Listed("Flags"));
    }

    [Fact]
    public void A_new_quantity_is_stored_without_a_new_format()
    {
        var added = new Quantity("added", Combine.Mean, new("Added"), "");
        var plain = new Sample(new NetworkCounts(2, 1, 1, 2, 4, 0, 0, null), 0.5, null);
        Sample[] samples = [plain.With(added, 1.5), plain, plain.With(added, -2)];

        var read = ResultFormat.Decode(ResultFormat.Encode(new PartResult(samples, []))).Samples;

        Assert.Equal(samples, read);
        Assert.Equal([1.5, null, -2], read.Select(added.Of));
    }

    private static string RowOf(Key key)
    {
        string fallback = key.Default is string word ? $"`\"{word}\"`" : key.Default is { } number ? Key.Spell(number)
            : key.Example is null ? "" : "required";
        string? numbers = key.Numbers is not var (min, max, whole, above) ? null
            : $"{(whole ? "whole, " : "")}{(above ? "above " : "")}{Short(min)} to {Short(max)}";
        string allowed = string.Join(", ", key.Words.Select(choice => $"`\"{choice}\"`").Append(numbers).OfType<string>());
        return $"| `{key.Name}`{(key.Axis is null ? "" : " ★")} | {fallback} | {allowed} | {key.Meaning} |";
    }

    private static string Short(double number) => number < 1e6 ? $"{number:#,0.######}" : $"{number:0.#e0}";

    private static void HoldTable(string page, string header, IEnumerable<string> rows)
    {
        string path = Checkout.PathOf(page);
        var lines = File.ReadAllLines(path).ToImmutableList();
        int first = lines.IndexOf(header) + 2, count = lines.FindIndex(first, line => !line.StartsWith('|')) - first;
        string[] declared = [.. rows.Select(row => row.Replace("|  |", "| |").Replace("|  |", "| |"))];
        if (Environment.GetEnvironmentVariable("PERCOLATE_WRITE_DOCS") == "1")
            File.WriteAllLines(path, lines.RemoveRange(first, count).InsertRange(first, declared));
        else
            Assert.Equal(declared, lines.GetRange(first, count));
    }

    [GeneratedRegex("`([^`]+)`")]
    private static partial Regex Code();
}
