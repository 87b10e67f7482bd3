using System.Text;
using System.Text.RegularExpressions;

namespace PercolationActors.Host.Display;

/// <summary>How numbers and users' text look on a terminal.</summary>
internal static partial class Printing
{
    /// <summary>Without control characters, which a terminal would obey.</summary>
    public static string Plain(string text) => string.Concat(text.Select(c => char.IsControl(c) && c != '\n' ? ' ' : c));

    public static string Duration(double seconds) => Math.Round(seconds) switch
    {
        < 60 and var s => $"{s:0} s",
        < 3600 and var s => $"{Math.Floor(s / 60):0} min {s % 60:0} s",
        < 2 * 86400 and var s => $"{Math.Floor(s / 3600):0} h {Math.Floor(s % 3600 / 60):0} min",
        var s => $"{s / 86400:0.#} days",
    };

    public static string Flags(Flag flags) =>
        string.Join(", ", FlagCodes.Each(flags).Select(flag => Names.Of(flag).Replace('_', ' ')));

    public static string Bytes(double bytes) => bytes switch
    {
        < 1e6 => $"{Math.Ceiling(bytes / 1e3):0} kB",
        < 1e9 => $"{bytes / 1e6:0.#} MB",
        _ => $"{bytes / 1e9:0.#} GB",
    };

    public static string Speed(double beadStepsPerSecond) => $"{beadStepsPerSecond / 1e6:0} M bead-steps/s";

    /// <summary>
    /// Breaks at spaces, but not at those that are no-break. Later lines are indented, and a long word stays whole.
    /// </summary>
    public static string Wrapped(string text, int width) =>
        string.Join(Environment.NewLine, Plain(text).Split('\n').Select(line =>
        Fill(line.TrimStart().Split(' '), line[..^line.TrimStart().Length], width, "").Replace('\u00A0', ' ')));

    /// <summary>Breaks before an option, as a shell allows.</summary>
    public static string WrappedCommand(string command, int width) =>
        Fill(BeforeOption().Split(Plain(command)), "  ", width, OperatingSystem.IsWindows() ? " `" : " \\");

    private static string Fill(string[] words, string indent, int width, string continued)
    {
        var text = new StringBuilder(indent + words[0]);
        int start = 0;
        foreach (string word in words.Skip(1))
        {
            if (text.Length - start + 1 + word.Length + continued.Length > width)
                start = text.AppendLine(continued).Length;
            text.Append(start == text.Length ? indent + "  " : " ").Append(word);
        }

        return text.ToString();
    }

    [GeneratedRegex(" (?=--[a-z])(?=[^\"]*(?:\"[^\"]*\"[^\"]*)*$)")]
    private static partial Regex BeforeOption();
}
