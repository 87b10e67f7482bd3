using System.Text.Json;
using PercolationActors.Storage;
using PercolationActors.Storage.State;
using PercolationActors.Storage.Tables;

namespace PercolationActors.Report.Reading;

/// <summary>What made a folder's tables, and how far it has come.</summary>
/// <param name="Text">The campaign file, or the options of <c>analyze</c>.</param>
/// <param name="Version">Of the program that wrote the tables.</param>
internal sealed record Origin(string Name, string Text, string Version, CampaignStatus? Status)
{
    /// <summary>Null for an analysis, and where only the tables are left.</summary>
    public Campaign? Campaign { get; private init; }

    /// <param name="campaign">Spares reading the folder's copy.</param>
    public static async Task<(Origin Origin, ResultSet ResultSet)> ReadAsync(ResultsFolder folder, Campaign? campaign)
    {
        campaign ??= folder.HasCampaign ? folder.LoadCampaign() : null;
        var status = File.Exists(folder.StatusFile) ? CampaignStatus.Read(folder) : null;
        // A run writes its first tables a moment after it starts.
        bool hasTables = status?.State == RunState.Finished || TableReader.Exists(folder, TableNames.Points);
        var points = hasTables ? await TableReader.ReadAllAsync(folder, TableNames.Points) : [];
        var thresholds = hasTables ? await TableReader.ReadAllAsync(folder, TableNames.Thresholds) : [];
        var metadata = hasTables ? await TableReader.ReadMetadataAsync(folder, TableNames.Points) : null;
        // An analysis has no campaign, nor have tables that were copied without their state.
        var keys = campaign?.SweptKeys
            ?? [.. SequenceKeys(points), .. thresholds.Select(row => row.Text("variable")!).Distinct()];
        IReadOnlyList<string> ValuesOf(string key) => campaign?.Values.GetValueOrDefault(key, [])
            ?? (CampaignKeys.Find(key)?.SweepsText == true ? [.. Texts(points, KeyNames.Column(key))] : []);
        GivenKey Given(string key) => new(key, ValuesOf(key))
        {
            Unit = campaign?.Units.Of(key)
                ?? MolarUnit.Named(
                    thresholds.Where(row => row.Text("variable") == key).Select(row => row.Text("unit")).FirstOrDefault()),
            Records = campaign?.Records.GetValueOrDefault(key, []) ?? [],
        };
        var results = new ResultSet(points, thresholds, keys.Select(Given)) { Declared = campaign?.Points[0].System.Declared };
        string text = campaign?.Text ?? metadata?.GetValueOrDefault(Provenance.CampaignKey) ?? "";
        var origin = new Origin(
            metadata?.GetValueOrDefault(Provenance.NameKey) ?? status?.Name ?? Path.GetFileName(folder.Root),
            results.IsAnalysis ? OptionLines(text) : text,
            metadata?.GetValueOrDefault(Provenance.VersionKey) ?? Product.Version, status);
        return (origin with { Campaign = campaign }, results);
    }

    /// <summary>One <c>key = value</c> a line, without the options that were not given.</summary>
    private static string OptionLines(string json)
    {
        static string Written(JsonElement value) =>
            value.ValueKind == JsonValueKind.Array ? string.Join(", ", value.EnumerateArray()) : value.ToString();
        try
        {
            var options = JsonSerializer.Deserialize<OrderedDictionary<string, JsonElement>>(json) ?? [];
            return string.Join('\n', options.Where(option => option.Value.ValueKind != JsonValueKind.Null)
                .Select(option => $"{option.Key} = {Written(option.Value)}"));
        }
        catch (JsonException)
        {
            // Another program has rewritten the tables.
            return json;
        }
    }

    private static IEnumerable<string> SequenceKeys(List<StoredRow> points) =>
        from column in points.Take(1).SelectMany(row => row.Block.Names)
        where column.EndsWith("_sequence", StringComparison.Ordinal) && Texts(points, column).Skip(1).Any()
        select SpeciesKeys.Sequence.PathFor(column["species_".Length..^"_sequence".Length]);

    private static IEnumerable<string> Texts(List<StoredRow> points, string column) =>
        points.Select(row => row.Text(column)).OfType<string>().Distinct();
}
