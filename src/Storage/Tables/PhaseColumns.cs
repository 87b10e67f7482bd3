namespace PercolationActors.Storage.Tables;

/// <summary>The tables and columns that tell how the beads are spread.</summary>
internal static class PhaseColumns
{
    public static Columns<(StatePoint Point, ProfileBin Bin)> Profiles { get; } =
        new Columns<(StatePoint Point, ProfileBin Bin)>()
        .Text("point_id", row => row.Point.Id)
        .Text("species", row => row.Bin.Species)
        .Number("z", row => row.Bin.Z)
        .Mean("concentration", row => row.Bin.Concentration);

    public static Columns<(PointResult Result, int Mode)> StructureFactors { get; } =
        new Columns<(PointResult Result, int Mode)>()
        .Text("point_id", row => row.Result.Point.Id)
        .Number("q", row => 2 * Math.PI * row.Mode / row.Result.Point.System.Box)
        .Mean(Quantities.StructureFactor.Column, row => row.Result.Summary[Quantities.StructureFactorAt(row.Mode)]);

    public static IEnumerable<(PointResult, int)> ModesOf(PointResult result) => Enumerable.InfiniteSequence(1, 1)
        .TakeWhile(mode => result.Summary[Quantities.StructureFactorAt(mode)] is not null).Select(mode => (result, mode));

    /// <summary>Each species' phases in a campaign with slabs, also in its laboratory unit.</summary>
    public static Columns<PointResult> Phases(this Columns<PointResult> columns, Campaign campaign)
    {
        var all = campaign.Values.ContainsKey(SystemKeys.Slab.Path) ? campaign.Points[0].System.Species : [];
        foreach (string name in all.Select(species => species.Name).Order(StringComparer.Ordinal))
        {
            var unit = campaign.Units.Of(SpeciesKeys.Concentration.PathFor(name)) ?? campaign.Units.Common;
            foreach (var of in new[] { Quantities.CDenseOf, Quantities.CDiluteOf, Quantities.CDiluteBoundOf })
            {
                void Add(MolarUnit? scale)
                {
                    Estimate? Value(PointResult row) => row.Summary[of(name)] is var (mean, error)
                        && (scale?.PerVolume(campaign.Units.BeadSize!.Value)
                            / row.Point.System.Species.First(species => species.Name == name).BackboneBeads ?? 1) is var factor
                        ? new(mean * factor, error * factor) : null;
                    string column = KeyNames.Column($"{SpeciesKeys.Section.Name}.{name}.{of(null).Column}", scale);
                    _ = of(null).HasError ? columns.Mean(column, Value) : columns.Number(column, row => Value(row)?.Mean);
                }

                Add(null);
                if (unit is not null)
                    Add(unit);
            }
        }

        return columns;
    }
}
