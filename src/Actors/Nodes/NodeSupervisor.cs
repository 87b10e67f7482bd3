using System.Diagnostics;
using Akka.Actor;
using PercolationActors.Kernels;
using PercolationActors.Scheduling;

namespace PercolationActors.Actors.Nodes;

/// <summary>Owns this process's cores: reports what it holds, and starts what the coordinator gives it.</summary>
internal sealed class NodeSupervisor : ReceiveActor, IWithTimers
{
    /// <summary>Finished tasks that may wait for the coordinator before the node stops asking for more.</summary>
    private const int MostUndelivered = 64;

    /// <summary>How long a leaving node waits for a coordinator to take its checkpoints.</summary>
    private static readonly TimeSpan LeavingPatience = TimeSpan.FromSeconds(10);

    private readonly ICoordinatorLink link;
    private readonly NodeOptions options;
    private readonly IActorRef analysts;
    private readonly string id = Guid.NewGuid().ToString("N");
    private readonly string name = $"{Environment.MachineName}:{Environment.ProcessId}";
    private readonly Dictionary<IActorRef, HeldTask> tasks = [];
    private long sequence;
    private bool asking, hasNews, leaving;
    private long lastOrders;
    private string? dismissal;

    /// <param name="ended">Set to true when the campaign has ended, and to false when this node has left it.</param>
    public NodeSupervisor(ICoordinatorLink link, NodeOptions options, TaskCompletionSource<bool> ended)
    {
        this.link = link;
        this.options = options;
        analysts = Context.ActorOf(AnalysisActor.Pool(Math.Max(1, options.Cores)), "analysts");
        Receive<Tick>(_ => Report());
        Receive<Answered>(answered =>
        {
            asking = false;
            if (answered.Answer is Orders orders)
                Obey(orders);
            if (answered.Answer is Orders { Phase: Phase.Finished })
                ended.TrySetResult(true);
            else if (answered.WasLast || leaving && Stopwatch.GetElapsedTime(lastOrders) > LeavingPatience)
                _ = dismissal is null
                    ? ended.TrySetResult(false) : ended.TrySetException(new WorkerDismissedException(dismissal));
            else if (hasNews)
                Report();
        });
        Receive<Leave>(_ =>
        {
            (leaving, lastOrders) = (true, Stopwatch.GetTimestamp());
            foreach (var task in tasks.Keys)
                task.Tell(new TaskActor.Suspend());
            Report();
        });
        Receive<Advanced>(advanced => Update(task => task with
        {
            Report = task.Report with { Progress = advanced.Progress, BeadStepsPerSecond = advanced.BeadStepsPerSecond },
        }));
        Receive<CoreFreed>(_ =>
        {
            Update(task => task with { Computing = false, Report = task.Report with { BeadStepsPerSecond = 0 } });
            Report();
        });
        Receive<Terminated>(stopped =>
        {
            tasks.Remove(stopped.ActorRef);
            if (FreeCores > 0 || leaving)
                Report();
        });
    }

    public ITimerScheduler Timers { get; set; } = null!;

    private IEnumerable<HeldTask> Computing => tasks.Values.Where(task => task.Computing);

    private int FreeCores => leaving || tasks.Count >= options.Cores + MostUndelivered ? 0 : options.Cores - Computing.Count();

    public static Props Props(ICoordinatorLink link, NodeOptions options, TaskCompletionSource<bool> ended) =>
        Akka.Actor.Props.Create(() => new NodeSupervisor(link, options, ended));

    protected override void PreStart() => Timers.StartPeriodicTimer(nameof(Tick), new Tick(), TimeSpan.Zero, link.ReportEvery);

    // A task reports its own failures. One that stops without a word is missing from the next report, and is queued again.
    protected override SupervisorStrategy SupervisorStrategy() => new OneForOneStrategy(_ => Directive.Stop);

    private void Update(Func<HeldTask, HeldTask> change)
    {
        if (tasks.TryGetValue(Sender, out var task))
            tasks[Sender] = change(task);
    }

    /// <summary>One at a time, so that each report knows of all the orders before it.</summary>
    private void Report()
    {
        hasNews = asking;
        if (asking)
            return;
        asking = true;
        var report = new NodeReport(
            id, name, ++sequence, options.Cores, FreeCores,
            options.MemoryBytes - Computing.Sum(task => Footprint.Of(task.Work).MemoryBytes),
            [.. tasks.Values.Select(task => task.Report)])
        {
            Leaving = leaving && tasks.Count == 0,
        };
        link.AskAsync(report, CancellationToken.None)
            .PipeTo(
                Self,
                success: answer => new Answered(answer, report.Leaving),
                failure: _ => new Answered(null, report.Leaving));
    }

    private void Obey(Orders orders)
    {
        lastOrders = Stopwatch.GetTimestamp();
        foreach (var (actor, task) in tasks)
        {
            if (orders.Drop.Contains(task.Report.Lease))
                Context.Stop(actor);
            else if (orders.Phase == Phase.Paused || orders.Move.Contains(task.Report.Lease))
                actor.Tell(new TaskActor.Suspend());
        }
        if (orders.Dismissal is not null && !leaving)
        {
            dismissal = orders.Dismissal;
            Self.Tell(new Leave());
        }
        foreach (var assignment in leaving ? [] : orders.Start)
        {
            var task = new TaskContext(assignment, link, options.Engine, analysts);
            var actor = Context.Watch(
                Context.ActorOf(assignment.Work is BatchWork ? BatchActor.Props(task) : SimulationActor.Props(task)));
            tasks[actor] = new HeldTask(new TaskReport(assignment.Lease, 0, 0), assignment.Work);
        }
        // With news still to report, a core that looks idle is about to get a task.
        if (!hasNews || orders.Start.Length > 0)
            ShareIdleCores();
    }

    private void ShareIdleCores()
    {
        var computing = tasks.Where(entry => entry.Value.Computing).ToList();
        int[] shares = CoreShares.Divide(options.Cores, [.. computing.Select(entry => (
            entry.Value.Work.Cost() * (1 - entry.Value.Report.Progress) + entry.Value.Work.FurtherCost().Likely,
            options.Engine.Backend == Backend.Cpu ? Footprint.Of(entry.Value.Work).UsefulThreads : 1))]);
        for (int i = 0; i < shares.Length; i++)
        {
            var (actor, task) = computing[i];
            if (task.Threads == shares[i])
                continue;
            tasks[actor] = task with { Threads = shares[i] };
            actor.Tell(new SimulationActor.UseThreads(shares[i]));
        }
    }

    public sealed record Advanced(double Progress, double BeadStepsPerSecond);

    public sealed record CoreFreed;

    /// <summary>Hand in every task's checkpoint, and take no more.</summary>
    public sealed record Leave;

    private sealed record HeldTask(TaskReport Report, WorkItem Work, bool Computing = true, int Threads = 1);

    private sealed record Tick;

    private sealed record Answered(IMessage? Answer, bool WasLast);
}
