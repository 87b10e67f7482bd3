using System.Collections.Immutable;
using PercolationActors.Storage.Tables;

namespace PercolationActors.Actors.Results;

/// <summary>Tells the supervisor of stored results that cannot be read.</summary>
internal sealed record DamagedResults(ImmutableArray<PartId> Parts, string Reason)
{
    public static DamagedResults Among(IEnumerable<StoredPoint> points, InvalidDataException error) =>
        new([.. points.SelectMany(point => point.DamagedParts()).Distinct()], error.Message);
}
