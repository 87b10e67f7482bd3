using Akka.Actor;
using PercolationActors.Actors.Protocol;

namespace PercolationActors.Actors.Nodes;

/// <summary>A node's way to the coordinator.</summary>
internal interface ICoordinatorLink
{
    /// <summary>How often an idle or busy node reports.</summary>
    TimeSpan ReportEvery { get; }

    /// <summary>The answer, or null if none came in time.</summary>
    Task<IMessage?> AskAsync(IRequest request, CancellationToken cancel);
}

/// <summary>To a coordinator in the same process, where nothing is lost and so nothing times out.</summary>
internal sealed class LocalLink(IActorRef supervisor) : ICoordinatorLink
{
    public TimeSpan ReportEvery { get; } = TimeSpan.FromSeconds(0.1);

    public async Task<IMessage?> AskAsync(IRequest request, CancellationToken cancel) =>
        await supervisor.Ask<IMessage>(request, cancel).ConfigureAwait(false);
}
