using Akka.Actor;
using PercolationActors.Actors.Nodes;
using PercolationActors.Formats.Trajectories;
using PercolationActors.Storage.State;
using PercolationActors.Storage.Tables;

namespace PercolationActors.Actors.Analysis;

/// <summary>Streams one file's frames through the analysis actors, reading the next while the last is analysed.</summary>
internal sealed class FileAnalysis(string path, AnalysisOptions options, IRunObserver observer, FramePicker picker) : IPointRows
{
    private readonly SampleSeries series = new();
    private readonly List<Remark> warnings = [];
    private PointResult? result;

    public string Path => path;

    public double Progress { get; private set; }

    public bool IsOver => result is not null;

    public string? Failure { get; private set; }

    public StatePoint Point => result!.Point;

    public string Stamp => field ??= ContentId.Of(
        $"{result!.Summary.Message} {Convert.ToHexString(ResultFormat.Encode(series.ToResult()).AsSpan(^8))}");

    private IReadOnlyList<Sample> Kept => Failure is null ? series.Samples : [];

    public PointResult Result() => result!;

    public IEnumerable<SampleRow> Samples() => Kept.Select((sample, index) => new SampleRow(Point, 0, index, sample));

    public IReadOnlyList<SizeShare> ClusterSizes() =>
        Failure is null ? SizeShare.OfTrajectories([series.ToResult()], Point.System.Chains) : [];

    /// <summary>A file that cannot be read fails alone.</summary>
    public async Task RunAsync(IActorRef analysts)
    {
        try
        {
            result = await AnalyseAsync(analysts);
        }
        catch (Exception error)
            when (error is InputException or IOException or UnauthorizedAccessException or InvalidDataException)
        {
            Failure = error.Message.StartsWith(path, StringComparison.Ordinal) ? error.Message : $"{path}: {error.Message}";
            var unknown = new PolymerSystem(options.Stickers.Count == 1 ? Binding.Homo : Binding.Hetero, 1, null, 0, default, []);
            result = new PointResult(PointOf(unknown, null), new PointSummary(PointStatus.Failed) { Message = Failure });
        }
        Progress = 1;
    }

    private async Task<PointResult> AnalyseAsync(IActorRef analysts)
    {
        using var reader = TrajectoryFiles.Open(path, options.Topology, Warn);
        var layout = ChainLayout.Of(reader.Particles, options.Stickers);
        foreach (string note in layout.Notes)
            observer.Note($"{path}: {note}");
        var analyzer = new SnapshotAnalyzer(layout.Topology, options.BondDistance);
        int skipped = 0;
        while (skipped < options.Skip && reader.Skip())
            skipped++;

        var frame = reader.Read() ?? throw new InputException(skipped == 0
            ? "has no whole frame."
            : $"has {skipped} frame(s), so --skip {options.Skip} leaves none.");
        double? cubeEdge = frame.Positions.Box.Lx;
        double volumes = 0;
        Snapshot positions;
        bool catalysed = false;
        do
        {
            var box = frame.Positions.Box;
            volumes += box.Lx * box.Ly * box.Lz;
            cubeEdge = cubeEdge is { } edge && box == Box.Cube(edge) ? edge : null;
            double? time = frame.Time ?? (double?)(frame.Step * (decimal?)options.TimeStep);
            positions = layout.Arrange(frame.Positions);
            var bonds = frame.Partners is { } partners ? layout.BondsOf(partners, frame.Step) : null;
            var pending = analysts.Ask<AnalysisActor.Analysed>(new AnalysisActor.Analyse(analyzer, positions, bonds, time, null));
            catalysed |= bonds is not null;
            frame = reader.Read();
            series.Add((await pending).Network, time, thermo: null);
            Progress = reader.Progress;
        }
        while (frame is not null);

        var system = Composition.Of(layout.Topology, cubeEdge * cubeEdge * cubeEdge ?? volumes / series.Samples.Count);
        var summary = FloryStockmayer.WithBranching(
            system, Summaries.OfTrajectories([series.Samples], advises: false, catalysed));
        var (flags, message) = Remark.Join([.. warnings, new(summary.Flags, summary.Message)]);
        var found = new PointResult(PointOf(system, cubeEdge), summary with { Flags = flags, Message = message });
        picker.Offer(found, () => NetworkSketch.Of(layout.Topology, positions, series.LastBonds));
        return found;
    }

    private StatePoint PointOf(PolymerSystem system, double? cubeEdge) =>
        new(Method.Md, system, null, null, []) { Source = new TrajectorySource(path, cubeEdge) };

    private void Warn(string message)
    {
        warnings.Add(new(Flag.ReadWarning, message));
        observer.Warn(message);
    }
}
