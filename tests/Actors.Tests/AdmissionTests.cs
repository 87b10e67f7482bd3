using System.Collections.Concurrent;
using System.Runtime.Serialization;
using System.Security.Cryptography.X509Certificates;
using Akka.Actor;
using Akka.Actor.Setup;
using Akka.Configuration;
using Akka.Event;
using Akka.Remote;
using Akka.Remote.Transport.DotNetty;
using PercolationActors.Actors.Cluster;
using PercolationActors.Actors.Nodes;
using PercolationActors.Actors.Protocol;
using PercolationActors.Scheduling;
using PercolationActors.Storage.State;

namespace PercolationActors.Actors.Tests;

/// <summary>A coordinator's gateway on loopback, and who gets through to it.</summary>
public sealed class AdmissionTests : IAsyncLifetime, IRunObserver
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    private readonly ScratchFolder scratch = new();
    private readonly ConcurrentQueue<string> log = new();
    private readonly Credentials ours, theirs;
    private readonly ActorSystem coordinator;
    private readonly Endpoint address;

    public AdmissionTests()
    {
        (ours, theirs) = (NewCredentials("ours"), NewCredentials("theirs"));
        coordinator = Systems(ours).StartCoordinator(new Endpoint("127.0.0.1", 0), Config.Empty, this);
        coordinator.ActorOf(Gateway.Props(new LocalLink(), this), "gateway");
        address = new Endpoint("127.0.0.1", Akka.Cluster.Cluster.Get(coordinator).SelfAddress.Port!.Value);
    }

    [Fact]
    public async Task The_coordinator_hears_only_its_own_campaign()
    {
        // Each of these trusts the coordinator, so any refusal is the coordinator's.
        using var authority = X509CertificateLoader.LoadCertificateFromFile(scratch.PathOf("ours/ca.pem"));
        Assert.False(await IsAnsweredAsync(Systems(new Credentials(theirs.Certificate, authority)).StartWorker(this), "foreign"));
        Assert.False(await IsAnsweredAsync(WithoutCertificate(), "anonymous"));
        Assert.False(await IsAnsweredAsync(Systems(null).StartWorker(this), "plain", Systems(null).AddressOf(address)));
        Assert.True(await IsAnsweredAsync(Systems(ours).StartWorker(this), "invited"));

        Assert.Equal(
            ["Refused a worker of version invited."],
            log.Where(line => line.StartsWith("Refused a worker", StringComparison.Ordinal)));
    }

    [Fact]
    public async Task A_refused_worker_is_told_why()
    {
        async Task<string> RefusalAsync(Credentials? credentials, string version) =>
            (
                await Assert.ThrowsAsync<InputException>(() =>
                    new RemoteLink([address], Systems(credentials), credentials, version, this).MaintainAsync(
                        Patience, CancellationToken.None))).Message;

        string[] refusals = await Task.WhenAll(
            RefusalAsync(ours, "0.0.1"), RefusalAsync(null, Product.Version), RefusalAsync(theirs, Product.Version));

        Assert.Contains($"it runs percolate {Product.Version}, and this is 0.0.1", refusals[0], StringComparison.Ordinal);
        Assert.Contains("--tls FOLDER", refusals[1], StringComparison.Ordinal);
        Assert.Contains("another campaign's", refusals[2], StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_failed_handshake_of_its_own_does_not_stop_the_coordinator()
    {
        var cluster = Akka.Cluster.Cluster.Get(coordinator);
        await cluster.JoinAsync(cluster.SelfAddress, TestContext.Current.CancellationToken);
        var stranger = Systems(theirs).StartWorker(this);
        var answered = new TaskCompletionSource<bool>(TaskCreationOptions.RunContinuationsAsynchronously);
        coordinator.EventStream.Subscribe<AssociationEvent>(coordinator.ActorOf(Props.Create(() => new Listener(answered))));

        coordinator
            .ActorSelection(new RootActorPath(((ExtendedActorSystem)stranger).Provider.DefaultAddress) / "user" / "inbox")
            .Tell(new Refused());
        Assert.False(await answered.Task.WaitAsync(Patience, TestContext.Current.CancellationToken));
        // Waits for any shutdown that this began.
        await CoordinatedShutdown.Get(coordinator).Run(CoordinatedShutdown.UnknownReason.Instance);
        await stranger.Terminate();

        Assert.True(await IsAnsweredAsync(Systems(ours).StartWorker(this), Product.Version));
        Assert.Equal(Akka.Cluster.MemberStatus.Up, cluster.SelfMember.Status);
    }

    [Fact]
    public void No_serializer_builds_a_type_that_the_sender_names()
    {
        // Akka's ids: json, protobuf, daemon-create, misc, primitive, system messages, persistence.
        Assert.All([1, 2, 3, 16, 17, 22, 7, 8], id =>
            Assert.Contains(
                "Cannot find serializer",
                Assert
                    .Throws<SerializationException>(() =>
                        coordinator.Serialization.Deserialize("{}"u8.ToArray(), id, "System.Object"))
                    .Message,
                StringComparison.Ordinal));
        Assert.IsType<Accepted>(coordinator.Serialization.Deserialize("{}"u8.ToArray(), 7301, "accepted.1"));
    }

    public ValueTask InitializeAsync() => ValueTask.CompletedTask;

    public async ValueTask DisposeAsync()
    {
        await coordinator.Terminate();
        scratch.Dispose();
    }

    void IRunObserver.Progress(CampaignStatus status) => log.Enqueue(status.Name);

    void IRunObserver.Warn(string message) => log.Enqueue(message);

    void IRunObserver.Note(string message) => log.Enqueue(message);

    void IRunObserver.Trace(string message) => log.Enqueue(message);

    private static ActorSystems Systems(Credentials? credentials) => new(new NetworkOptions(Credentials: credentials));

    private Credentials NewCredentials(string name)
    {
        Credentials.Create(scratch.PathOf(name));
        return Credentials.Load(scratch.PathOf(name));
    }

    /// <summary>Without mutual authentication, Akka's client speaks TLS and shows no certificate.</summary>
    private ActorSystem WithoutCertificate() => ActorSystem.Create("anonymous", ActorSystemSetup.Create(
        BootstrapSetup.Create().WithConfig(ConfigurationFactory.ParseString("""
            akka.actor.provider = remote
            akka.remote.dot-netty.tcp { hostname = 127.0.0.1, port = 0, enable-ssl = true }
            """).WithFallback(ActorSystems.Embedded("core")).WithFallback(ActorSystems.Embedded("serializers"))),
        new DotNettySslSetup(ours.Certificate, suppressValidation: true, requireMutualAuthentication: false)));

    /// <summary>Greets the gateway, and waits for its answer or for the connection to fail.</summary>
    private async Task<bool> IsAnsweredAsync(ActorSystem peer, string version, Address? target = null)
    {
        var answered = new TaskCompletionSource<bool>(TaskCreationOptions.RunContinuationsAsynchronously);
        var listener = peer.ActorOf(Props.Create(() => new Listener(answered)), "listener");
        peer.EventStream.Subscribe<AssociationEvent>(listener);
        peer.EventStream.Subscribe<DeadLetter>(listener);
        peer.ActorSelection(new RootActorPath(target ?? Systems(ours).AddressOf(address)) / "user" / "gateway")
            .Tell(new Hello(version), listener);
        try
        {
            await Task.WhenAny(answered.Task, peer.WhenTerminated, Task.Delay(Patience));
            Assert.True(answered.Task.IsCompleted || peer.WhenTerminated.IsCompleted, $"{version}: {string.Join('\n', log)}");
            return answered.Task.IsCompleted && await answered.Task;
        }
        finally
        {
            await peer.Terminate();
        }
    }

    private sealed class Listener : ReceiveActor
    {
        public Listener(TaskCompletionSource<bool> answered)
        {
            Receive<Welcome>(_ => answered.TrySetResult(true));
            Receive<AssociationErrorEvent>(_ => answered.TrySetResult(false));
            Receive<DeadLetter>(letter => letter.Message is Hello, _ => answered.TrySetResult(false));
            Receive<DisassociatedEvent>(_ => answered.TrySetResult(false));
        }
    }
}
