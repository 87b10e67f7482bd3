using PercolationActors.Formats.Text;

namespace PercolationActors.Storage.Campaigns;

/// <summary>A value of a campaign file and the place where it stands, so that each complaint about it can say where.</summary>
/// <param name="Key">The whole dotted key; empty for the file itself.</param>
/// <param name="Value">A string, long, double or bool, a <see cref="Table"/>, a list of settings, or null for a date.</param>
internal sealed record Setting(string File, int Line, string Key, object? Value)
{
    /// <summary>A table's entries in the file's order. Letter case does not tell keys apart.</summary>
    public sealed class Table() : OrderedDictionary<string, Setting>(StringComparer.OrdinalIgnoreCase);

    public Table Entries => Value as Table ?? throw Error($"{Shown} is not a table; write [{Key}] with its keys below it");

    /// <summary>A list's items; any other value is a list of one.</summary>
    public IReadOnlyList<Setting> Items => Value as List<Setting> ?? [this];

    public string Shown => Value switch
    {
        string text => $"\"{ErrorText.Excerpt(text)}\"",
        bool flag => flag ? "true" : "false",
        double.NaN => "nan",
        double number when double.IsInfinity(number) => number > 0 ? "inf" : "-inf",
        long or double => FormattableString.Invariant($"{Value}"),
        Table => "a table",
        List<Setting> => "a list",
        _ => "a date or time",
    };

    public Setting? this[string key] => Entries.GetValueOrDefault(key);

    public Setting Child(string key, int line, object? value) => new(File, line, Key.Length == 0 ? key : $"{Key}.{key}", value);

    /// <summary>The entry, or else a stand-in with the default, whose errors point at this table.</summary>
    public Setting Or(string key, object fallback) => this[key] ?? Child(key, Line, fallback);

    public Setting Section(string key) => Or(key, new Table());

    /// <summary>The entry, or else the key's default.</summary>
    public Setting Of(Key key, object? fallback = null) =>
        (fallback ?? key.Default) is { } value ? Or(key.Name, value) : Required(key.Name, key.Example);

    public Setting Required(string key, string? example) => this[key] ?? throw Child(key, Line, null).Error(
        $"missing; add a line such as {key} = {example} {(Key.Length == 0 ? "at the top of the file" : $"under [{Key}]")}");

    public InputException Error(string problem) =>
        new($"{File}:{Line}: {ErrorText.Excerpt(Key, 2 * Limits.NameLength)}: {problem}");

    /// <summary>Gives this place to the errors of code that knows nothing of files.</summary>
    /// <param name="quotes">Whether the message needs the value before it.</param>
    public T Locate<T>(Func<T> read, bool quotes = true)
    {
        try
        {
            return read();
        }
        catch (InputException e)
        {
            throw Error(quotes && Value is string ? $"{Shown}: {e.Message}" : e.Message);
        }
    }

    public string Text() => Value as string ?? throw Error($"{Shown} is not text; write text in double quotes");

    /// <summary>Of another file, as it is written.</summary>
    public string FileName(string example) =>
        Value is string name && !string.IsNullOrWhiteSpace(name) && !name.Any(char.IsControl)
        ? name : throw Error($"{Shown} is not a file's name; write one such as \"{example}\", with / between folders");

    /// <summary>The path of the file that it names, from this file's folder.</summary>
    public string ExistingFile(string example) =>
        Path.Combine(Path.GetDirectoryName(File) ?? "", FileName(example).Replace('\\', '/')) is var path
            && System.IO.File.Exists(path)
            ? path : throw Error($"{path} is not a file; give its path from the campaign file's folder");

    public bool Is(string word) => Value is string text && text.Trim().Equals(word, StringComparison.OrdinalIgnoreCase);

    public bool Flag() => Value as bool? ?? (Is("true") || (Is("false") ? false : throw Error($"{Shown} is not true or false")));

    public string Word(IReadOnlyList<string> words) =>
        words.FirstOrDefault(Is) ?? throw Error($"{Shown} is not allowed; choose from {Quoted(words)}");

    public static string Quoted(IEnumerable<string> words) => string.Join(", ", words.Select(word => $"\"{word}\""));

    public double Number(Allowed allowed)
    {
        double number = Value switch
        {
            long whole => whole,
            double real when double.IsFinite(real) => real + 0.0,
            string => throw Error($"{Shown} is text; give {allowed}, without quotes"),
            Table or List<Setting> => throw Error($"{Shown} is not allowed here; give {allowed}"),
            _ => throw Error($"{Shown} is not a finite number; give {allowed}"),
        };
        if (!allowed.Contains(number))
            throw Error($"{Shown} is out of range; give {allowed}");
        return allowed.Whole && !double.IsInteger(number) ? throw Error($"{Shown} is not whole; give {allowed}") : number;
    }
}
