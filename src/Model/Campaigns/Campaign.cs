using System.Collections.Concurrent;
using System.Collections.Immutable;

namespace PercolationActors.Model.Campaigns;

/// <summary>A campaign file, checked and with its sweep expanded.</summary>
/// <param name="Md">Null unless md is among the methods.</param>
/// <param name="Realizations">Of each random graph.</param>
/// <param name="Points">No two with one id. By method, then in ascending order of the swept keys, the last one fastest.</param>
/// <param name="SweptKeys">Keys with several values, such as <c>species.B.count</c>.</param>
/// <param name="Values">
/// Each key in effect (defaults too, but not <c>name</c>) with its values in one spelling, to tell what an edit changed.
/// </param>
/// <param name="Text">The file as it was written.</param>
public sealed record Campaign(
    string Name,
    long Seed,
    ImmutableArray<Method> Methods,
    MdSettings? Md,
    int Realizations,
    ImmutableArray<StatePoint> Points,
    ImmutableArray<string> SweptKeys,
    ImmutableSortedDictionary<string, ImmutableArray<string>> Values,
    string Text)
{
    private readonly ConcurrentDictionary<Dependents, string> idSuffixes = [];

    /// <summary>Null unless the file names one with <c>points</c>.</summary>
    public PointTable? Table { get; init; }

    public LabUnits Units { get; init; } = LabUnits.None;

    /// <summary>By the name that the file gives each FASTA file, the records that it uses, as a FASTA file.</summary>
    public ImmutableDictionary<string, string> Fastas { get; init; } = [];

    /// <summary>By the key of a sequence, the record that each of its values came from.</summary>
    public ImmutableDictionary<string, ImmutableArray<string>> Records { get; init; } = [];

    /// <summary>Null unless the file has one. The campaign's points are then those that it has chosen so far.</summary>
    public Search? Search { get; init; }

    /// <summary>
    /// A hash of all that a result depends on: its definition, and the keys that name it among their dependents.
    /// </summary>
    internal string ResultKey(Dependents results, FormattableString definition) =>
        ContentId.Of($"{FormattableString.Invariant(definition)}{idSuffixes.GetOrAdd(results, CampaignKeys.IdSuffix, this)}");

    /// <summary>Null unless that key's sequences are a FASTA file's.</summary>
    public string? RecordOf(string key, string sequence) =>
        Records.TryGetValue(key, out var names) ? names[Values[key].IndexOf(sequence)] : null;

    public Campaign With(Choices chosen) =>
        Search?.With(chosen) is { } search ? this with { Search = search, Points = search.Points } : this;
}

/// <summary>The table that lists a campaign's points.</summary>
/// <param name="Keys">In the order of the columns.</param>
/// <param name="Csv">Its distinct rows, with commas and decimal points however they were saved.</param>
public sealed record PointTable(ImmutableArray<string> Keys, string Csv)
{
    /// <summary>The headings of columns that hold remarks.</summary>
    public ImmutableArray<string> LeftOut { get; init; } = [];
}
