namespace PercolationActors.Storage.Tables;

/// <summary>The system's columns for a trajectory file, which tells neither its force field nor its species' names.</summary>
internal static class AnalysedColumns
{
    public static Columns<TRow> Analysed<TRow>(this Columns<TRow> columns, Func<TRow,
        (StatePoint Point, IReadOnlyList<string> Varying)> line)
    {
        // Nothing is known to be held along a line of files.
        PolymerSystem? Known(TRow row) => line(row) is ({ System: { Chains: > 0 } system }, []) ? system : null;
        PolymerSystem? Sided(TRow row) => Known(row) is { ChainsHaveSides: true } system ? system : null;
        PolymerSystem? Hetero(TRow row) => Sided(row) is { Binding: Binding.Hetero } system ? system : null;
        return columns
            .Integer("n_a", row => Sided(row)?.ChainsOn(Side.A))
            .Integer("n_b", row => Hetero(row)?.ChainsOn(Side.B))
            .Number("c_a", row => Sided(row)?.ConcentrationOn(Side.A))
            .Number("c_b", row => Hetero(row)?.ConcentrationOn(Side.B))
            .Keys((row, key) => key == SystemKeys.Box ? (Known(row) is null ? null : line(row).Point.Source?.CubeEdge)
                : key == SystemKeys.Binding ? key.Column!(line(row).Point.System) : null, row => Known(row)?.Concentration);
    }
}
