using System.Diagnostics;
using Akka.Actor;
using Akka.Persistence;
using PercolationActors.Actors.Results;
using PercolationActors.Scheduling;
using PercolationActors.Storage.State;

namespace PercolationActors.Actors.Campaigns;

/// <summary>Leases a campaign's tasks to the nodes that ask, and journals what comes of them once it is on disk.</summary>
internal sealed partial class CampaignSupervisor : ReceivePersistentActor, IWithTimers
{
    private static readonly TimeSpan TickEvery = TimeSpan.FromSeconds(0.5);
    private static readonly TimeSpan StopPatience = TimeSpan.FromSeconds(60);

    /// <summary>
    /// Time for workers that were waiting to find this coordinator, and for all to hear that the campaign has ended.
    /// </summary>
    private static readonly TimeSpan Farewell = TimeSpan.FromSeconds(3);

    private readonly CampaignRun run;
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Schedule schedule;
    private readonly ProgressMeter meter;
    private readonly IActorRef writer;
    private Plan plan;
    private CampaignState state = CampaignState.Empty;
    private Lifecycle lifecycle = Lifecycle.Opening;
    private Dictionary<string, long> checkpointSteps = [];
    private TimeSpan? stopAskedAt;
    private TimeSpan lastTick, awakeSince;
    private (CampaignStatus Status, TimeSpan At)? closed;

    public CampaignSupervisor(CampaignRun run)
    {
        (this.run, plan) = (run, run.Plan);
        schedule = new Schedule(run.Options.CheckpointEvery, firstAttempt: DateTime.UtcNow.Ticks, run.TransferBytes);
        meter = new ProgressMeter(schedule);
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
        Command<DamagedResults>(damaged => Redo(damaged));
        Command<ResultWriter.Closed>(written =>
        {
            (lifecycle, closed) = (Lifecycle.Closed, (written.Status, clock.Elapsed));
            run.Observer.Trace(
                $"{Names.Of(written.Status.State)}: {written.Status.Done} points done, {written.Status.Failed} failed.");
            EndIfAllKnow();
        });
        ServeNodes();
        ServeSearch();
    }

    private enum Lifecycle { Opening, Working, Closing, Closed }

    public ITimerScheduler Timers { get; set; } = null!;

    public override string PersistenceId => $"campaign-{run.Id}";

    public override Recovery Recovery => new(SnapshotSelectionCriteria.None);

    public static Props Props(CampaignRun run) => Akka.Actor.Props.Create(() => new CampaignSupervisor(run));

    protected override SupervisorStrategy SupervisorStrategy() => run.EndOnFailure();

    protected override void OnRecoveryFailure(Exception reason, object? message = null) => JournalFailed(reason);

    protected override void OnPersistFailure(Exception cause, object @event, long sequenceNr) => JournalFailed(cause);

    protected override void OnPersistRejected(Exception cause, object @event, long sequenceNr) => JournalFailed(cause);

    private void JournalFailed(Exception cause) => run.Outcome.TrySetException(run.Journal.Failure(cause));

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
        run.Folder.Fence();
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
        var accept = new AcceptCampaign(run.Plan.Campaign, run.Options.RetryFailed, checkpointSteps)
        {
            FolderInUse = opened.HasCampaign,
            TakesOver = run.Journal.IsShared,
        };
        Decide(accept, _ =>
        {
            run.Observer.Trace($"percolate {Product.Version} holds the campaign.");
            writer.Tell(new ResultWriter.KeepCampaign());
            Resume();
            Timers.StartPeriodicTimer(nameof(Tick), new Tick(), TimeSpan.Zero, TickEvery);
        });
    }

    private void Resume()
    {
        lifecycle = Lifecycle.Working;
        plan = plan.With(state.Choices);
        Enqueue(plan.Missing(state));
        CloseIfDone();
    }

    private void Enqueue(IEnumerable<WorkItem> missing)
    {
        foreach (var work in missing)
        {
            long? step = (work as SimulationWork)?.Saved(state, checkpointSteps)?.Step;
            schedule.Add(
                new ScheduledTask(work, step is null ? 0 : ((SimulationWork)work).ProgressAt(step.Value), step is not null));
        }
    }

    private void Redo(DamagedResults damaged, Action? then = null) => Decide(new ForgetParts(damaged.Parts), _ =>
    {
        then?.Invoke();
        run.Observer.Warn($"{damaged.Parts.Length} stored result(s) cannot be read ({damaged.Reason}); running them again.");
        Resume();
    });

    private void OnTick()
    {
        EndIfAllKnow();
        if (lifecycle != Lifecycle.Working)
            return;
        // After this process was itself suspended, the nodes' silence says nothing about them.
        if (clock.Elapsed - lastTick > run.NodeSilence / 2)
            awakeSince = clock.Elapsed;
        lastTick = clock.Elapsed;
        if (lastTick - awakeSince > run.NodeSilence)
            DropSilentNodes();
        if (schedule.ReasonToGiveUp(lastTick) is { } reason)
        {
            run.Outcome.TrySetException(new IOException(
                $"No worker could run the tasks that are left, and no other has come for an hour. The last failure "
                + $"was {reason}"));
        }

        var status = meter.Measure(plan, state, clock.Elapsed);
        run.Observer.Progress(status);
        writer.Tell(new ResultWriter.Update(plan, state, status));
        CloseIfDone();
    }

    private void CloseIfDone()
    {
        if (lifecycle != Lifecycle.Working)
            return;
        if (schedule.IsEmpty)
            Enqueue(plan.Missing(state));
        bool finished = schedule.IsEmpty && !SearchGoesOn;
        bool stopped = stopAskedAt is { } asked && (schedule.Attempts.Count == 0 || clock.Elapsed - asked > StopPatience);
        if (!finished && !stopped)
        {
            ConsiderSearch();
            return;
        }
        lifecycle = Lifecycle.Closing;
        var ending = finished ? RunState.Finished : RunState.Stopped;
        var status = meter.Measure(plan, state, clock.Elapsed, exact: true).Ended(ending);
        writer.Tell(new ResultWriter.Update(plan, state, status));
    }

    private void EndIfAllKnow()
    {
        if (closed is not var (status, at))
            return;
        bool workersWait = run.Options.Network.Listen is not null && status.State == RunState.Finished;
        if (!workersWait || clock.Elapsed - at > Farewell || schedule.Nodes.Count == 0 && clock.Elapsed > Farewell)
            run.Outcome.TrySetResult(status);
    }

    /// <summary>Has every task checkpoint, and ends the run.</summary>
    public sealed record StopEarly;

    private sealed record Tick;
}
