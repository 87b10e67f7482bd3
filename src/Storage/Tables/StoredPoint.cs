using PercolationActors.Storage.State;

namespace PercolationActors.Storage.Tables;

/// <summary>A settled point's rows, read from the result log when they are needed.</summary>
public sealed class StoredPoint(SettledPoint settled, ResultLogReader log) : IPointRows
{
    private PointResult? result;

    public StatePoint Point => settled.Point;

    public string Stamp => field ??=
        settled.Failure ?? $"{settled.Parts[0].Id.Key} {settled.Replicas} {settled.Samples}{settled.Goal}";

    /// <summary>Of its first replica, if it is a simulation.</summary>
    public LogEntry? LastStep => Parts.FirstOrDefault()?.Checkpoint;

    private IEnumerable<Part> Parts => Failed ? [] : settled.Parts.Concat(settled.OnsetParts);

    private bool Failed => settled.Failure is not null;

    public bool IsSameAs(StoredPoint other) => Stamp == other.Stamp && Parts.SequenceEqual(other.Parts);

    public PointResult Result() => result ??= (Failed
        ? new PointResult(Point, new PointSummary(PointStatus.Failed) { Message = settled.Failure })
        : Point.Method.Summarize(settled, Read)) with
    { Cutoff = settled.Cutoff, ClusterSizes = ClusterSizes };

    public IEnumerable<SampleRow> Samples() => Failed ? [] : Point.Method.Samples(settled, Read);

    public IReadOnlyList<SizeShare> ClusterSizes() => Failed ? [] : Point.Method.ClusterSizes(settled, Read);

    public IEnumerable<PartId> DamagedParts() => Parts.Where(part => !CanRead(part)).Select(part => part.Id);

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
