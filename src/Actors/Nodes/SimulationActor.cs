using System.Diagnostics;
using Akka.Actor;
using PercolationActors.Kernels;
using PercolationActors.Scheduling;
using PercolationActors.Storage.State;

namespace PercolationActors.Actors.Nodes;

/// <summary>
/// Runs one replica in short blocks, so that it hears a request to stop. It runs on while a snapshot is analysed or an
/// upload travels, with at most one of each under way. So a frame is on disk before any later checkpoint sets out.
/// </summary>
internal sealed class SimulationActor : TaskActor
{
    private const double BlockSeconds = 0.05;

    private readonly TaskContext task;
    private readonly SimulationWork work;
    private readonly Stopwatch sinceCheckpoint = new();
    private Simulation? simulation;
    private SnapshotAnalyzer? analyzer;
    private FrameRecorder? recorder;
    private UploadKind? uploading;
    private SampleSeries series = new();
    private string backends;
    private int blockSteps = 1, threads = 1;
    private double beadStepsPerSecond;
    private bool analysing, suspending, waiting;

    public SimulationActor(TaskContext task) : base(task)
    {
        this.task = task;
        work = (SimulationWork)task.Assignment.Work;
        backends = Names.Of(task.Engine.Backend);
        Receive<byte[]>(Begin);
        Receive<Continue>(_ => Proceed());
        Receive<AnalysisActor.Analysed>(analysed =>
        {
            series.Add(analysed.Network, analysed.Time, analysed.Thermo);
            analysing = false;
            Wake();
        });
        Receive<Delivered>(_ =>
        {
            uploading = null;
            Wake();
        });
        Receive<UseThreads>(use => threads = use.Count);
        Receive<Suspend>(_ =>
        {
            suspending = true;
            if (simulation is null)
                End(Task.CompletedTask);
        });
    }

    public static Props Props(TaskContext task) =>
        Akka.Actor.Props.Create(() => new SimulationActor(task)).WithDispatcher(ActorSystems.OwnThread);

    protected override void PreStart()
    {
        if (task.Assignment.HasCheckpoint)
            TaskClient.DownloadCheckpointAsync().PipeTo(Self);
        else
            Self.Tell(Array.Empty<byte>());
    }

    protected override void Release()
    {
        simulation?.Dispose();
        (simulation, analyzer, recorder) = (null, null, null);
    }

    private void Begin(byte[] saved)
    {
        var spec = SimulationSpec.Of(work.System, work.Md, work.Seed);
        long[] heads = [];
        if (saved.Length > 0 && Checkpoint.Decode(saved) is var checkpoint
            && work.FoundBy(checkpoint.Beads.Step, checkpoint.SoFar) is { } soFar)
        {
            simulation = Simulation.Resume(spec, task.Engine, checkpoint.Beads);
            series = new SampleSeries(soFar, checkpoint.LastBonds);
            backends = PartResult.JoinBackends([backends, soFar.Backend]);
            heads = simulation.Step < work.Md.StepOfFrame(0) ? [] : checkpoint.Heads;
        }
        else
        {
            simulation = Simulation.Start(spec, task.Engine);
        }
        recorder = new FrameRecorder(work, simulation, heads);
        analyzer = new SnapshotAnalyzer(work.System, simulation.Topology);
        sinceCheckpoint.Start();
        Self.Tell(new Continue());
    }

    private void Wake()
    {
        if (waiting)
            Proceed();
    }

    private void Proceed()
    {
        if (recorder!.Due is { } frame && uploading is null)
        {
            recorder.Due = null;
            Upload(UploadKind.Frame, FrameFormat.Encode(frame));
        }
        int taken = series.Samples.Count + (analysing ? 1 : 0);
        long stepsToSample = work.Md.StepOfSample(taken) - simulation!.Step;
        bool over = taken >= work.Samples || suspending;
        bool checkpointDue = uploading != UploadKind.Checkpoint && sinceCheckpoint.Elapsed >= task.Assignment.CheckpointEvery;
        waiting = analysing && (over || checkpointDue || stepsToSample == 0)
            || uploading is not null && (over || checkpointDue || recorder.Due is not null);
        if (waiting)
            return;
        if (taken >= work.Samples)
        {
            var last = Save();
            Complete(new TaskOutput([ResultFormat.Encode(last.SoFar)], last.Encode()));
            return;
        }
        if (suspending)
        {
            End(TaskClient.UploadAsync(UploadKind.Checkpoint, Save().Encode()));
            return;
        }
        if (checkpointDue)
            SendCheckpoint();
        if (stepsToSample == 0)
            SendSnapshot();
        else
            Advance((int)Math.Min(blockSteps, stepsToSample));
        Self.Tell(new Continue());
    }

    private void Advance(int most)
    {
        long began = Stopwatch.GetTimestamp();
        simulation!.Threads = threads;
        int steps = recorder!.Advance(most);
        double stepsPerSecond = steps / Math.Max(Stopwatch.GetElapsedTime(began).TotalSeconds, 1e-9);
        blockSteps = (int)Math.Clamp(stepsPerSecond * BlockSeconds, 1, Math.Min(8.0 * blockSteps, 1e6));
        beadStepsPerSecond = double.Lerp(beadStepsPerSecond, stepsPerSecond * simulation.Topology.Beads, 0.1);
        Context.Parent.Tell(new NodeSupervisor.Advanced(work.ProgressAt(simulation.Step), beadStepsPerSecond));
    }

    private void SendSnapshot()
    {
        analysing = true;
        double time = work.Md.TimeAt(simulation!.Step);
        task.Analysts.Tell(
            new AnalysisActor.Analyse(analyzer!, simulation.Snapshot(), simulation.Bonds(), time, simulation.Measure()));
    }

    private void SendCheckpoint()
    {
        sinceCheckpoint.Restart();
        Upload(UploadKind.Checkpoint, Save().Encode());
    }

    private void Upload(UploadKind kind, byte[] bytes)
    {
        uploading = kind;
        TaskClient.UploadAsync(kind, bytes).PipeTo(Self, success: () => new Delivered());
    }

    private Checkpoint Save() =>
        new(simulation!.Save(), series.ToResult() with { Backend = backends }, series.LastBonds)
        {
            Heads = recorder!.Heads,
        };

    public sealed record UseThreads(int Count);

    private sealed record Continue;

    private sealed record Delivered;
}
