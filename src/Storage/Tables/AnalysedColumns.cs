using PercolationActors.Model;
using PercolationActors.Model.Campaigns;
using PercolationActors.Model.Chains;

namespace PercolationActors.Storage.Tables;

/// <summary>The system's columns for a trajectory file, which tells neither its force field nor its species' names.</summary>
internal static class AnalysedColumns
{
    public static Columns<TRow> Analysed<TRow>(this Columns<TRow> columns, Func<TRow, StatePoint> point)
    {
        PolymerSystem? Known(TRow row) => point(row).System is { Chains: > 0 } system ? system : null;
        PolymerSystem? Hetero(TRow row) => Known(row) is { Binding: Binding.Hetero } system ? system : null;
        return columns
            .Integer("n_a", row => Known(row)?.ChainsOn(Side.A))
            .Integer("n_b", row => Hetero(row)?.ChainsOn(Side.B))
            .Number("c_a", row => Known(row)?.ConcentrationOn(Side.A))
            .Number("c_b", row => Hetero(row)?.ConcentrationOn(Side.B))
            .Number("box", row => point(row).Source?.CubeEdge)
            .Number("concentration", row => Known(row)?.Concentration)
            .Text("binding", row => Names.Of(point(row).System.Binding))
            .Text("bond", _ => null)
            .Number("binding_energy", _ => null)
            .Number("stiffness", _ => null);
    }
}
