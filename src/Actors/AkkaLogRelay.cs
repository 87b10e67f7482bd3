using Akka.Actor;
using Akka.Event;

namespace PercolationActors.Actors;

/// <summary>Passes Akka's own log to the run's observer, and so keeps it off the terminal.</summary>
internal sealed class AkkaLogRelay : ReceiveActor
{
    private IRunObserver? observer;

    public AkkaLogRelay()
    {
        Receive<InitializeLogger>(_ =>
        {
            Context.System.EventStream.Subscribe<RelayTo>(Self);
            Sender.Tell(new LoggerInitialized());
        });
        Receive<RelayTo>(relay => observer = relay.Observer);
        Receive<LogEvent>(entry => observer?.Trace($"akka: {entry.Message} {entry.Cause?.Message}".TrimEnd()));
    }

    public sealed record RelayTo(IRunObserver Observer);
}
