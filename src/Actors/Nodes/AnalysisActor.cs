using Akka.Actor;
using Akka.Routing;

namespace PercolationActors.Actors.Nodes;

/// <summary>Turns snapshots into networks.</summary>
internal sealed class AnalysisActor : ReceiveActor
{
    public AnalysisActor() =>
        Receive<Analyse>(frame =>
            Sender.Tell(new Analysed(frame.Analyzer.Analyze(frame.Snapshot, frame.Bonds), frame.Time, frame.Thermo)));

    public static Props Pool(int size) =>
        Props.Create(() => new AnalysisActor()).WithDispatcher(ActorSystems.OwnThread).WithRouter(new SmallestMailboxPool(size)
            .WithSupervisorStrategy(new OneForOneStrategy(_ => Directive.Restart)));

    protected override void PreRestart(Exception reason, object message) => Sender.Tell(new Status.Failure(reason));

    /// <param name="Analyzer">Lent with its buffers: the sender leaves it alone until the answer comes.</param>
    /// <param name="Bonds">Null where distances tell them.</param>
    public sealed record Analyse(SnapshotAnalyzer Analyzer, Snapshot Snapshot, StickerBond[]? Bonds, double? Time,
        Thermo? Thermo);

    public sealed record Analysed(SnapshotNetwork Network, double? Time, Thermo? Thermo);
}
