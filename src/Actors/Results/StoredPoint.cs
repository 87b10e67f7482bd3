using PercolationActors.Actors.Campaigns;
using PercolationActors.Actors.Work;
using PercolationActors.Model.Campaigns;
using PercolationActors.Model.Networks;
using PercolationActors.Model.Results;
using PercolationActors.Storage.State;
using PercolationActors.Storage.Tables;

namespace PercolationActors.Actors.Results;

/// <summary>A settled point's rows, read from the result log when they are needed.</summary>
internal sealed class StoredPoint(SettledPoint settled, ResultLogReader log) : IPointRows
{
    private readonly Part[] parts = settled.Failure is null ? [.. settled.Parts] : [];
    private PointResult? result;

    public StatePoint Point => settled.Point;

    public string Stamp => field ??= settled.Failure ?? $"{parts[0].Id.Key} {parts.Sum(part => part.Id.Count)} {parts.Sum(part => (long)part.Samples)}";

    public bool IsSameAs(StoredPoint other) => Stamp == other.Stamp && parts.SequenceEqual(other.parts);

    public PointResult Result() => result ??= Summarize();

    public IEnumerable<SampleRow> Samples() =>
        parts.SelectMany(part => Read(part).Samples.Select((sample, index) => new SampleRow(Point, part.Id.First, index, sample)));

    public IEnumerable<ClusterSizeRow> ClusterSizes()
    {
        var histogram = new SizeHistogram();
        foreach (var part in parts)
            histogram.Add(Read(part).Sizes);
        double chains = (double)Point.System.Chains * parts.Sum(part => (long)part.Samples);
        return histogram.ToArray().Select(size => new ClusterSizeRow(Point, size.Size, size.Count / chains));
    }

    public IEnumerable<PartId> DamagedParts() => parts.Where(part => !CanRead(part)).Select(part => part.Id);

    private PointResult Summarize()
    {
        if (settled.Failure is not null)
            return new PointResult(Point, new PointSummary(PointStatus.Failed) { Message = settled.Failure });
        var replicas = Array.ConvertAll(parts, Read);
        string backends = PartResult.JoinBackends(replicas.Select(replica => replica.Backend));
        return new PointResult(Point, Summaries.OfTrajectories([.. replicas.Select(replica => replica.Samples)]), backends);
    }

    private PartResult Read(Part part) => ResultFormat.Decode(log.Read(part.Result));

    private bool CanRead(Part part)
    {
        try
        {
            Read(part);
            return true;
        }
        catch (InvalidDataException)
        {
            return false;
        }
    }
}
