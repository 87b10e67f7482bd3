using Akka.Actor;
using Akka.Event;
using Akka.Remote;
using PercolationActors.Actors.Nodes;
using PercolationActors.Actors.Protocol;
using PercolationActors.Scheduling;

namespace PercolationActors.Actors.Cluster;

/// <summary>
/// The one actor that workers talk to. It admits those of this version, and passes their requests to the supervisor.
/// </summary>
internal sealed class Gateway : ReceiveActor
{
    private readonly Akka.Cluster.Cluster cluster = Akka.Cluster.Cluster.Get(Context.System);
    private readonly string term = Guid.NewGuid().ToString("N");

    /// <summary>The admitted workers, each with the long answer that it is fetching.</summary>
    private readonly Dictionary<Address, byte[]> admitted = [];

    public Gateway(LocalLink supervisor, IRunObserver observer)
    {
        Receive<Hello>(hello =>
        {
            if (hello.Version == Product.Version)
                admitted.TryAdd(Sender.Path.Address, []);
            else
                observer.Trace($"Refused a worker of version {hello.Version}.");
            Sender.Tell(Introduce(leading: supervisor.IsSeated));
        });
        // The worker may have dialled another of this machine's addresses, and then Akka drops all that it sends.
        Receive<AssociatedEvent>(
            joined =>
                joined.IsInbound && joined.RemoteAddress.System.StartsWith(ActorSystems.WorkerPrefix, StringComparison.Ordinal),
            joined => Context.ActorSelection(new RootActorPath(joined.RemoteAddress) / "user" / "inbox")
                .Tell(Introduce(leading: false)));
        Receive<DisassociatedEvent>(left => admitted.Remove(left.RemoteAddress));
        Receive<IRequest>(_ => !admitted.ContainsKey(Sender.Path.Address), _ => Sender.Tell(new Refused()));
        Receive<FetchAnswer>(fetch => Sender.Tell(Chunk.Of(admitted[Sender.Path.Address], fetch.Offset)));
        Receive<IRequest>(request =>
            supervisor
                .AskAsync(request, CancellationToken.None)
                .PipeTo(Self, Sender, answer => new Answered(answer ?? new Refused())));
        Receive<Answered>(answered =>
        {
            if (answered.Answer is Orders && MessageSerializer.Encode(answered.Answer) is { Length: > Chunk.Size } bytes)
            {
                admitted[Sender.Path.Address] = bytes;
                Sender.Tell(new LongAnswer(bytes.Length));
            }
            else
            {
                Sender.Tell(answered.Answer);
            }
        });
    }

    public static Props Props(LocalLink supervisor, IRunObserver observer) =>
        Akka.Actor.Props.Create(() => new Gateway(supervisor, observer));

    protected override void PreStart() => Context.System.EventStream.Subscribe<AssociationEvent>(Self);

    private static string Spell(Address address) => $"{address.Host}:{address.Port}";

    private Welcome Introduce(bool leading) =>
        new(
            Product.Version, Spell(cluster.SelfAddress), leading ? term : null,
            [.. cluster.State.Members.Select(member => Spell(member.Address))]);

    private sealed record Answered(IMessage Answer);
}
