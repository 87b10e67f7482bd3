using Akka.Actor;
using Akka.Event;
using PercolationActors.Actors.Campaigns;
using PercolationActors.Actors.Journals;
using PercolationActors.Actors.Nodes;

namespace PercolationActors.Actors.Cluster;

/// <summary>The cluster singleton. It starts the campaign's supervisor once it also has the lease, where there is one.</summary>
internal sealed class Coordinator : ReceiveActor
{
    private readonly CampaignRun run;

    /// <param name="stop">The user's request to checkpoint and end.</param>
    /// <param name="over">The end of this term.</param>
    public Coordinator(CampaignRun run, PostgresLease? lease, LocalLink link, CancellationToken stop, CancellationToken over)
    {
        this.run = run;
        (lease?.AcquireAsync(over) ?? Task.CompletedTask).PipeTo(Self, success: () => new Acquired());
        Receive<Acquired>(_ =>
        {
            if (run.Options.Standby)
                run.Observer.Note("Taking over the campaign.");
            // A journal that cannot make its tables only logs why and restarts, and recovery would wait minutes for it.
            Context.System.EventStream.Subscribe<Error>(Self);
            var supervisor = Context.ActorOf(CampaignSupervisor.Props(run), "supervisor");
            link.Seat(supervisor, over);
            stop.Register(() => supervisor.Tell(new CampaignSupervisor.StopEarly()));
        });
        Receive<Error>(error =>
        {
            if (error.Cause is not null && error.LogSource.Contains("/system/akka.persistence.journal", StringComparison.Ordinal))
                run.Outcome.TrySetException(run.Journal.Failure(error.Cause));
        });
        Receive<Status.Failure>(failure => run.Outcome.TrySetException(failure.Cause));
    }

    public static Props Props(
        CampaignRun run, PostgresLease? lease, LocalLink link, CancellationToken stop,
        CancellationToken over) => Akka.Actor.Props.Create(() => new Coordinator(run, lease, link, stop, over));

    protected override SupervisorStrategy SupervisorStrategy() => run.EndOnFailure();

    protected override void PostStop() =>
        run.Outcome.TrySetException(new TermEndedException("The cluster has moved its singleton."));

    private sealed record Acquired;
}
