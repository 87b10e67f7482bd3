using System.Collections.Immutable;

namespace PercolationActors.Model.Campaigns;

/// <summary>What ties a campaign to the laboratory's units.</summary>
/// <param name="BeadSize">σ in nm; null if the file gives none.</param>
/// <param name="ByKey">The unit of each concentration that is given in one. Its values and thresholds are in that unit.</param>
public sealed record LabUnits(double? BeadSize, ImmutableDictionary<string, MolarUnit> ByKey)
{
    public static LabUnits None { get; } = new(null, []);

    public MolarUnit? Of(string key) => ByKey.GetValueOrDefault(key);

    /// <summary>For what belongs to no one key: the smallest that is used, or else mM. Null without a bead size.</summary>
    public MolarUnit? Common => BeadSize is null ? null : ByKey.Values.MinBy(unit => unit.InMillimolar) ?? MolarUnit.Millimolar;

    /// <summary>The column that has a key's values as the file gives them.</summary>
    public string ColumnOf(string key) => KeyNames.Column(key, Of(key));

    /// <summary>Where <see cref="Campaign.Values"/> has a key's unit.</summary>
    public static string PathOfUnit(string key) => $"{key}.unit";
}
