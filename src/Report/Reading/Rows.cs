using PercolationActors.Storage.Tables;

namespace PercolationActors.Report.Reading;

/// <summary>What rows of <c>points</c> and <c>thresholds</c> have in common.</summary>
internal abstract class TableRow(StoredRow row)
{
    public StoredRow Row => row;

    public Method Method { get; } = Method.Named(row.Text("method")) ?? throw new InvalidDataException(
        $"The tables name a method '{row.Text("method")}' that this percolate does not know. Update it.");

    public string? Message => row.Text("message");

    public Flag Flags { get; } = row.Flags;

    public Estimate? this[Column column] => Mean(column.Name) is not { } value ? null
        : column.IsPerChain ? new Estimate(value.Mean / ChainCount, value.Error / ChainCount) : value;

    private double ChainCount => row.Block.Names
        .Where(name => name.StartsWith("species_", StringComparison.Ordinal) && name.EndsWith("_count", StringComparison.Ordinal))
        .Sum(row.Number) is > 0 and { } chains ? chains : (row.Number("n_a") ?? 0) + (row.Number("n_b") ?? 0);

    protected Estimate? Mean(string column) => row.Number(column) is { } mean ? new(mean, row.Number(column + "_err")) : null;
}

/// <summary>A row of <c>points</c>.</summary>
/// <param name="unsettledSystems">The ids of the systems whose md is not equilibrated.</param>
internal sealed class Point(StoredRow row, IReadOnlySet<string?> unsettledSystems) : TableRow(row)
{
    public string Id => Row.Text("point_id")!;

    public PointStatus? Status { get; } = Names.Parse<PointStatus>(row.Text("status"));

    /// <summary>The path of an analysed file.</summary>
    public string? Source => Row.Text("source");

    /// <summary>Whether the campaign gave its p, and no simulation measured it.</summary>
    public bool HasGivenP => Row.Number("graph_p") is not null;

    /// <summary>Whether it is md that is not equilibrated, or takes its p from such.</summary>
    public bool Unsettled =>
        Flags.HasFlag(Flag.NotEquilibrated) || !HasGivenP && unsettledSystems.Contains(Row.Text("system_id"));

    /// <summary>Above 0 in a gel: by spanning where there is space, and else by the branching number.</summary>
    public double Excess => (Row.Number("spanning") - 0.5 ?? Row.Number("branching") - 1) ?? -1;

    public bool IsGel => Excess >= 0;

    public bool IsSlab => Row.Number(SystemKeys.Slab.Name) > 1;

    /// <summary>Its flags, but for the one that every slab is meant to have.</summary>
    public Flag Doubts => IsSlab ? Flags & ~Flag.Demixed : Flags;

    /// <summary>Whether figures draw it apart.</summary>
    public bool IsFlagged => Unsettled || (Doubts & ~Flag.ReadWarning) != Flag.None;

    public bool IsDemixed => Flags.HasFlag(Flag.Demixed);

    /// <summary>A campaign's chains and box, with the species in the order of their beads, and without the force field.</summary>
    public PolymerSystem Chains(BeadTypes? declared)
    {
        const string Ending = "sequence";
        var species = Row.Block.Names.Where(name => name.EndsWith("_" + Ending, StringComparison.Ordinal))
            .Select(name => name[..^Ending.Length])
            .Select(prefix => new Species(
                prefix, Row.Text(prefix + Ending)!, (int)Row.Number(prefix + "count")!,
                Enum.Parse<Side>(Row.Text(prefix + "side") ?? nameof(Side.Both)), (int)Row.Number(prefix + "arms")!)
            { Dispersity = Row.Number(prefix + "dispersity") ?? 1 })
            .Order(Species.Order);
        var system = new PolymerSystem(
            Names.Parse<Binding>(Row.Text("binding"))!.Value, Row.Number("box")!.Value, null, 0, default, [.. species]);
        return declared is null ? system : system.With(declared, []);
    }
}

/// <summary>A row of <c>thresholds</c>.</summary>
internal sealed class ThresholdRow(StoredRow row) : TableRow(row)
{
    public Criterion? Criterion { get; } = Names.Parse<Criterion>(row.Text("criterion"));

    public string Variable => Row.Text("variable")!;

    /// <summary>Null where the line does not cross.</summary>
    public Estimate? Value => Mean("value");

    public bool GelAbove => Row.Text("direction") == Names.Of(Direction.Gel);

    public Estimate? Tau => Mean("fisher_exponent");

    /// <summary>How the search for it stands; null if there was none.</summary>
    public SearchState? Search { get; } = Names.Parse<SearchState>(row.Text("search"));

    /// <summary>Whether a point that it rests on is not equilibrated.</summary>
    public bool Unsettled => Flags.HasFlag(Flag.NotEquilibrated);

    public bool IsUnresolved => Search == SearchState.Unresolved;

    /// <summary>Whether the sweep ends within noise of it.</summary>
    public bool IsUncertain => Value is not null && Flags.HasFlag(Flag.UncertainCrossing);

    public bool IsSought => Search == SearchState.Searching;
}
