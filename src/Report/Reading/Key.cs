using System.Globalization;
using PercolationActors.Model.Campaigns;
using PercolationActors.Model.Chains;
using PercolationActors.Storage.Tables;

namespace PercolationActors.Report.Reading;

internal enum KeyKind { P, Amount, BindingEnergy, Box, Stiffness, Cutoff, Arms }

/// <summary>A swept key of the campaign.</summary>
internal sealed class Key
{
    private const int LongestName = 16;

    private readonly double[] asked = [];
    private readonly string countColumn = "";

    /// <param name="onlySpecies">Whether the system has one species, whose symbols then need no index.</param>
    /// <param name="values">As the campaign file gave them, if known.</param>
    public Key(string name, bool homo, bool onlySpecies, IEnumerable<double> values)
    {
        Name = name;
        string column = KeyNames.Column(name), field = name[(name.LastIndexOf('.') + 1)..];
        string species = string.Join('.', name.Split('.').Skip(1).SkipLast(1));
        var letters = new StringInfo(species);
        string index = onlySpecies ? ""
            : letters.LengthInTextElements > LongestName ? letters.SubstringByTextElements(0, LongestName - 1) + "…"
            : species;
        (Kind, Quantity) = field switch
        {
            "p" => (KeyKind.P, (homo ? Quantity.P : Quantity.PA) with { Column = column }),
            "count" => (KeyKind.Amount, new Quantity(column, $"Number of chains", $"*n*_[{index}]")),
            "concentration" => (KeyKind.Amount, ConcentrationOf(species, index)),
            "binding_energy" => (KeyKind.BindingEnergy, new Quantity(column, $"Binding energy", $"*ε*", Quantity.Energy)),
            "box" => (KeyKind.Box, new Quantity(column, $"Box edge", $"*L*", Quantity.Length)),
            "stiffness" => (KeyKind.Stiffness, new Quantity(column, $"Stiffness", $"*k*_[a]", Quantity.Energy)),
            "cutoff" => (KeyKind.Cutoff, new Quantity(column, $"Cutoff", $"*R*_[cut]", Quantity.Length)),
            _ => (KeyKind.Arms, new Quantity(column, $"Number of", $"arms_[{index}]")),
        };
        double[] sorted = [.. values.Distinct().Order()];
        double closest = sorted.Zip(sorted.Skip(1), (low, high) => 1 - low / high).DefaultIfEmpty(1).Min();
        Quantity = Quantity with { Digits = Math.Max(Quantity.Digits, (int)Math.Ceiling(1 - Math.Log10(closest))) };
        Concentration = Kind == KeyKind.Amount ? ConcentrationOf(species, index) : null;
        if (field == "concentration")
            (asked, countColumn) = (sorted, KeyNames.Column(KeyNames.Species(species, "count")));
    }

    public string Name { get; }

    public KeyKind Kind { get; }

    public Quantity Quantity { get; }

    /// <summary>Of the species whose amount this key sets.</summary>
    public Quantity? Concentration { get; }

    /// <summary>Whether users raise it to make a gel, as opposed to a key that describes the chains or the method.</summary>
    public bool Drives => Kind is KeyKind.P or KeyKind.Amount or KeyKind.BindingEnergy;

    /// <summary>
    /// The value that a row was asked for. Tables give a concentration as whole chains make it, which differs from box to box.
    /// </summary>
    public double? AskedOf(StoredRow row)
    {
        double? made = row.Number(Quantity.Column);
        if (made is not { } value || asked.Length == 0)
            return made;
        int above = Array.BinarySearch(asked, value) is var found && found < 0 ? ~found : found;
        double nearest = asked[Math.Max(0, above - 1)..Math.Min(asked.Length, above + 1)].MinBy(near => Math.Abs(near - value));
        return Math.Abs(nearest - value) * row.Number(countColumn) > 0.501 * value ? value : nearest;
    }

    private static Quantity ConcentrationOf(string species, string index) =>
        new(KeyNames.Column(KeyNames.Species(species, "concentration")), $"Concentration", $"*c*_[{index}]", Quantity.PerVolume);
}
