using System.CommandLine;
using System.CommandLine.Parsing;
using PercolationActors.Formats.Text;

namespace PercolationActors.Host.Commands;

/// <summary>The parser takes an option that it does not know for a file's name.</summary>
internal static class MistypedOption
{
    /// <summary>What to say of the first one; null if there is none.</summary>
    public static string? In(ParseResult parsed)
    {
        var command = parsed.CommandResult;
        var values = command.Children.OfType<OptionResult>().SelectMany(option => option.Tokens).ToList();
        string? typed = parsed.Tokens.TakeWhile(token => token.Type != TokenType.DoubleDash)
            .Where(token => token.Type == TokenType.Argument && !values.Any(value => ReferenceEquals(value, token)))
            .Select(token => token.Value)
            .FirstOrDefault(text => text is ['-', not ((>= '0' and <= '9') or '.'), ..] && !Path.Exists(text));
        bool isUnknownCommand = command.Command is RootCommand && typed is not null && parsed.Tokens[0].Value != typed;
        if (typed is null || isUnknownCommand || parsed.Action is HelpExamples)
            return null;
        // What follows the name may be a password.
        string name = typed.Split('=', ':')[0];
        string? near = ErrorText.Near(name, command.Command.Options.Select(option => option.Name).Append("--help"));
        return $"There is no option {ErrorText.Excerpt(name)}{(near is null ? "" : $"; the nearest is {near}")}.";
    }
}
