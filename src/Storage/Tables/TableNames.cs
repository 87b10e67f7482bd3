using System.Collections.Immutable;

namespace PercolationActors.Storage.Tables;

public static class TableNames
{
    public const string Points = "points";
    public const string Samples = "samples";
    public const string ClusterSizes = "cluster_sizes";
    public const string Thresholds = "thresholds";
    public const string Pairs = "pairs";
    public const string Profiles = "profiles";
    public const string StructureFactors = "structure_factors";

    public static ImmutableArray<string> All { get; } =
        [Points, Samples, ClusterSizes, Thresholds, Pairs, Profiles, StructureFactors];
}
