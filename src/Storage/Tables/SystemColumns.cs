namespace PercolationActors.Storage.Tables;

/// <summary>The columns that say where in the sweep a row lies. Along a line of points, those that vary are null.</summary>
internal static class SystemColumns
{
    /// <param name="line">A row's point, and the keys that vary, if any.</param>
    public static Columns<TRow> System<TRow>(
        this Columns<TRow> columns, Campaign campaign, Func<TRow, (StatePoint Point, IReadOnlyList<string> Varying)> line)
    {
        if (campaign.Points[0].Source is not null)
            return columns.Analysed(line);
        line = WithAutomaticBox(campaign, line);
        var keys = campaign.Points[0].System.Species.ToDictionary(s => s.Name, s => new SpeciesAmount(campaign, s.Name));
        PolymerSystem SystemOf(TRow row) => line(row).Point.System;
        bool Holds(TRow row, string key) => !line(row).Varying.Contains(key);
        bool HoldsCount(TRow row, Species species) => line(row).Varying.All(keys[species.Name].HoldsCount);
        bool HoldsConcentration(TRow row, Species species) => line(row).Varying.All(keys[species.Name].HoldsConcentration);
        bool Has(TRow row, Side side, Func<TRow, Species, bool> holds) =>
            (side == Side.A || SystemOf(row).Binding == Binding.Hetero)
            && SystemOf(row).ChainsHaveSides
            && SystemOf(row).On(side).All(species => holds(row, species));

        columns
            .Integer("n_a", row => Has(row, Side.A, HoldsCount) ? SystemOf(row).ChainsOn(Side.A) : null)
            .Integer("n_b", row => Has(row, Side.B, HoldsCount) ? SystemOf(row).ChainsOn(Side.B) : null)
            .Number("c_a", row => Has(row, Side.A, HoldsConcentration) ? SystemOf(row).ConcentrationOn(Side.A) : null)
            .Number("c_b", row => Has(row, Side.B, HoldsConcentration) ? SystemOf(row).ConcentrationOn(Side.B) : null)
            .Keys((row, key) => Holds(row, key.Path) ? key.Column!(SystemOf(row)) : null,
                row => SystemOf(row).Species.All(s => HoldsConcentration(row, s)) ? SystemOf(row).Concentration : null);
        foreach (string name in keys.Keys.Order(StringComparer.Ordinal))
        {
            Species Of(TRow row) => SystemOf(row).Species.First(species => species.Name == name);
            string Column(Key key) => KeyNames.Column(key.PathFor(name));
            columns
                .Text(Column(SpeciesKeys.Sequence), row => Of(row).Sequence)
                .Text(Column(SpeciesKeys.Side), row => Of(row).Side is not Side.Both and var side ? side.ToString() : null)
                .Integer(Column(SpeciesKeys.Arms), row => Holds(row, keys[name].Arms) ? Of(row).Arms : null)
                .Integer(Column(SpeciesKeys.Count), row => HoldsCount(row, Of(row)) ? Of(row).Count : null)
                .Number(Column(SpeciesKeys.Concentration), row =>
                    HoldsConcentration(row, Of(row)) ? (double)Of(row).Count * Of(row).BackboneBeads / SystemOf(row).Volume : null
                );
        }
        return columns;
    }

    /// <summary>The keys that came after version 0.1. They go last, for scripts that count columns.</summary>
    public static Columns<TRow> LaterKeys<TRow>(
        this Columns<TRow> columns, Campaign campaign, Func<TRow, (StatePoint Point, IReadOnlyList<string> Varying)> line)
    {
        if (campaign.Points[0] is not { Source: null, System: var first })
            return columns;
        line = WithAutomaticBox(campaign, line);
        foreach (string name in first.Species.Select(species => species.Name).Order(StringComparer.Ordinal))
        {
            Species Of(TRow row) => line(row).Point.System.Species.First(species => species.Name == name);
            string dispersity = SpeciesKeys.Dispersity.PathFor(name), sequence = SpeciesKeys.Sequence.PathFor(name);
            columns.Number(KeyNames.Column(dispersity),
                row => line(row).Varying.Contains(dispersity) ? null : Of(row).Dispersity);
            if (campaign.Records.ContainsKey(sequence))
                columns.Text(KeyNames.Column(SpeciesKeys.Record.PathFor(name)),
                    row => campaign.RecordOf(sequence, Of(row).Sequence));
            var (concentration, amount) = (SpeciesKeys.Concentration.PathFor(name), new SpeciesAmount(campaign, name));
            if ((campaign.Units.Of(concentration) ?? campaign.Units.Common) is { } unit)
            {
                columns.Number(KeyNames.Column(concentration, unit),
                    row => !line(row).Varying.All(amount.HoldsConcentration) ? null
                    : Of(row).Count / line(row).Point.System.Volume * unit.PerVolume(campaign.Units.BeadSize!.Value));
            }
        }

        foreach (var (index, pair) in first.Declared?.Pairs.Index() ?? [])
        {
            var (one, other) = (first.Types.Names[pair.First], first.Types.Names[pair.Second]);
            string key = BeadKeys.PathOfPair(one, other) is var path && campaign.Values.ContainsKey(path)
                ? path
                : BeadKeys.PathOfPair(other, one);
            columns.Number(KeyNames.Column(key),
                row => line(row).Varying.Contains(key) ? null : line(row).Point.System.EnergyOf(index));
        }

        foreach (string key in campaign.Values.Keys.Where(key => CampaignKeys.Find(key) == BeadKeys.Attraction))
        {
            int type = first.Types.TypeOf(key.Split('.')[1][0], Side.A);
            columns.Number(KeyNames.Column(key),
                row => line(row).Varying.Contains(key) ? null : line(row).Point.System.Attractions.ElementAtOrDefault(type));
        }

        if (campaign.Values.ContainsKey(SystemKeys.Slab.Path))
            columns.Number(SystemKeys.Slab.Name,
                row => line(row).Varying.Contains(SystemKeys.Slab.Path) ? null : line(row).Point.System.Slab);
        return campaign.Units.BeadSize is { } size ? columns.Number("bead_size_nm", _ => size) : columns;
    }

    /// <summary>The <c>[system]</c> keys. The box and the concentration in it come first.</summary>
    public static Columns<TRow> Keys<TRow>(this Columns<TRow> columns, Func<TRow, Key, object?> value, Func<TRow,
        double?> concentration)
    {
        Columns<TRow> Add(Columns<TRow> so, Key key) => key.Numbers is null
            ? so.Text(key.Name, row => (string?)value(row, key)) : so.Number(key.Name, row => (double?)value(row, key));
        return Add(columns, SystemKeys.Box).Number("concentration", concentration)
            .Each(SystemKeys.Section.Keys.Where(key => key != SystemKeys.Box && key.Column is not null), Add);
    }

    /// <summary>It follows the chains and their concentrations.</summary>
    private static Func<TRow, (StatePoint Point, IReadOnlyList<string> Varying)> WithAutomaticBox<TRow>(
        Campaign campaign, Func<TRow, (StatePoint Point, IReadOnlyList<string> Varying)> line) =>
        campaign.Values[SystemKeys.Box.Path][0] != SystemKeys.Box.Words[0] ? line : row =>
    {
        var (point, varying) = line(row);
        bool moves = varying.Select(CampaignKeys.Find)
            .Any(key => key == SystemKeys.Stiffness || key?.Section == SpeciesKeys.Section);
        return (point, moves ? [.. varying, SystemKeys.Box.Path] : varying);
    };

    /// <summary>A species is given by count or by concentration; the other one then follows the box and the arms too.</summary>
    private sealed class SpeciesAmount(Campaign campaign, string name)
    {
        private readonly bool byCount = campaign.Values.ContainsKey(SpeciesKeys.Count.PathFor(name));
        private readonly string[] amount = [SpeciesKeys.Count.PathFor(name), SpeciesKeys.Concentration.PathFor(name)];

        public string Arms { get; } = SpeciesKeys.Arms.PathFor(name);

        public bool HoldsCount(string variable) => !amount.Contains(variable) && (byCount || HoldsSize(variable));

        public bool HoldsConcentration(string variable) => !amount.Contains(variable) && (!byCount || HoldsSize(variable));

        private bool HoldsSize(string variable) =>
            variable != SystemKeys.Box.Path && variable != SystemKeys.Slab.Path && variable != Arms;
    }
}
