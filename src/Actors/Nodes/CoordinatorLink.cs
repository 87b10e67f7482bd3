using Akka.Actor;
using PercolationActors.Scheduling;

namespace PercolationActors.Actors.Nodes;

/// <summary>A node's way to the coordinator.</summary>
internal interface ICoordinatorLink
{
    /// <summary>How often an idle or busy node reports.</summary>
    TimeSpan ReportEvery { get; }

    /// <summary>The answer, or null if none came.</summary>
    Task<IMessage?> AskAsync(IRequest request, CancellationToken cancel);
}

/// <summary>To the supervisor in this process, while there is one. Nothing is lost on the way, so nothing times out.</summary>
internal sealed class LocalLink : ICoordinatorLink
{
    private volatile Seated? seated;

    public TimeSpan ReportEvery { get; } = TimeSpan.FromSeconds(0.25);

    public bool IsSeated => seated is not null;

    public void Seat(IActorRef supervisor, CancellationToken over) => seated = new Seated(supervisor, over);

    public void Vacate() => seated = null;

    public async Task<IMessage?> AskAsync(IRequest request, CancellationToken cancel)
    {
        if (seated is not { Over.IsCancellationRequested: false } asked)
            return null;
        using var either = CancellationTokenSource.CreateLinkedTokenSource(cancel, asked.Over);
        try
        {
            return await asked.Supervisor.Ask<IMessage>(request, either.Token).ConfigureAwait(false);
        }
        catch (OperationCanceledException) when (!cancel.IsCancellationRequested)
        {
            return null;
        }
    }

    private sealed record Seated(IActorRef Supervisor, CancellationToken Over);
}
