using System.Collections.Immutable;

namespace PercolationActors.Storage.Campaigns;

/// <summary>One <c>attraction</c> key, and the types that it is for.</summary>
internal sealed record AttractionAxis(Axis Axis, int[] Types);

/// <summary>Reads the attractions of the <c>[beads]</c> tables, which go with either form of binding.</summary>
internal static class AttractionsReader
{
    /// <param name="declared">Null for the paper's models, whose letters are L and S.</param>
    public static ImmutableArray<AttractionAxis> Read(Setting section, KeyReader keys, BeadTypes types, BeadsFamily? declared)
    {
        var axes = ImmutableArray.CreateBuilder<AttractionAxis>();
        foreach (var (typed, table) in section.Entries.OrderBy(entry => BeadType.Sorted(entry.Key), StringComparer.Ordinal))
        {
            string name = BeadsReader.TypeName(typed);
            if (declared is null && name.AsSpan().ContainsAnyExcept('L', 'S'))
            {
                throw table.Error("with system.binding the only letters are L and S; write [beads.L] or [beads.S], or say with "
                    + "binds what binds and remove system.binding");
            }

            if (table[BeadKeys.Attraction.Name] is null)
                continue;
            int[] own = [.. from letter in name from side in new[] { Side.A, Side.B } select types.TypeOf(letter, side)];
            axes.Add(new(keys.Axis(table, BeadKeys.Attraction, name) with { Unnamed = 0 }, own));
        }

        return axes.ToImmutable();
    }
}
