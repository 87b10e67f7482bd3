using System.Collections.Concurrent;
using System.Diagnostics;
using Akka.Actor;
using PercolationActors.Actors.Nodes;
using PercolationActors.Actors.Protocol;
using PercolationActors.Scheduling;

namespace PercolationActors.Actors.Cluster;

/// <summary>
/// A worker's way to whichever coordinator holds the campaign. It greets all that it knows of, again and again, and follows
/// the one that says it leads. After a silence it starts afresh with a new actor system, whatever the cause was.
/// </summary>
internal sealed class RemoteLink(
    IReadOnlyList<Endpoint> seeds, ActorSystems systems, Credentials? credentials, string version,
    IRunObserver observer) : ICoordinatorLink
{
    private static readonly TimeSpan Beat = TimeSpan.FromSeconds(0.1);
    private static readonly TimeSpan GreetEvery = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan DiagnoseAfter = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan ReportTimeout = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan ChunkTimeout = TimeSpan.FromSeconds(30);

    private readonly HashSet<Endpoint> coordinators = [];
    private readonly Stopwatch sinceLeader = Stopwatch.StartNew();
    private volatile Leader? leader;
    private bool everWelcomed;

    public TimeSpan ReportEvery { get; } = TimeSpan.FromSeconds(0.5);

    /// <summary>How long no coordinator has said that it leads.</summary>
    public TimeSpan Unanswered => sinceLeader.Elapsed;

    public async Task<IMessage?> AskAsync(IRequest request, CancellationToken cancel)
    {
        if (leader is not { } asked)
            return null;
        using var either = CancellationTokenSource.CreateLinkedTokenSource(cancel, asked.Deposed.Token);
        Task<IMessage> Ask(IRequest question) =>
            asked.Gateway.Ask<IMessage>(question, question is NodeReport ? ReportTimeout : ChunkTimeout, either.Token);
        try
        {
            var answer = await Ask(request);
            return answer is LongAnswer pending ? await pending.FetchAsync(Ask) : answer;
        }
        catch (Exception error)
            when (error is AskTimeoutException or OperationCanceledException && !cancel.IsCancellationRequested)
        {
            return null;
        }
    }

    /// <summary>Keeps in touch until it is cancelled, or has had no coordinator for <paramref name="patience"/>.</summary>
    /// <exception cref="InputException">A coordinator will not have this worker.</exception>
    public async Task MaintainAsync(TimeSpan patience, CancellationToken cancel)
    {
        coordinators.UnionWith(seeds.Select(seed => seed.Resolve()));
        observer.Note($"Looking for a coordinator at {string.Join(", ", seeds)}.");
        while (!cancel.IsCancellationRequested && sinceLeader.Elapsed < patience)
        {
            var system = systems.StartWorker(observer);
            try
            {
                await GreetAsync(system, patience, cancel);
            }
            finally
            {
                if (leader is { } lost && !cancel.IsCancellationRequested)
                    observer.Warn($"Lost the coordinator at {lost.Endpoint}; working on, and looking for it or a standby.");
                Follow(null);
                await system.Terminate();
            }
        }
        if (!cancel.IsCancellationRequested)
            observer.Warn($"No coordinator has answered for {patience:g}; giving up.");
    }

    private async Task GreetAsync(ActorSystem system, TimeSpan patience, CancellationToken cancel)
    {
        var heard = new ConcurrentQueue<Welcome>();
        var inbox = system.ActorOf(Props.Create(() => new Inbox(heard)), "inbox");
        ActorSelection GatewayOf(Endpoint coordinator) =>
            system.ActorSelection(new RootActorPath(systems.AddressOf(coordinator)) / "user" / "gateway");
        var (age, silence) = (Stopwatch.StartNew(), systems.NodeSilence / 2);
        var (nextGreeting, nextDiagnosis) = (TimeSpan.Zero, DiagnoseAfter);
        while ((age.Elapsed < silence + DiagnoseAfter || sinceLeader.Elapsed < silence) && sinceLeader.Elapsed < patience
            && !cancel.IsCancellationRequested && !system.WhenTerminated.IsCompleted)
        {
            if (age.Elapsed >= nextGreeting)
            {
                foreach (var coordinator in coordinators)
                    GatewayOf(coordinator).Tell(new Hello(version), inbox);
                nextGreeting = age.Elapsed + (leader is null || silence < 4 * GreetEvery ? GreetEvery / 4 : GreetEvery);
            }
            await Task.Delay(Beat, CancellationToken.None);
            while (heard.TryDequeue(out var welcome))
                Hear(welcome, GatewayOf);
            if (!everWelcomed && age.Elapsed >= nextDiagnosis)
            {
                await DiagnoseAsync(cancel);
                nextDiagnosis = age.Elapsed + DiagnoseAfter;
            }
        }
    }

    private void Hear(Welcome welcome, Func<Endpoint, ActorSelection> gatewayOf)
    {
        if (welcome.Version != version)
        {
            throw new InputException(
                $"The coordinator at {welcome.Address} refuses this worker: it runs percolate {welcome.Version}, "
                    + $"and this is {version}. Use the same version everywhere.");
        }
        everWelcomed = true;
        var endpoint = Endpoint.Parse(welcome.Address);
        coordinators.UnionWith(welcome.Others.Select(Endpoint.Parse).Append(endpoint));
        if (welcome.Term is null)
            return;
        sinceLeader.Restart();
        if (welcome.Term == leader?.Term)
            return;
        Follow(new Leader(endpoint, welcome.Term, gatewayOf(endpoint), new CancellationTokenSource()));
        observer.Note($"Working for the coordinator at {endpoint}.");
    }

    private async Task DiagnoseAsync(CancellationToken cancel)
    {
        foreach (var seed in seeds)
        {
            if (await TlsDiagnosis.ExplainAsync(seed.Resolve(), credentials, cancel) is { } cause)
                throw new InputException($"The coordinator at {seed} refuses this worker: {cause}");
        }
    }

    private void Follow(Leader? next)
    {
        var old = leader;
        leader = next;
        old?.Deposed.Cancel();
    }

    private sealed record Leader(Endpoint Endpoint, string Term, ActorSelection Gateway, CancellationTokenSource Deposed);

    private sealed class Inbox : ReceiveActor
    {
        public Inbox(ConcurrentQueue<Welcome> heard) => Receive<Welcome>(heard.Enqueue);
    }
}
