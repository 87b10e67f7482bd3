namespace PercolationActors.Storage.Tables;

/// <summary>The columns of each table. Users' scripts rely on them: add, but never rename or remove.</summary>
internal static class TableSchemas
{
    public static Columns<SampleRow> Samples { get; } = new Columns<SampleRow>()
        .Text("point_id", row => row.Point.Id)
        .Text("method", row => row.Point.Method.Name)
        .Integer("replica", row => row.Replica)
        .Integer("sample", row => row.Index)
        .Each(Quantities.All.Where(quantity => quantity.Combine != Combine.Derived), (columns, quantity) => quantity.IsCount
            ? columns.Integer(quantity.Column, row => (long?)quantity.Of(row.Sample))
            : columns.Number(quantity.Column, row => quantity.Of(row.Sample)));

    public static Columns<(StatePoint Point, SizeShare Share)> ClusterSizes { get; } =
        new Columns<(StatePoint Point, SizeShare Share)>()
        .Text("point_id", row => row.Point.Id)
        .Text("method", row => row.Point.Method.Name)
        .Integer("size", row => row.Share.Size)
        .Mean("clusters_per_chain", row => new(row.Share.ClustersPerChain, row.Share.Error));

    public static Columns<PairRow> Pairs(Campaign campaign) => new Columns<PairRow>()
        .Text("point_id", row => row.Point.Id)
        .Text("method", row => row.Point.Method.Name)
        .Text("bead_1", row => row.First)
        .Text("bead_2", row => row.Second)
        .Mean("bonds", row => row.Bonds)
        .Mean("kd", row => row.Kd)
        .Each(new[] { campaign.Units.Common }.OfType<MolarUnit>(),
            (columns, unit) => columns.Mean(KeyNames.Column("kd", unit), row =>
            row.Kd is var (kd, error) && unit.PerVolume(campaign.Units.BeadSize!.Value) is var scale
                ? new(kd * scale, error * scale) : null));

    public static Columns<PointResult> Points(Campaign campaign) => new Columns<PointResult>()
        .Text("point_id", row => row.Point.Id)
        .Text("system_id", row => row.Point.SystemId)
        .Text("method", row => row.Point.Method.Name)
        .Text("backend", row => row.Backend)
        .Text("source", row => row.Point.Source?.Path)
        .Text("status", row => Names.Of(row.Summary.Status))
        .Text("message", row => row.Summary.Message)
        .System(campaign, row => (row.Point, []))
        .Number("cutoff", row => row.Cutoff)
        .Number("graph_p", row => row.Point.P)
        .Integer("samples", row => row.Summary.Samples)
        .Each(Quantities.All.Where(quantity => quantity.Combine != Combine.Never), (columns, quantity) => quantity.HasError
            ? columns.Mean(quantity.Column, row => row.Summary[quantity])
            : columns.Number(quantity.Column, row => row.Summary[quantity]?.Mean))
        .Text("flags", row => FlagCodes.Spell(row.Summary.Flags))
        .LaterKeys(campaign, row => (row.Point, []))
        .Phases(campaign)
        .Each(campaign.SweptKeys.Intersect([SeriesKeys.Parameter.Path]), (columns, key) =>
            columns.Number(key, row => row.Point.Coordinates[0]))
        // Where version 0.1 had it, for scripts that count columns.
        .Boolean("equilibrated", row => row.Summary.Equilibrated, after: Quantities.BondLifetime.Column);

    public static Columns<Threshold> Thresholds(Campaign campaign) =>
        new Columns<Threshold>()
            .Text("method", row => row.Line.Method.Name)
            .Text("criterion", row => Names.Of(row.Criterion))
            .Text("variable", row => row.Variable)
            .Text("direction", row => row.Direction is { } direction ? Names.Of(direction) : null)
            .Number("value", row => row.Value)
            .Number("value_err", row => row.ValueError)
            .Number("p_a", row => row.PA)
            .Number("p_b", row => row.PB)
            .Number("fisher_exponent", row => row.Fisher?.Tau)
            .Number("fisher_exponent_err", row => row.Fisher?.Error)
            .Integer("fisher_exponent_from", row => row.Fisher?.From)
            .Integer("fisher_exponent_to", row => row.Fisher?.To)
            .Text("message", row => row.Message)
            .Text("system_id", row =>
                row.Varying.All(key => CampaignKeys.Find(key)?.Section == GraphKeys.Section) ? row.Line.SystemId : null)
            .System(campaign, row => (row.Line, row.Varying))
            .Number("cutoff", row => row.Varying.Contains(GraphKeys.Cutoff.Path) ? null : row.Line.Cutoff)
            .Number("graph_p", row => row.Varying.Contains(GraphKeys.P.Path) ? null : row.Line.P)
            .Text("search", row => row.Search is { } state ? Names.Of(state) : null)
            .Text("flags", row => FlagCodes.Spell(row.Flags))
            .LaterKeys(campaign, row => (row.Line, row.Varying))
            .Text("unit", row => campaign.Units.Of(row.Variable)?.Name);
}
