using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace PercolationActors.Host.Commands;

/// <summary>A subcommand whose help ends with examples.</summary>
internal sealed class ExampleCommand(string name, string description, params string[] examples) : Command(name, description)
{
    public IReadOnlyList<string> Examples => examples;
}

internal sealed class HelpExamples(HelpAction usage) : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public static void AddTo(RootCommand root)
    {
        var help = root.Options.OfType<HelpOption>().Single();
        help.Action = new HelpExamples((HelpAction)help.Action!);
    }

    public override int Invoke(ParseResult parseResult)
    {
        usage.Invoke(parseResult);
        var command = parseResult.CommandResult.Command;
        var examples = command is ExampleCommand one
            ? one.Examples
            : command.Subcommands.OfType<ExampleCommand>().Select(sub => sub.Examples[0]);
        var output = parseResult.InvocationConfiguration.Output;
        output.WriteLine("Examples:");
        foreach (string example in examples)
            output.WriteLine($"  percolate {example}");
        output.WriteLine();
        output.WriteLine(
            "Exit codes: 0 done, 1 some points failed or an I/O error, 2 bad input, 75 stopped early and resumable.");
        return ExitCode.Done;
    }
}
