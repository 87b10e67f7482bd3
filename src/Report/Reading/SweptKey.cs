using System.Globalization;
using PercolationActors.Storage.Tables;

namespace PercolationActors.Report.Reading;

internal enum KeyKind { P, Amount, BindingEnergy, Box, Stiffness, Cutoff, Sequence, Other }

/// <summary>A swept key of the campaign.</summary>
internal sealed class SweptKey
{
    private const int LongestName = 16;

    private readonly double[] asked = [];
    private readonly string countColumn = "";
    private readonly Dictionary<string, double?>? places;

    /// <param name="onlySpecies">Whether the system has one species, whose symbols then need no index.</param>
    /// <param name="values">As the campaign file gave them, if known.</param>
    public SweptKey(string name, bool homo, bool onlySpecies, IReadOnlyList<string> values)
    {
        Name = name;
        string column = KeyNames.Column(name);
        var declared = CampaignKeys.Find(name)
            ?? throw new InvalidDataException($"The tables name a key '{name}' that this percolate does not know. Update it.");
        string species = string.Join('.', name.Split('.').Skip(1).SkipLast(1));
        var letters = new StringInfo(species);
        string index = onlySpecies ? ""
            : letters.LengthInTextElements > LongestName ? letters.SubstringByTextElements(0, LongestName - 1) + "…"
            : species;
        Kind = declared.Name switch
        {
            "count" or "concentration" => KeyKind.Amount,
            _ => Names.Parse<KeyKind>(declared.Name) ?? KeyKind.Other,
        };
        Column = Kind == KeyKind.P && homo ? Column.P with { Name = column } : Column.Of(column, declared.Axis!, index);
        if (declared.SweepsText)
        {
            Column = Column with { Sequences = values };
            places = values.Index().ToDictionary(entry => entry.Item, entry => (double?)entry.Index);
            return;
        }
        double[] sorted =
        [
            .. values.Select(text => double.TryParse(text, CultureInfo.InvariantCulture, out double value) ? value : double.NaN)
                .Where(double.IsFinite).Distinct().Order(),
        ];
        double closest = sorted.Zip(sorted.Skip(1), (low, high) => 1 - low / high).DefaultIfEmpty(1).Min();
        Column = Column with { Digits = Math.Max(Column.Digits, (int)Math.Ceiling(1 - Math.Log10(closest))) };
        Concentration = declared == SeriesKeys.Concentration ? Column
            : Kind == KeyKind.Amount ? Column.Of(KeyNames.Column(SpeciesKeys.Concentration.PathFor(species)),
            SpeciesKeys.Concentration.Axis!, index) : null;
        if (declared == SpeciesKeys.Concentration)
            (asked, countColumn) = (sorted, KeyNames.Column(SpeciesKeys.Count.PathFor(species)));
    }

    public string Name { get; }

    public KeyKind Kind { get; }

    public Column Column { get; }

    /// <summary>Of the species whose amount this key sets.</summary>
    public Column? Concentration { get; }

    /// <summary>Whether users raise it to make a gel, as opposed to a key that describes the chains or the method.</summary>
    public bool Drives => Kind is KeyKind.P or KeyKind.Amount or KeyKind.BindingEnergy;

    /// <summary>
    /// The value that a row was asked for. Tables give a concentration as whole chains make it, which differs from box to box.
    /// </summary>
    public double? AskedOf(StoredRow row)
    {
        if (places is not null)
            return places.GetValueOrDefault(row.Text(Column.Name) ?? "");
        double? made = row.Number(Column.Name);
        if (made is not { } value || asked.Length == 0)
            return made;
        int above = Array.BinarySearch(asked, value) is var found && found < 0 ? ~found : found;
        double nearest = asked[Math.Max(0, above - 1)..Math.Min(asked.Length, above + 1)].MinBy(near => Math.Abs(near - value));
        return Math.Abs(nearest - value) * row.Number(countColumn) > 0.501 * value ? value : nearest;
    }
}
