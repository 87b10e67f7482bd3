using System.CommandLine;
using PercolationActors.Host.Commands;

namespace PercolationActors.Host;

/// <summary>The <c>percolate</c> command: its subcommands, and how their errors become messages and exit codes.</summary>
internal static class Cli
{
    public static ParseResult Parse(string[] args, Terminal terminal)
    {
        var root = new RootCommand("Finds where a solution of sticky polymers turns into a gel.")
        {
            RunCommand.Create(terminal),
            WorkerCommand.Create(terminal),
            StatusCommand.Create(terminal),
            ReportCommand.Create(terminal),
            PredictCommand.Create(terminal),
            AnalyzeCommand.Create(terminal),
            ExportCommand.Create(terminal),
            NewCommand.Create(terminal),
            CertsCommand.Create(terminal),
            DoctorCommand.Create(terminal),
        };
        HelpExamples.AddTo(root);
        // No response files: a path may begin with @.
        return root.Parse(args.Length == 0 ? ["--help"] : args, new ParserConfiguration { ResponseFileTokenReplacer = null });
    }

    public static async Task<int> RunAsync(string[] args, Terminal terminal)
    {
        var parsed = Parse(args, terminal);
        string command = parsed.CommandResult.Command is RootCommand ? "" : parsed.CommandResult.Command.Name + " ";
        if (MistypedOption.In(parsed) is { } mistake)
            return Report(terminal, $"{mistake} See `percolate {command}--help`.", ExitCode.BadInput);
        if (parsed.Errors.Count > 0)
        {
            // The parser repeats what it does not know, which after a mistyped --journal is a password.
            string errors = args.Where(arg =>
                    arg.Contains("://", StringComparison.Ordinal) || arg.Contains("password", StringComparison.OrdinalIgnoreCase)
                )
                .Aggregate(string.Join(' ', parsed.Errors.Select(e => e.Message)), (text, secret) =>
                    text.Replace(secret, "…", StringComparison.Ordinal));
            return Report(terminal, $"{errors} See `percolate {command}--help`.", ExitCode.BadInput);
        }
        if (Array.FindIndex(args, string.IsNullOrWhiteSpace) is > 0 and var empty)
            return Report(
                terminal, $"The argument after '{args[empty - 1]}' is empty. Is a shell variable unset?", ExitCode.BadInput);
        try
        {
            return await parsed.InvokeAsync(new InvocationConfiguration
            {
                Output = terminal.Output,
                Error = terminal.Error,
                EnableDefaultExceptionHandler = false,
                // Commands that have something to save handle signals themselves, for as long as that takes.
                ProcessTerminationTimeout = null,
            });
        }
        catch (InputException error)
        {
            return Report(terminal, error.Message, ExitCode.BadInput);
        }
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException or InvalidDataException or OutOfMemoryException
                or Actors.WorkerDismissedException)
        {
            return Report(terminal, error.Message, ExitCode.Failed);
        }
    }

    private static int Report(Terminal terminal, string message, int exitCode)
    {
        terminal.Warn($"error: {message}");
        return exitCode;
    }
}
