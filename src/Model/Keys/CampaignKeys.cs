using System.Collections.Immutable;

namespace PercolationActors.Model.Keys;

/// <summary>The keys at the top of a campaign file, and the way to all others.</summary>
public static class CampaignKeys
{
    public static readonly Section Top = new("");

    public static readonly Key Name = new(Top, "name", Dependents.None, Edit.Free, "1–100 characters; by default the file's");

    public static readonly Key Seed = new(Top, "seed", Dependents.All & ~Dependents.Theory, Edit.Fixed, "a 64-bit integer")
    { Default = 1L };

    public static readonly Key Methods = new(Top, "methods", Dependents.None, Edit.KeepPoints,
        "a list of these: " + string.Join(", ", Method.All.Select(method => method.Title)))
    { Words = [.. Method.All.Select(method => method.Name)], Example = "[\"md\"]" };

    public static readonly Key Points = new(Top, "points", Dependents.None, Edit.KeepPoints,
        "the path of a [table of points](#tables-of-points)");

    /// <summary>These were in ids before they were declared, in spellings that must stay.</summary>
    private static readonly string[] SpelledInIds =
    [
        "seed", "system.binding", "system.bond", "species.side",
        "md.time_step", "md.friction", "md.equilibrate", "md.sample_every",
    ];

    public static ImmutableArray<Section> Sections { get; } =
    [
        Top, SystemKeys.Section, BeadKeys.Section, SpeciesKeys.Section,
        .. Method.All.SelectMany(method => method.Keys).Select(key => key.Section).Distinct(), SearchKeys.Section,
    ];

    public static ImmutableArray<Key> All { get; } = [.. Sections.SelectMany(section => section.Keys)];

    /// <param name="path">Such as <c>species.B.count</c>.</param>
    public static Key? Find(string path) =>
        path.Split('.') is var parts && parts is ["beads", _, "binds", _] ? BeadKeys.Binds
        : parts.Length > 1 ? All.FirstOrDefault(key => key.Path == $"{parts[0]}.{parts[^1]}")
        : Top.Keys.Concat(SeriesKeys.Section.Keys).FirstOrDefault(key => key.Name == path);

    /// <summary>
    /// What those results' keys hash beside the point, which holds all that can be swept. A key at its default adds nothing,
    /// so a new key leaves released results valid.
    /// </summary>
    internal static string IdSuffix(Dependents results, Campaign campaign) => string.Concat(
        from entry in campaign.Values
        let key = Find(entry.Key)
        where key is { Axis: null } && (key.Dependents & results) != 0 && !SpelledInIds.Contains(key.Path)
        where key.Default is null || entry.Value[0] != Key.Spell(key.Default)
        select $" {entry.Key}={entry.Value[0]}");
}
