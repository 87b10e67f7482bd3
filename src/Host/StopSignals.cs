using System.Runtime.InteropServices;

namespace PercolationActors.Host;

/// <summary>
/// Turns Ctrl-C, SIGTERM and a time limit into one request to checkpoint and stop. A second Ctrl-C ends at once.
/// </summary>
internal sealed class StopSignals : IDisposable
{
    private static readonly TimeSpan LongestTimer = TimeSpan.FromDays(49);
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(5);

    private readonly CancellationTokenSource source = new(), overdue = new();
    private readonly PosixSignalRegistration[] registrations;
    private long? interruptedAt;

    public StopSignals(TimeSpan? limit)
    {
        if (limit < LongestTimer)
            source.CancelAfter(limit.Value);
        registrations =
        [
            PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop), PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop),
        ];
    }

    public CancellationToken Token => source.Token;

    /// <summary>A few seconds after a signal, when work that can wait should be given up.</summary>
    public CancellationToken Overdue => overdue.Token;

    public void Dispose()
    {
        foreach (var registration in registrations)
            registration.Dispose();
        source.Dispose();
        overdue.Dispose();
    }

    private void Stop(PosixSignalContext context)
    {
        if (context.Signal == PosixSignal.SIGINT)
        {
            // A launcher may pass on the signal that this process has already had from the terminal.
            interruptedAt ??= Environment.TickCount64;
            if (Environment.TickCount64 - interruptedAt > 500)
                return;
        }
        context.Cancel = true;
        overdue.CancelAfter(Grace);
        source.Cancel();
    }
}
