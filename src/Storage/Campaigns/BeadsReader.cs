using System.Collections.Immutable;
using PercolationActors.Formats.Text;

namespace PercolationActors.Storage.Campaigns;

/// <summary>The <c>[beads]</c> tables.</summary>
/// <param name="Energies">One for each of the types' pairs.</param>
/// <param name="Tables">One for each declared type.</param>
internal sealed record BeadsFamily(BeadTypes Types, ImmutableArray<Axis> Energies, ImmutableArray<Setting> Tables);

/// <summary>Reads the <c>[beads]</c> tables.</summary>
internal static class BeadsReader
{
    public static string TypeName(string typed) => typed.Trim().ToUpperInvariant();

    public static bool AnyHas(Setting section, Key key) => section.Entries.Values.Any(table => table[key.Name] is not null);

    /// <summary>Null if there are none, or if they only give attractions to one of the paper's models.</summary>
    /// <param name="namesModel">Whether the file has a key of those models.</param>
    public static BeadsFamily? Read(Setting root, KeyReader keys, bool namesModel)
    {
        var section = root.Section(BeadKeys.Section.Name);
        if (section.Entries.Count == 0)
            return null;
        if (section.Entries.Count > BeadTypes.MostDeclared)
            throw section.Error($"{section.Entries.Count} types are too many; the limit is {BeadTypes.MostDeclared}");
        CheckLetters(section);
        bool attracts = AnyHas(section, BeadKeys.Attraction);
        if (namesModel && attracts && !AnyHas(section, BeadKeys.Binds))
            return null;
        string[] names = [.. section.Entries.Keys.Select(TypeName).OrderBy(BeadType.Sorted, StringComparer.Ordinal)];
        ImmutableArray<Setting> tables =
            [.. section.Entries.OrderBy(entry => BeadType.Sorted(entry.Key), StringComparer.Ordinal).Select(e => e.Value)];
        var pairs = new Dictionary<TypePair, Axis>();
        foreach (var (index, table) in tables.Index())
        {
            foreach (var (partner, energy) in BindsOf(table))
            {
                int other = Find(names, partner, energy);
                var pair = TypePair.Of(index + 1, other + 1);
                var earlier = pairs.GetValueOrDefault(pair);
                var axis = (earlier is null ? keys : new())
                    .Axis(BeadKeys.PathOfPair(names[index], names[other]), energy, BeadKeys.Binds);
                if (earlier is not null && !earlier.Values.SequenceEqual(axis.Values))
                {
                    throw energy.Error($"this pair has another energy on line {earlier.Source.Line}, in {earlier.Key}; "
                        + "it holds both ways, so keep one of them");
                }

                pairs.TryAdd(pair, axis);
            }
        }

        if (pairs.Count == 0 && !attracts)
            throw tables[0]
                .Error($"no type binds another; add a line such as binds = {{ {names[^1]} = 6 }}, or attraction = 0.5");
        var ordered = pairs.OrderBy(pair => (pair.Key.First, pair.Key.Second)).ToList();
        return new(
            new([.. names.Select(name => new BeadType(name, name))], [.. ordered.Select(pair => pair.Key)]),
            [.. ordered.Select(pair => pair.Value)], tables);
    }

    /// <summary>One that no sequence has is a slip, such as the wrong record or a letter for another.</summary>
    public static void RequireUsed(BeadsFamily beads, IEnumerable<string> sequences)
    {
        foreach (var (type, table) in beads.Types.Declared.Zip(beads.Tables))
        {
            if (!sequences.Any(sequence => sequence.AsSpan().ContainsAny(type.Letters)))
            {
                throw table.Error($"no sequence has {Wording.List([.. type.Letters.Select(letter => $"{letter}")], "or")}; "
                    + "check the sequences, or remove this type and its pairs");
            }
        }
    }

    /// <summary>Whether two names have the same letters.</summary>
    public static bool AreAlike(string one, string other) => BeadType.Sorted(one) == BeadType.Sorted(other);

    private static Setting.Table BindsOf(Setting table) => table[BeadKeys.Binds.Name] is not { } binds ? []
        : binds.Value as Setting.Table
            ?? throw binds.Error($"{binds.Shown} names no partner; give each with its energy, as in binds = {{ Y = 6, D = 4 }}");

    private static void CheckLetters(Setting section)
    {
        var owners = new Dictionary<char, Setting>();
        foreach (var (name, table) in section.Entries)
        {
            if (BeadType.AsResidueCode(name) is { } advice)
                throw table.Error(advice);
            if (TypeName(name) is var letters && (letters.Length == 0 || !letters.All(char.IsLetter)))
                throw table.Error("a type is named by its letters in the sequences, as in [beads.R] or [beads.FYW]");
            foreach (char letter in letters.Where(letter => !owners.TryAdd(letter, table)))
            {
                throw table.Error(owners[letter] == table
                    ? $"{letter} is in this name twice; a type is named by its letters in the sequences, as in [beads.FYW]"
                    : $"{letter} is in {owners[letter].Key} too, on line {owners[letter].Line}; a letter can have only one type");
            }
        }
    }

    private static int Find(string[] names, string partner, Setting place)
    {
        if (Array.FindIndex(names, name => AreAlike(name, partner)) is >= 0 and var found)
            return found;
        string typed = ErrorText.Excerpt(TypeName(partner));
        throw place.Error(
            $"{typed} is not a declared type; " + (names.FirstOrDefault(name => name.Intersect(typed).Any()) is { } whole
            ? $"name the whole of {whole}, or split that type"
            : $"add a line [beads.{typed}], or choose from {string.Join(", ", names)}"));
    }
}
