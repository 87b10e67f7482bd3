using System.Text.Json;
using Akka.Actor;
using Akka.Actor.Setup;
using Akka.Cluster.Tools.Singleton;
using Akka.Configuration;
using Akka.Remote.Transport.DotNetty;
using PercolationActors.Actors.Cluster;

namespace PercolationActors.Actors;

/// <summary>Starts actor systems from the embedded settings and the user's.</summary>
internal sealed class ActorSystems(NetworkOptions network)
{
    public const string OwnThread = "percolate.own-thread";
    public const string WorkerPrefix = "worker-";
    private const string Name = "percolate";

    private readonly Config user = network.HoconFile is null ? Config.Empty : HoconFile.Load(network.HoconFile);

    public TimeSpan NodeSilence => Duration("percolate.node-silence");

    public TimeSpan LeaseDuration => Duration("percolate.lease");

    public long TransferBytes => HoconFile.Blame(network.HoconFile, () =>
        user.WithFallback(Embedded("core")).GetByteSize("percolate.transfer-memory") is >= 1 << 20 and var bytes
            ? bytes
            : throw new FormatException("percolate.transfer-memory must be at least 1MiB"));

    /// <summary>Quoted, so that a user's path or password stays text.</summary>
    public static Config Setting(string key, string value) =>
        ConfigurationFactory.ParseString($"{key} = {JsonSerializer.Serialize(value)}");

    public static Config Embedded(string name) =>
        ConfigurationFactory.FromResource($"{name}.conf", typeof(ActorSystems).Assembly);

    public Address AddressOf(Endpoint coordinator) =>
        new(network.Credentials is null ? "akka.tcp" : "akka.ssl.tcp", Name, coordinator.UriHost, coordinator.Port);

    /// <summary>Opens no port.</summary>
    public ActorSystem StartLocal(Config defaults, IRunObserver observer) => Start(Name, Config.Empty, defaults, observer);

    public ActorSystem StartCoordinator(Endpoint listen, Config journal, IRunObserver observer) =>
        Listen(Name, listen, journal.WithFallback(Embedded("cluster")).WithFallback(ClusterSingleton.DefaultConfig()), observer);

    /// <summary>A new name each time makes it a new address, which nothing holds a grudge against.</summary>
    public ActorSystem StartWorker(IRunObserver observer) =>
        Listen(
            $"{WorkerPrefix}{Guid.NewGuid():N}", network.Listen ?? new Endpoint("127.0.0.1", 0),
            Setting("akka.actor.provider", "remote"), observer);

    private TimeSpan Duration(string key) => HoconFile.Blame(network.HoconFile, () =>
        user.WithFallback(Embedded("core")).GetTimeSpan(key) is { TotalSeconds: >= 1 and <= 86400 } duration
            ? duration
            : throw new FormatException($"{key} must be from 1s to 24h"));

    private ActorSystem Listen(string name, Endpoint listen, Config defaults, IRunObserver observer)
    {
        const string Tcp = "akka.remote.dot-netty.tcp";
        listen.RequireFree();
        var enforced = Embedded("security")
            .WithFallback(Setting($"{Tcp}.hostname", listen.Resolve().Host))
            .WithFallback(Setting($"{Tcp}.public-hostname", listen.Public().Host))
            .WithFallback(Setting($"{Tcp}.port", $"{listen.Port}"))
            .WithFallback(Setting($"{Tcp}.enable-ssl", network.Credentials is null ? "false" : "true"));
        var system = Start(name, enforced, defaults.WithFallback(Embedded("remote")), observer);
        // Akka answers a failed TLS handshake, as with a dying peer, by a shutdown that leaves the cluster. That runs only once,
        // so spend it now on its last phase, which is empty.
        CoordinatedShutdown
            .Get(system)
            .Run(CoordinatedShutdown.UnknownReason.Instance, CoordinatedShutdown.PhaseActorSystemTerminate);
        return system;
    }

    private ActorSystem Start(string name, Config enforced, Config defaults, IRunObserver observer)
    {
        var config = new[] { enforced, user, defaults, Embedded("core"), Embedded("serializers") }
            .Where(layer => !layer.IsEmpty).Aggregate((first, fallback) => first.WithFallback(fallback));
        var setup = ActorSystemSetup.Create(BootstrapSetup.Create().WithConfig(config));
        if (network.Credentials is { } credentials)
        {
            setup = setup.And(new DotNettySslSetup(
                credentials.Certificate, suppressValidation: false, requireMutualAuthentication: true,
                (certificate, _, _, _, _) => credentials.Trusts(certificate)));
        }
        var system = HoconFile.Blame(network.HoconFile, () => ActorSystem.Create(name, setup));
        system.EventStream.Publish(new AkkaLogRelay.RelayTo(observer));
        return system;
    }
}
