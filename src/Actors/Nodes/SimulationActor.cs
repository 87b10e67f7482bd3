using System.Diagnostics;
using Akka.Actor;
using PercolationActors.Actors.Protocol;
using PercolationActors.Actors.Work;
using PercolationActors.Kernels;
using PercolationActors.Model;
using PercolationActors.Model.Networks;
using PercolationActors.Model.Results;
using PercolationActors.Storage.State;

namespace PercolationActors.Actors.Nodes;

/// <summary>
/// Runs one replica in short blocks, so that it hears a request to stop. It runs on while a snapshot is analysed or a
/// checkpoint travels, with at most one of each under way.
/// </summary>
internal sealed class SimulationActor : TaskActor
{
    private const double BlockSeconds = 0.05;

    private readonly TaskContext task;
    private readonly SimulationWork work;
    private readonly Stopwatch sinceCheckpoint = new();
    private Trajectory? trajectory;
    private SnapshotAnalyzer? analyzer;
    private SampleSeries series = new();
    private string backends;
    private int blockSteps = 1, threads = 1;
    private double beadStepsPerSecond;
    private bool analysing, uploading, suspending, waiting;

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
        Receive<CheckpointDelivered>(_ =>
        {
            uploading = false;
            Wake();
        });
        Receive<UseThreads>(use => threads = use.Count);
        Receive<Suspend>(_ =>
        {
            suspending = true;
            if (trajectory is null)
                End(Task.CompletedTask);
        });
    }

    public static Props Props(TaskContext task) => Akka.Actor.Props.Create(() => new SimulationActor(task)).WithDispatcher(ActorSystems.OwnThread);

    protected override void PreStart()
    {
        if (task.Assignment.HasCheckpoint)
            Courier.DownloadCheckpointAsync().PipeTo(Self);
        else
            Self.Tell(Array.Empty<byte>());
    }

    protected override void Release()
    {
        trajectory?.Dispose();
        (trajectory, analyzer) = (null, null);
    }

    private void Begin(byte[] saved)
    {
        var spec = new TrajectorySpec(work.System, work.Md.TimeStep, work.Md.Friction, work.Seed);
        if (saved.Length == 0)
        {
            trajectory = Trajectory.Start(spec, task.Engine);
        }
        else
        {
            var checkpoint = Checkpoint.Decode(saved);
            trajectory = Trajectory.Resume(spec, task.Engine, checkpoint.Beads);
            series = new SampleSeries(checkpoint.SoFar.Samples, checkpoint.SoFar.Sizes, checkpoint.LastBonds);
            backends = PartResult.JoinBackends([backends, checkpoint.SoFar.Backend]);
        }
        analyzer = new SnapshotAnalyzer(trajectory.Topology);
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
        int taken = series.Samples.Count + (analysing ? 1 : 0);
        long stepsToSample = work.Md.StepOfSample(taken) - trajectory!.Step;
        bool over = taken >= work.Md.Samples || suspending;
        bool checkpointDue = !uploading && sinceCheckpoint.Elapsed >= task.Assignment.CheckpointEvery;
        waiting = analysing && (over || checkpointDue || stepsToSample == 0) || uploading && over;
        if (waiting)
            return;
        if (taken >= work.Md.Samples)
        {
            var last = Save();
            Complete(new TaskOutput([ResultFormat.Encode(last.SoFar)], last.Encode()));
            return;
        }
        if (suspending)
        {
            End(Courier.UploadAsync(Cargo.Checkpoint, Save().Encode()));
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

    private void Advance(int steps)
    {
        long began = Stopwatch.GetTimestamp();
        trajectory!.Threads = threads;
        trajectory.Advance(steps);
        double stepsPerSecond = steps / Math.Max(Stopwatch.GetElapsedTime(began).TotalSeconds, 1e-9);
        blockSteps = (int)Math.Clamp(stepsPerSecond * BlockSeconds, 1, Math.Min(8.0 * blockSteps, 1e6));
        beadStepsPerSecond = double.Lerp(beadStepsPerSecond, stepsPerSecond * trajectory.Topology.Beads, 0.1);
        Context.Parent.Tell(new NodeSupervisor.Advanced(work.ProgressAt(trajectory.Step), beadStepsPerSecond));
    }

    private void SendSnapshot()
    {
        analysing = true;
        // In decimal, so that times carry no rounding dust.
        double time = (double)(trajectory!.Step * (decimal)work.Md.TimeStep);
        task.Analysts.Tell(new AnalysisActor.Analyse(analyzer!, trajectory.Snapshot(), time, trajectory.Measure()));
    }

    private void SendCheckpoint()
    {
        uploading = true;
        sinceCheckpoint.Restart();
        Courier.UploadAsync(Cargo.Checkpoint, Save().Encode()).PipeTo(Self, success: () => new CheckpointDelivered());
    }

    private Checkpoint Save() => new(trajectory!.Save(), new PartResult(series.Samples, series.Sizes) { Backend = backends }, series.LastBonds);

    public sealed record UseThreads(int Count);

    private sealed record Continue;

    private sealed record CheckpointDelivered;
}
