using Akka.Actor;
using PercolationActors.Actors.Nodes;
using PercolationActors.Formats.Trajectories;
using PercolationActors.Storage.State;
using PercolationActors.Storage.Tables;

namespace PercolationActors.Actors.Analysis;

/// <summary>Streams one trajectory's frames through the analysis actors, reading the next while the last is analysed.</summary>
internal sealed class FileAnalysis(FileSeries files, int index, AnalysisOptions options, IRunObserver observer,
    FramePicker picker)
    : IPointRows
{
    private readonly List<Remark> warnings = [];
    private readonly HashSet<string> said = [];
    private SampleSeries series = new();
    private PointResult? result;
    private bool catalysed;

    public FileSeries Files => files;

    public string Path => files.Name;

    /// <summary>Whether its concentrations are for each area.</summary>
    public bool IsFlat { get; private set; }

    public double Progress { get; private set; }

    public bool IsOver => result is not null;

    public string? Failure { get; private set; }

    public StatePoint Point => result!.Point;

    public string Stamp => field ??= ContentId.Of(
        $"{result!.Summary.Message} {Point.System.Volume} {string.Join(' ', Point.Coordinates)} {Checksum}");

    private string Checksum => Convert.ToHexString(ResultFormat.Encode(series.ToResult()).AsSpan(^8));

    private IReadOnlyList<Sample> Kept => Failure is null ? series.Samples : [];

    public PointResult Result() => result!;

    public IEnumerable<SampleRow> Samples() => Kept.Select((sample, index) => new SampleRow(Point, 0, index, sample));

    public IReadOnlyList<SizeShare> ClusterSizes() =>
        Failure is null ? SizeShare.OfTrajectories([series.ToResult()], Point.System.Chains) : [];

    public void Place(double coordinate) => result = result! with { Point = Point with { Coordinates = [coordinate] } };

    /// <summary>As replicas of one point.</summary>
    public static PointResult Pool(IReadOnlyList<FileAnalysis> alike)
    {
        var first = alike[0].Result();
        if (alike.Count == 1)
            return first;
        var summary = Summaries.OfTrajectories([.. alike.Select(file => file.Kept)], advises: false, alike[0].catalysed)
            .WithPairs(first.Point.System, [.. alike.Select(file => file.Kept)], SeriesMean.Pool, areExclusive: false);
        summary = summary with { Flags = alike.Aggregate(summary.Flags, (flags, file) => flags | file.Result().Summary.Flags) };
        return first with
        {
            Summary = first.Summary[Quantities.Branching] is null
                ? summary : FloryStockmayer.WithBranching(first.Point.System, summary),
        };
    }

    /// <summary>A file that cannot be read fails alone.</summary>
    public async Task RunAsync(IActorRef analysts)
    {
        try
        {
            result = await AnalyseAsync(analysts, known: null);
        }
        catch (Exception error)
            when (error is InputException or IOException or UnauthorizedAccessException or InvalidDataException)
        {
            Failure = error.Message.StartsWith(Path, StringComparison.Ordinal) ? error.Message : $"{Path}: {error.Message}";
            var unknown = new PolymerSystem(
                options.Declared()?.Binding ?? (options.Stickers.Count == 1 ? Binding.Homo : Binding.Hetero), 1, null, 0, default,
                []);
            result = new PointResult(PointOf(unknown, null), new PointSummary(PointStatus.Failed) { Message = Failure });
        }
        Progress = 1;
    }

    /// <param name="known">Null in the first pass. A second is needed only if a later frame shows a new sticker.</param>
    private async Task<PointResult> AnalyseAsync(IActorRef analysts, Stickers? known)
    {
        using var reader = new Trajectory(files, options.Reading(index), Warn);
        var stickers = known ?? new Stickers(reader.Particles, options.Stickers, options.Declared());
        int skipped = 0;
        while (skipped < options.Skip && reader.Skip())
            skipped++;
        var frame = reader.Read(images: true) ?? throw new InputException(skipped == 0
            ? "has no whole frame" + (options.Links is null ? "." : " whose step is in the dump of bonds too.")
            : $"has {skipped} frame(s), so --skip {options.Skip} leaves none.");

        series = new();
        var chains = new FrameChains(reader.Particles, stickers, options, Note, message => Warn($"{Path}: {message}"));
        var space = new MeanSpace();
        var (last, positions, bonds) = (frame, frame.Positions, Array.Empty<StickerBond>());
        for (; frame is not null; Progress = reader.Progress)
        {
            bool hasNew = frame.Types is { } types && stickers.Add(types);
            if (known is null && (hasNew || series.Samples.Count == 0 && stickers.IsIncomplete || chains.LinksStranger(frame)))
                return await AnalyseAsync(analysts, WithLaterFrames(stickers, reader));
            (last, (positions, var given)) = (frame, chains.Arrange(frame));
            space.Add(frame);
            if (frame.AfterBreak)
                Note("The step or the time starts again. The frames differ from the earlier ones, so all of them count.");
            catalysed |= frame.Partners is not null;
            double? time = frame.Time ?? (double?)(frame.Step * (decimal?)options.TimeStep);
            var pending =
                analysts.Ask<AnalysisActor.Analysed>(new AnalysisActor.Analyse(chains.Analyzer, positions, given, time, null));
            frame = reader.Read(chains.Layout.Lengths.NeedImages(positions));
            var network = (await pending).Network;
            series.Add(network with { Bonds = chains.Layout.InFileOrder(bonds = network.Bonds) }, time, null,
                follows: !last.AfterBreak);
        }
        chains.CheckLengths(last, positions);
        WarnOfInput(reader, stickers);
        if (IsFlat = space.IsFlat)
            Note("The particles lie in a plane, so concentrations are beads for each unit of area.");

        var system = Composition.Of(chains.First!, space.Size);
        var found = new PointResult(PointOf(system, space.CubeEdge), Summarize(system, chains, positions));
        picker.Offer(found, () => NetworkSketch.Of(chains.Layout.Topology, positions, bonds));
        return found;
    }

    private static Stickers WithLaterFrames(Stickers stickers, Trajectory reader)
    {
        while (reader.Read() is { } frame)
        {
            if (frame.Types is { } types)
                stickers.Add(types);
        }
        stickers.RequireComplete();
        return stickers;
    }

    private void WarnOfInput(Trajectory reader, Stickers stickers)
    {
        if (stickers.Retyped > 0)
            Warn($"{Path}: {stickers.Retyped:N0} of the data file's stickers have a plain bead's type here, and count as that");
        if (stickers.Doubt() is { } doubt)
            Warn($"{Path}: {doubt}");
        if (options.LinkTypes is not null && reader.HasFixedBonds && series.Samples.Count > 1)
            Warn($"{Path}: every frame has the links of the first, or of the data file. Store each frame's own, or "
                + "give them with --links");
    }

    private PointSummary Summarize(PolymerSystem system, FrameChains chains, Snapshot last)
    {
        // The theory and the dissociation constant know only one bond for each sticker.
        bool areExclusive = !chains.HasSeveralLinks && (options.LinkTypes is not null || chains.Rule.Valence == 1);
        var summary = Summaries.OfTrajectories([series.Samples], advises: false, catalysed)
            .WithPairs(system, [series.Samples], SeriesMean.Pool, areExclusive);
        if (areExclusive)
            summary = FloryStockmayer.WithBranching(system, summary);
        string? advice = catalysed ? null : BindingAdvice.Of(summary.Flags, options, chains, last);
        if (advice is not null)
            observer.Warn($"{Path}: {advice}");
        var (flags, message) = Remark.Join(
            [.. warnings, new(summary.Flags, summary.Message),
                advice is null ? null : $"{char.ToUpperInvariant(advice[0])}{advice[1..]}."]);
        return summary with { Flags = flags, Message = message };
    }

    private StatePoint PointOf(PolymerSystem system, double? cubeEdge) =>
        new(Method.Md, system, null, null, []) { Source = new TrajectorySource(Path, cubeEdge) };

    private void Note(string message)
    {
        if (said.Add(message))
            observer.Note($"{Path}: {message}");
    }

    private void Warn(string message)
    {
        if (!said.Add(message))
            return;
        warnings.Add(new(Flag.ReadWarning, message));
        observer.Warn(message);
    }
}
