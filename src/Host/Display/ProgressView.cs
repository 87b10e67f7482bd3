using System.Diagnostics;
using PercolationActors.Actors;
using PercolationActors.Storage.State;

namespace PercolationActors.Host.Display;

/// <summary>Live bars on a terminal; in a job log plain lines, ever rarer as the run grows long.</summary>
internal sealed class ProgressView(Terminal terminal, bool plainLines = true) : IRunObserver, IDisposable
{
    private const int BarWidth = 20;
    private const int MostBars = 8;

    private readonly Lock gate = new();
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly bool live = terminal.IsLive && Environment.GetEnvironmentVariable("TERM") != "dumb";
    private double nextLineSeconds;
    private int linesShown;

    public void Progress(CampaignStatus status)
    {
        lock (gate)
        {
            if (live)
            {
                Draw(status);
            }
            else if (plainLines && clock.Elapsed.TotalSeconds >= nextLineSeconds)
            {
                terminal.Warn(
                    $"[{Printing.Duration(clock.Elapsed.TotalSeconds)}] {status.Progress:0%}: {StatusView.Line(status)}");
                nextLineSeconds = clock.Elapsed.TotalSeconds + Math.Clamp(clock.Elapsed.TotalSeconds / 5, 5, 600);
            }
        }
    }

    public void Warn(string message) => Note($"warning: {message}");

    public void Note(string message)
    {
        lock (gate)
            terminal.Error.WriteLine(Erase() + terminal.Fitted(message));
    }

    public void Dispose() => Clear();

    public void Clear()
    {
        lock (gate)
            terminal.Error.Write(Erase());
    }

    private static string Bar(double share, string done, string text)
    {
        int filled = (int)(share * BarWidth);
        string bar = new string('━', filled) + new string('·', BarWidth - filled);
        string line = $"{bar} {done,7} {Printing.Plain(text).Replace('\n', ' ')}";
        // A line that wrapped could not be erased.
        int width = Console.WindowWidth > 1 ? Console.WindowWidth - 1 : 79;
        return line.Length > width ? line[..width] : line;
    }

    private void Draw(CampaignStatus status)
    {
        string[] lines =
        [
            .. status.Tasks.Take(MostBars).Select(task => Bar(task.Progress, StatusView.Done(task), task.Label)),
            Bar(status.Progress, $"{status.Progress:0%}", StatusView.Line(status)),
        ];
        terminal.Error.WriteLine(Erase() + string.Join(Environment.NewLine, lines));
        linesShown = lines.Length;
    }

    private string Erase()
    {
        string codes = linesShown > 0 ? $"\r\e[{linesShown}A\e[J" : "";
        linesShown = 0;
        return codes;
    }
}
