using System.Text.RegularExpressions;
using Akka.Configuration;
using PercolationActors.Formats.Text;

namespace PercolationActors.Actors;

/// <summary>
/// A user's Akka settings. Akka's parser accepts a missing brace, reads 1,5 as 15, hangs on an open array and overflows the
/// stack on a substitution that names itself, so those never reach it.
/// </summary>
internal static partial class HoconFile
{
    private const int MostBytes = 100_000;
    private const int MostDepth = 20;

    public static Config Load(string path)
    {
        string text = TextFile.Read(path, MostBytes).Text;
        var open = new Stack<(char Bracket, int Line)>();
        int line = 1;
        InputException Refusal(string cause) => new($"{path}:{line}: {cause}.");
        foreach (Match token in Tokens().Matches(text))
        {
            char first = token.Value[0];
            if (first == '\n')
                line++;
            else if (token.Groups["unsupported"].Success)
                throw Refusal($"'{token.Value}' is not supported; write the value out");
            else if (token.Groups["comma"].Success && (first == '"' || !open.TryPeek(out var inside) || inside.Bracket != '['))
                throw Refusal($"{token.Value} has a decimal comma; write a point");
            else if (token.Value == "\"")
                throw Refusal("this quote is never closed");
            else if (first is '{' or '[')
                open.Push(open.Count < MostDepth ? (first, line) : throw Refusal($"nested more than {MostDepth} deep"));
            else if (first is '}' or ']' && (!open.TryPop(out var opened) || opened.Bracket != (first == '}' ? '{' : '[')))
                throw Refusal($"this '{first}' closes nothing");
        }
        if (open.TryPop(out var unclosed))
            throw new InputException($"{path}:{unclosed.Line}: this '{unclosed.Bracket}' is never closed.");
        // Whatever else the parser may loop on, the user gets an answer.
        var parsing = Task.Run(() => Blame(path, () => ConfigurationFactory.ParseString(text)));
        return Task.WaitAny([parsing], TimeSpan.FromSeconds(5)) == 0
            ? parsing.GetAwaiter().GetResult()
            : throw new InputException($"{path}: is not valid HOCON.");
    }

    /// <summary>With a user's file in play, a failure to read settings or to start with them is that file's.</summary>
    public static T Blame<T>(string? path, Func<T> start)
    {
        try
        {
            return start();
        }
        catch (Exception error) when (path is not null && error is not InputException)
        {
            throw new InputException($"{path}: these settings do not work: {error.GetBaseException().Message}");
        }
    }

    [GeneratedRegex(
        """(?<comma>"?\b[0-9]+,[0-9]+[a-z ]*"?)|(?<unsupported>\$\{|\binclude\b|"{3})"""
            + """|"(?:[^"\\\n]|\\.)*"|(?:#|//).*|["{}\[\]\n]""")]
    private static partial Regex Tokens();
}
