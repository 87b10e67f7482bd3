using System.Diagnostics;
using Akka.Actor;
using Akka.Persistence;
using PercolationActors.Actors.Protocol;
using PercolationActors.Actors.Results;
using PercolationActors.Actors.Work;
using PercolationActors.Model;
using PercolationActors.Storage.State;

namespace PercolationActors.Actors.Campaigns;

/// <summary>Leases a campaign's tasks to the nodes that ask, and journals what comes of them once it is on disk.</summary>
internal sealed partial class CampaignSupervisor : ReceivePersistentActor, IWithTimers
{
    private static readonly TimeSpan TickEvery = TimeSpan.FromSeconds(0.5);
    private static readonly TimeSpan NodeSilence = TimeSpan.FromSeconds(20);
    private static readonly TimeSpan StopPatience = TimeSpan.FromSeconds(60);

    private readonly CampaignRun run;
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Schedule schedule;
    private readonly ProgressMeter meter;
    private readonly IActorRef writer;
    private CampaignState state = CampaignState.Empty;
    private Stage stage = Stage.Opening;
    private Dictionary<string, long> checkpointSteps = [];
    private TimeSpan? stopAskedAt;

    public CampaignSupervisor(CampaignRun run)
    {
        this.run = run;
        schedule = new Schedule(run.Options.CheckpointEvery, firstAttempt: DateTime.UtcNow.Ticks);
        meter = new ProgressMeter(run.Plan, schedule);
        writer = Context.ActorOf(ResultWriter.Props(run), "writer");

        Recover<ICampaignEvent>(happened => state = state.Apply(happened));
        Recover<RecoveryCompleted>(_ => writer.Tell(new ResultWriter.Open()));
        Command<ResultWriter.Opened>(Accept);
        Command<Tick>(_ => OnTick());
        Command<StopEarly>(_ =>
        {
            stopAskedAt ??= clock.Elapsed;
            CloseIfDone();
        });
        Command<TableWriter.Damaged>(Redo);
        Command<ResultWriter.Closed>(closed =>
        {
            stage = Stage.Closed;
            run.Outcome.TrySetResult(closed.Status);
        });
        ServeNodes();
    }

    private enum Stage { Opening, Working, Closing, Closed }

    public ITimerScheduler Timers { get; set; } = null!;

    public override string PersistenceId => $"campaign-{run.Id}";

    public override Recovery Recovery => new(SnapshotSelectionCriteria.None);

    public static Props Props(CampaignRun run) => Akka.Actor.Props.Create(() => new CampaignSupervisor(run));

    // A result that cannot be written must end the run: carrying on would only lose more work.
    protected override SupervisorStrategy SupervisorStrategy() => new OneForOneStrategy(error =>
    {
        run.Outcome.TrySetException(error);
        return Directive.Stop;
    });

    protected override void PreRestart(Exception reason, object message) => run.Outcome.TrySetException(reason);

    protected override void OnRecoveryFailure(Exception reason, object? message = null) => JournalFailed("read", reason);

    protected override void OnPersistFailure(Exception cause, object @event, long sequenceNr) => JournalFailed("written", cause);

    protected override void OnPersistRejected(Exception cause, object @event, long sequenceNr) => JournalFailed("written", cause);

    private void JournalFailed(string action, Exception cause) =>
        run.Outcome.TrySetException(new IOException($"The journal cannot be {action}: {cause.GetBaseException().Message}", cause));

    /// <summary>Journals a command's events, and only then acts on them. Nodes are served meanwhile.</summary>
    private void Decide(ICampaignCommand command, Action<IReadOnlyList<ICampaignEvent>> then)
    {
        var events = state.Decide(command);
        int left = events.Count;
        if (left == 0)
        {
            then(events);
            return;
        }
        PersistAllAsync(events, happened =>
        {
            state = state.Apply(happened);
            if (--left == 0)
                then(events);
        });
    }

    private void Accept(ResultWriter.Opened opened)
    {
        checkpointSteps = opened.CheckpointSteps;
        try
        {
            Decide(new AcceptCampaign(run.Plan.Campaign, run.Options.RetryFailed, checkpointSteps), _ =>
            {
                writer.Tell(new ResultWriter.KeepCampaign());
                Resume();
                Timers.StartPeriodicTimer(nameof(Tick), new Tick(), TimeSpan.Zero, TickEvery);
            });
        }
        catch (InputException refusal)
        {
            run.Outcome.TrySetException(refusal);
        }
    }

    private void Resume()
    {
        stage = Stage.Working;
        Enqueue(run.Plan.Missing(state));
        CloseIfDone();
    }

    private void Enqueue(IEnumerable<WorkItem> missing)
    {
        foreach (var work in missing)
        {
            long? step = work is SimulationWork md ? SavedStep(md) : null;
            schedule.Add(new ScheduledTask(work, step is null ? 0 : ((SimulationWork)work).ProgressAt(step.Value), step is not null));
        }
    }

    private long? SavedStep(SimulationWork work) =>
        checkpointSteps.TryGetValue(work.Id, out long step) ? step
        : state.PartAt(work.Part) is { } shorter ? work.Md.StepOfSample(shorter.Samples - 1)
        : null;

    private void Redo(TableWriter.Damaged damaged) => Decide(new ForgetParts(damaged.Parts), _ =>
    {
        run.Observer.Warn($"{damaged.Parts.Length} stored result(s) cannot be read ({damaged.Reason}); running them again.");
        Resume();
    });

    private void OnTick()
    {
        if (stage != Stage.Working)
            return;
        foreach (var node in schedule.DropNodesSilentSince(clock.Elapsed - NodeSilence))
            run.Observer.Warn($"Lost {node.Report.Name}; its tasks go on from their last checkpoints.");
        var status = meter.Measure(state, clock.Elapsed);
        run.Observer.Progress(status);
        writer.Tell(new ResultWriter.Update(state, status));
        CloseIfDone();
    }

    private void CloseIfDone()
    {
        if (stage != Stage.Working)
            return;
        if (schedule.IsEmpty)
            Enqueue(run.Plan.Missing(state));
        bool stopped = stopAskedAt is { } asked && (schedule.Attempts.Count == 0 || clock.Elapsed - asked > StopPatience);
        if (!schedule.IsEmpty && !stopped)
            return;
        stage = Stage.Closing;
        var status = meter.Measure(state, clock.Elapsed, exact: true).Ended(schedule.IsEmpty ? RunState.Finished : RunState.Stopped);
        writer.Tell(new ResultWriter.Update(state, status));
    }

    /// <summary>Has every task checkpoint, and ends the run.</summary>
    public sealed record StopEarly;

    private sealed record Tick;
}
