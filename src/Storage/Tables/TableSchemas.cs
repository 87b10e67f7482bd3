using PercolationActors.Model;
using PercolationActors.Model.Campaigns;
using PercolationActors.Model.Results;

namespace PercolationActors.Storage.Tables;

/// <param name="Index">Counts a replica's snapshots; 0 for a realization, whose number is its replica.</param>
public readonly record struct SampleRow(StatePoint Point, int Replica, int Index, Sample Sample);

public readonly record struct ClusterSizeRow(StatePoint Point, int Size, double ClustersPerChain);

/// <summary>The columns of each table. Users' scripts rely on them: add, but never rename or remove.</summary>
internal static class TableSchemas
{
    public static Columns<SampleRow> Samples { get; } = new Columns<SampleRow>()
        .Text("point_id", row => row.Point.Id)
        .Text("method", row => Names.Of(row.Point.Method))
        .Integer("replica", row => row.Replica)
        .Integer("sample", row => row.Index)
        .Number("time", row => row.Sample.Time)
        .Number("p_a", row => row.Sample.PA)
        .Number("p_b", row => row.Sample.PB)
        .Integer("bonds", row => row.Sample.Network.Bonds)
        .Integer("spanning", row => row.Sample.Network.Spanning)
        .Number("largest_fraction", row => row.Sample.Network.LargestFraction)
        .Number("susceptibility", row => row.Sample.Network.Susceptibility)
        .Integer("cycles", row => row.Sample.Network.Cycles)
        .Integer("self_loops", row => row.Sample.Network.SelfLoops)
        .Integer("redundant_bonds", row => row.Sample.Network.RedundantBonds)
        .Number("rg_a", row => row.Sample.RgA)
        .Number("rg_b", row => row.Sample.RgB)
        .Integer("clusters", row => row.Sample.Network.Clusters)
        .Integer("wrap_dimension", row => row.Sample.Network.WrapDimension)
        .Integer("crowded_stickers", row => row.Sample.CrowdedStickers)
        .Integer("surviving_bonds", row => row.Sample.SurvivingBonds)
        .Number("temperature", row => row.Sample.Thermo?.Temperature)
        .Number("potential_energy", row => row.Sample.Thermo?.PotentialEnergy)
        .Number("pressure", row => row.Sample.Thermo?.Pressure);

    public static Columns<ClusterSizeRow> ClusterSizes { get; } = new Columns<ClusterSizeRow>()
        .Text("point_id", row => row.Point.Id)
        .Text("method", row => Names.Of(row.Point.Method))
        .Integer("size", row => row.Size)
        .Number("clusters_per_chain", row => row.ClustersPerChain);

    public static Columns<PointResult> Points(Campaign campaign) => new Columns<PointResult>()
        .Text("point_id", row => row.Point.Id)
        .Text("system_id", row => row.Point.SystemId)
        .Text("method", row => Names.Of(row.Point.Method))
        .Text("backend", row => row.Backend)
        .Text("source", row => row.Point.Source?.Path)
        .Text("status", row => Names.Of(row.Summary.Status))
        .Text("message", row => row.Summary.Message)
        .System(campaign, row => (row.Point, []))
        .Number("cutoff", row => row.Cutoff)
        .Number("graph_p", row => row.Point.P)
        .Integer("samples", row => row.Summary.Samples)
        .Mean("p_a", row => row.Summary.PA)
        .Mean("p_b", row => row.Summary.PB)
        .Mean("bonds", row => row.Summary.Bonds)
        .Mean("spanning", row => row.Summary.Spanning)
        .Mean("largest_fraction", row => row.Summary.LargestFraction)
        .Mean("susceptibility", row => row.Summary.Susceptibility)
        .Mean("cycles", row => row.Summary.Cycles)
        .Mean("self_loops", row => row.Summary.SelfLoops)
        .Mean("redundant_bonds", row => row.Summary.RedundantBonds)
        .Mean("rg_a", row => row.Summary.RgA)
        .Mean("rg_b", row => row.Summary.RgB)
        .Number("branching", row => row.Summary.Branching)
        .Number("branching_corrected", row => row.Summary.BranchingCorrected)
        .Number("weight_average_size", row => row.Summary.WeightAverageSize)
        .Number("bond_lifetime", row => row.Summary.BondLifetime)
        .Flag("equilibrated", row => row.Summary.Equilibrated);

    public static Columns<Threshold> Thresholds(Campaign campaign) =>
        new Columns<Threshold>()
            .Text("method", row => Names.Of(row.Line.Method))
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
                row.Varying.All(key => key is KeyNames.GraphP or KeyNames.GraphCutoff) ? row.Line.SystemId : null)
            .System(campaign, row => (row.Line, row.Varying))
            .Number("cutoff", row => row.Varying.Contains(KeyNames.GraphCutoff) ? null : row.Line.Cutoff)
            .Number("graph_p", row => row.Varying.Contains(KeyNames.GraphP) ? null : row.Line.P)
            .Text("search", row => row.Search is { } state ? Names.Of(state) : null);
}
