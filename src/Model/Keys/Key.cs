using System.Globalization;

namespace PercolationActors.Model.Keys;

/// <summary>The stored results that a key's value can change. Their result keys then hash it.</summary>
[Flags]
public enum Dependents
{
    /// <summary>The key names, chooses or lengthens work, and changes no sample.</summary>
    None = 0,
    Md = 1,

    /// <summary>The short simulation that finds a cutoff.</summary>
    CutoffRun = 2,
    Rgg = 4,
    Rg = 8,
    Theory = 16,
    Simulations = Md | CutoffRun,
    All = Simulations | Rgg | Rg | Theory,
}

/// <summary>How a key may change in a folder that holds work.</summary>
public enum Edit
{
    Free,

    /// <summary>As long as every finished point stays in the campaign.</summary>
    KeepPoints,

    /// <summary>Up, or down as far as <see cref="Key.CutsWork"/> allows.</summary>
    Raise,
    FixedOnceSimulated,
    Fixed,
}

/// <summary>A key of a campaign file. Its parsing, errors, ids, edit check and column all follow from this.</summary>
public sealed class Key
{
    public Key(Section section, string name, Dependents dependents, Edit edit, string meaning)
    {
        (Section, Name, Dependents, Edit, Meaning) = (section, name, dependents, edit, meaning);
        section.Add(this);
    }

    public Section Section { get; }

    public string Name { get; }

    public Dependents Dependents { get; }

    public Edit Edit { get; }

    /// <summary>In Markdown, as the manual gives it.</summary>
    public string Meaning { get; }

    public Allowed? Numbers { get; init; }

    /// <summary>The words that it takes, instead of numbers or beside them.</summary>
    public IReadOnlyList<string> Words { get; init; } = [];

    /// <summary>A number, a word, or false for a key that is true or false.</summary>
    public object? Default { get; init; }

    /// <summary>What to suggest where it is missing. A key with neither this nor a default is optional.</summary>
    public string? Example { get; init; }

    /// <summary>How an axis names it. Only keys that have one can be swept.</summary>
    public Label? Axis { get; init; }

    /// <summary>Whether it sweeps over texts. A point's coordinate is then a place in <see cref="Campaign.Values"/>.</summary>
    public bool SweepsText => Axis is not null && Numbers is null;

    /// <summary>Its number or word in the tables.</summary>
    public Func<PolymerSystem, object?>? Column { get; init; }

    /// <summary>Whether a lowered value leaves out work that is done.</summary>
    public Func<Campaign, WorkDone, bool> CutsWork { get; init; } = (_, _) => true;

    /// <summary>Such as <c>md.friction</c>.</summary>
    public string Path => field ??= Section.Name.Length > 0 ? $"{Section.Name}.{Name}" : Name;

    /// <summary>Such as <c>species.B.count</c>.</summary>
    public string PathFor(string? species) => species is null ? Path : $"{Section.Name}.{species}.{Name}";

    /// <summary>The one spelling of a value in <see cref="Campaign.Values"/> and in ids.</summary>
    public static string Spell(object value) =>
        value is bool flag ? (flag ? "true" : "false") : Convert.ToString(value, CultureInfo.InvariantCulture)!;
}

/// <summary>A table of a campaign file.</summary>
/// <param name="name">Empty for the top of the file.</param>
public sealed class Section(string name)
{
    private readonly List<Key> keys = [];

    public string Name => name;

    /// <summary>Whether a file has several, as <c>[species.A]</c> and <c>[species.B]</c>.</summary>
    public bool IsNamed { get; init; }

    public string Heading => IsNamed ? $"[{name}.NAME]" : $"[{name}]";

    public IReadOnlyList<Key> Keys => keys;

    internal void Add(Key key) => keys.Add(key);
}
