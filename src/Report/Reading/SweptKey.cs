using System.Globalization;
using PercolationActors.Storage.Tables;

namespace PercolationActors.Report.Reading;

internal enum KeyKind { P, Amount, BindingEnergy, Box, Stiffness, Cutoff, Sequence, Attraction, Slab, Other }

/// <summary>A swept key as the campaign file gave it.</summary>
/// <param name="Values">If known.</param>
internal sealed record GivenKey(string Name, IReadOnlyList<string> Values)
{
    public MolarUnit? Unit { get; init; }

    /// <summary>The FASTA record of each sequence, where they have one.</summary>
    public IReadOnlyList<string?> Records { get; init; } = [];
}

/// <summary>A swept key of the campaign.</summary>
internal sealed class SweptKey
{
    private const int LongestName = 16;

    private readonly double[] asked = [];
    private readonly string countColumn = "";
    private readonly Dictionary<string, double?>? places;

    /// <param name="onlySpecies">Whether the system has one species, whose symbols then need no index.</param>
    public SweptKey(GivenKey given, bool homo, bool onlySpecies)
    {
        var (name, values) = (Name = given.Name, given.Values);
        string column = KeyNames.Column(name, Unit = given.Unit);
        var declared = CampaignKeys.Find(name)
            ?? throw new InvalidDataException($"The tables name a key '{name}' that this percolate does not know. Update it.");
        string species = string.Join('.', name.Split('.').Skip(1).SkipLast(1));
        var letters = new StringInfo(species);
        string index = declared == BeadKeys.Binds ? $"{name.Split('.')[1]}–{name.Split('.')[3]}"
            : declared == BeadKeys.Attraction ? species : onlySpecies ? ""
            : letters.LengthInTextElements > LongestName ? letters.SubstringByTextElements(0, LongestName - 1) + "…"
            : species;
        Kind = declared.Name switch
        {
            "count" or "concentration" => KeyKind.Amount,
            "binds" => KeyKind.BindingEnergy,
            _ => Names.Parse<KeyKind>(declared.Name) ?? KeyKind.Other,
        };
        Column = Kind == KeyKind.P && homo ? Column.P with { Name = column } : Column.Of(column, declared.Axis!, index);
        if (Unit is not null)
            Column = Column with { Unit = $"{Unit.Name}" };
        if (declared.SweepsText)
        {
            Column = Column with
            {
                Sequences = [.. values.Select((beads, i) => given.Records.ElementAtOrDefault(i) ?? PointLabel.OfSequence(beads))],
            };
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
        Concentration = declared == SeriesKeys.Concentration || Unit is not null ? Column
            : Kind == KeyKind.Amount ? Column.Of(KeyNames.Column(SpeciesKeys.Concentration.PathFor(species)),
            SpeciesKeys.Concentration.Axis!, index) : null;
        if (declared == SpeciesKeys.Concentration)
            (asked, countColumn) = (sorted, KeyNames.Column(SpeciesKeys.Count.PathFor(species)));
    }

    public string Name { get; }

    public KeyKind Kind { get; }

    public MolarUnit? Unit { get; }

    public Column Column { get; }

    /// <summary>Of the species whose amount this key sets.</summary>
    public Column? Concentration { get; }

    /// <summary>Whether users raise it to make a gel, as opposed to a key that describes the chains or the method.</summary>
    public bool Drives => Kind is KeyKind.P or KeyKind.Amount or KeyKind.BindingEnergy or KeyKind.Attraction;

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
