using System.Globalization;
using PercolationActors.Formats.Text;

namespace PercolationActors.Host.Prediction;

/// <summary>What <c>--binds</c> says: the types of bead, and each pair's energy.</summary>
/// <param name="Energies">Null for a pair that is given without one, and takes the question's.</param>
internal sealed record Binds(BeadTypes Types, IReadOnlyList<double?> Energies)
{
    /// <summary>The pairs without an energy of their own.</summary>
    public IEnumerable<TypePair> Open => Types.Pairs.Where((_, pair) => Energies[pair] is null);

    /// <param name="texts">Each has pairs such as R:FYW=6, with commas between them.</param>
    public static Binds Parse(IEnumerable<string> texts)
    {
        var pairs = texts.SelectMany(text => text.Split([',', ';'], StringSplitOptions.RemoveEmptyEntries)).Select(ParsePair)
            .ToList();
        string[] names =
            [.. pairs.SelectMany(pair => pair.Names).DistinctBy(BeadType.Sorted)
                .OrderBy(BeadType.Sorted, StringComparer.Ordinal)];
        if (names.Length is 0 or > BeadTypes.MostDeclared)
            throw new InputException($"give 1 to {BeadTypes.MostDeclared} types, in pairs such as R:FYW=6.");
        if (names.SelectMany(name => name).CountBy(letter => letter)
            .FirstOrDefault(letter => letter.Value > 1) is ( > '\0' and var twice, _))
        {
            throw new InputException(
                $"{twice} is in {Wording.List([.. names.Where(name => name.Contains(twice))])}, but a letter "
                + "can be only once in one type. Spell each type alike wherever it comes.");
        }

        int TypeOf(string name) => 1 + Array.FindIndex(names, other => other.Contains(name[0]));
        var alike = pairs.GroupBy(pair => TypePair.Of(TypeOf(pair.Names[0]), TypeOf(pair.Names[1])), pair => pair.Energy)
            .OrderBy(same => (same.Key.First, same.Key.Second)).ToList();
        var types = new BeadTypes([.. names.Select(name => new BeadType(name, name))], [.. alike.Select(same => same.Key)]);
        return alike.Find(same => same.Distinct().Count() > 1) is { } torn
            ? throw new InputException($"{types.NameOf(torn.Key)} has two energies. It holds both ways, so give one.")
            : new(types, [.. alike.Select(same => same.First())]);
    }

    public string KeyOf(TypePair pair) => BeadKeys.PathOfPair(Types.Names[pair.First], Types.Names[pair.Second]);

    /// <summary>The lines of a campaign file.</summary>
    /// <param name="open">The value, in TOML, of the pairs without an energy.</param>
    public IEnumerable<string> Keys(string open) => Types.Stickers.Select(type => $"beads.\"{Types.Names[type]}\".binds = {{ "
        + string.Join(", ", Types.Pairs.Zip(Energies, (pair, energy) => (pair, energy)).Where(each => each.pair.First == type)
            .Select(each => $"\"{Types.Names[each.pair.Second]}\" = {(each.energy is { } energy ? $"{energy:R}" : open)}"))
                + " }");

    private static (string[] Names, double? Energy) ParsePair(string text)
    {
        string[] parts = text.Split('=', StringSplitOptions.TrimEntries);
        if (parts[0].Split(':').Select(BeadType.AsResidueCode).OfType<string>().FirstOrDefault() is { } advice)
            throw new InputException($"{advice}.");
        string[] names = parts[0].ToUpperInvariant().Split(':', StringSplitOptions.TrimEntries);
        if (parts.Length > 2 || names.Length != 2 || !names.All(name => name.Length > 0 && name.All(char.IsLetter)))
            throw new InputException(
                $"'{ErrorText.Excerpt(text)}' is not a pair. Write two types and their energy, like R:FYW=6 or Y:Y=11.");
        var allowed = BeadKeys.Binds.Numbers!.Value;
        return parts.Length == 1 ? (names, null)
            : double.TryParse(parts[1], NumberStyles.Float, null, out double energy) && allowed.Contains(energy) ? (names, energy)
            : throw new InputException($"'{ErrorText.Excerpt(parts[1])}' is no energy. Give {allowed}, like R:FYW=6.");
    }
}
