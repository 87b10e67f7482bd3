using Spectre.Console;

namespace PercolationActors.Host;

/// <summary>Results go to <paramref name="Output"/>, progress and errors to <paramref name="Error"/>.</summary>
/// <param name="IsLive">Whether a person is watching, as opposed to a job log.</param>
internal sealed record Terminal(TextWriter Output, TextWriter Error, bool IsLive)
{
    /// <summary>For tables. Off a terminal nothing is coloured or wrapped.</summary>
    public IAnsiConsole Results()
    {
        bool onScreen = IsLive && !Console.IsOutputRedirected;
        var console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(Output),
            Ansi = onScreen ? AnsiSupport.Detect : AnsiSupport.No,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });
        if (!onScreen)
            console.Profile.Width = 400;
        return console;
    }
}
