using PercolationActors.Model;
using PercolationActors.Model.Campaigns;
using PercolationActors.Model.Chains;

namespace PercolationActors.Storage.Tables;

/// <summary>The columns that say where in the sweep a row lies. Along a line of points, those that vary are null.</summary>
internal static class SystemColumns
{
    /// <param name="place">A row's point, and the keys that vary, if any.</param>
    public static Columns<TRow> System<TRow>(
        this Columns<TRow> columns, Campaign campaign, Func<TRow, (StatePoint Point, IReadOnlyList<string> Varying)> place)
    {
        if (campaign.Points[0].Source is not null)
            return columns.Analysed(row => place(row).Point);
        var keys = campaign.Points[0].System.Species.ToDictionary(s => s.Name, s => new SpeciesKeys(campaign, s.Name));
        PolymerSystem SystemOf(TRow row) => place(row).Point.System;
        bool Holds(TRow row, string key) => !place(row).Varying.Contains(key);
        bool HoldsCount(TRow row, Species species) => place(row).Varying.All(keys[species.Name].HoldsCount);
        bool HoldsConcentration(TRow row, Species species) => place(row).Varying.All(keys[species.Name].HoldsConcentration);
        bool Has(TRow row, Side side, Func<TRow, Species, bool> holds) =>
            (side == Side.A || SystemOf(row).Binding == Binding.Hetero)
            && SystemOf(row).On(side).All(species => holds(row, species));

        columns
            .Integer("n_a", row => Has(row, Side.A, HoldsCount) ? SystemOf(row).ChainsOn(Side.A) : null)
            .Integer("n_b", row => Has(row, Side.B, HoldsCount) ? SystemOf(row).ChainsOn(Side.B) : null)
            .Number("c_a", row => Has(row, Side.A, HoldsConcentration) ? SystemOf(row).ConcentrationOn(Side.A) : null)
            .Number("c_b", row => Has(row, Side.B, HoldsConcentration) ? SystemOf(row).ConcentrationOn(Side.B) : null)
            .Number("box", row => Holds(row, "system.box") ? SystemOf(row).Box : null)
            .Number("concentration", row =>
                SystemOf(row).Species.All(s => HoldsConcentration(row, s)) ? SystemOf(row).Concentration : null)
            .Text("binding", row => Names.Of(SystemOf(row).Binding))
            .Text("bond", row => Names.Of(SystemOf(row).Bond))
            .Number("binding_energy", row => Holds(row, "system.binding_energy") ? SystemOf(row).BindingEnergy : null)
            .Number("stiffness", row => Holds(row, "system.stiffness") ? SystemOf(row).Stiffness : null);
        foreach (string name in keys.Keys.Order(StringComparer.Ordinal))
        {
            Species Of(TRow row) => SystemOf(row).Species.First(species => species.Name == name);
            string Column(string key) => KeyNames.Column(KeyNames.Species(name, key));
            columns
                .Text(Column("sequence"), row => Of(row).Sequence)
                .Text(Column("side"), row => Of(row).Side.ToString())
                .Integer(Column("arms"), row => Holds(row, keys[name].Arms) ? Of(row).Arms : null)
                .Integer(Column("count"), row => HoldsCount(row, Of(row)) ? Of(row).Count : null)
                .Number(Column("concentration"), row =>
                    HoldsConcentration(row, Of(row)) ? (double)Of(row).Count * Of(row).BackboneBeads / SystemOf(row).Volume : null
                );
        }
        return columns;
    }

    /// <summary>A species is given by count or by concentration; the other one then follows the box and the arms too.</summary>
    private sealed class SpeciesKeys(Campaign campaign, string name)
    {
        private readonly bool byCount = campaign.Values.ContainsKey(KeyNames.Species(name, "count"));
        private readonly string[] amount = [KeyNames.Species(name, "count"), KeyNames.Species(name, "concentration")];

        public string Arms { get; } = KeyNames.Species(name, "arms");

        public bool HoldsCount(string variable) => !amount.Contains(variable) && (byCount || HoldsSize(variable));

        public bool HoldsConcentration(string variable) => !amount.Contains(variable) && (!byCount || HoldsSize(variable));

        private bool HoldsSize(string variable) => variable != "system.box" && variable != Arms;
    }
}
