using PercolationActors.Actors.Campaigns;
using PercolationActors.Actors.Work;
using PercolationActors.Model.Campaigns;
using PercolationActors.Model.Chains;
using PercolationActors.Model.Networks;
using PercolationActors.Model.Results;
using PercolationActors.Model.Statistics;
using PercolationActors.Model.Theory;
using PercolationActors.Storage.State;
using PercolationActors.Storage.Tables;

namespace PercolationActors.Actors.Results;

/// <summary>A settled point's rows, read from the result log when they are needed.</summary>
internal sealed class StoredPoint(SettledPoint settled, ResultLogReader log) : IPointRows
{
    private readonly Part[] parts = settled.Failure is null ? [.. settled.Parts] : [];
    private readonly Part[] onsetParts = settled.Failure is null ? [.. settled.OnsetParts] : [];
    private PointResult? result;

    public StatePoint Point => settled.Point;

    public string Stamp =>
        field ??= settled.Failure ?? $"{parts[0].Id.Key} {Replicas} {(Point.Method == Method.Md ? SampleCount : 0)}";

    private int Replicas => parts.Sum(part => part.Id.Count);

    private long SampleCount => parts.Sum(part => (long)part.Samples);

    /// <summary>Realizations that reached p while others did not are a biased lot, and are left out.</summary>
    private IEnumerable<Part> Sampled => Point.Method == Method.Md || SampleCount == Replicas ? parts : [];

    public bool IsSameAs(StoredPoint other) =>
        Stamp == other.Stamp && parts.SequenceEqual(other.parts) && onsetParts.SequenceEqual(other.onsetParts);

    public PointResult Result() =>
        result ??= WithRadii(Summarize()) with { Cutoff = settled.Cutoff, ClusterSizes = SizeShares, Onsets = Onsets };

    public IEnumerable<SampleRow> Samples() =>
        Sampled.SelectMany(part =>
            Read(part)
                .Samples.Select(
                    (sample, index) =>
                        Point.Method == Method.Md
                            ? new SampleRow(Point, part.Id.First, index, sample)
                            : new SampleRow(Point, part.Id.First + index, 0, sample)));

    public IEnumerable<ClusterSizeRow> ClusterSizes() =>
        SizeShares().Select(share => new ClusterSizeRow(Point, share.Size, share.ClustersPerChain));

    public IEnumerable<PartId> DamagedParts() => parts.Concat(onsetParts).Where(part => !CanRead(part)).Select(part => part.Id);

    private static SizeCount[] Sum(IEnumerable<SizeCount[]> histograms)
    {
        var sum = new SizeHistogram();
        foreach (var sizes in histograms)
            sum.Add(sizes);
        return sum.ToArray();
    }

    private PointResult Summarize()
    {
        if (settled.Failure is not null)
            return new PointResult(Point, new PointSummary(PointStatus.Failed) { Message = settled.Failure });
        if (Point.Method == Method.Theory)
            return new PointResult(Point, FloryStockmayer.Summary(Point.System, settled.P!.Value));
        var results = Array.ConvertAll(parts, Read);
        if (results.Min(part => part.ReachedP) is { } reached)
            return new PointResult(
                Point,
                new PointSummary(PointStatus.Unreachable) { Message = Unreachable.Explain(Point, settled.P!.Value, reached) });
        if (Point.Method != Method.Md)
            return new PointResult(
                Point,
                FloryStockmayer.WithBranching(
                    Point.System,
                    Summaries.OfRealizations([.. results.SelectMany(part => part.Samples)])));
        return new PointResult(
            Point,
            FloryStockmayer.WithBranching(
                Point.System,
                Summaries.OfTrajectories([.. results.Select(replica => replica.Samples)])),
            PartResult.JoinBackends(results.Select(replica => replica.Backend)));
    }

    private PointResult WithRadii(PointResult found) => settled.Radii is not { } radii ? found : found with
    {
        Summary = found.Summary with
        {
            RgA = Point.System.ChainsOn(Side.A) > 0 ? new Estimate(radii.RgA, null) : null,
            RgB = Point.System.ChainsOn(Side.B) > 0 ? new Estimate(radii.RgB, null) : null,
        },
    };

    private SizeShare[] SizeShares()
    {
        if (Point.Method == Method.Theory)
            return
            [
                .. parts
                    .SelectMany(part => Read(part).Distribution)
                    .Select((share, i) => new SizeShare(i + 1, share))
                    .Where(s => s.ClustersPerChain > 0),
            ];
        return SizeShare.Of(Sum(Sampled.Select(part => Read(part).Sizes)), Point.System.Chains, SampleCount);
    }

    private Onsets[] Onsets() =>
        [
            .. onsetParts
                .SelectMany(part => Read(part).Onsets)
                .GroupBy(onsets => onsets.Criterion)
                .Select(batches => new Onsets(
                    batches.Key,
                    [.. batches.SelectMany(batch => batch.P)],
                    Sum(batches.Select(batch => batch.Sizes)))),
        ];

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
