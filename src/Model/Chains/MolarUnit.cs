using System.Collections.Immutable;
using System.Globalization;

namespace PercolationActors.Model.Chains;

/// <summary>A laboratory unit for the concentration of chains.</summary>
/// <param name="Suffix">Ends the names of its columns.</param>
public sealed record MolarUnit(string Name, string Suffix, decimal InMillimolar)
{
    /// <summary>The millimolar of one chain in a cubic nanometre.</summary>
    private const double PerCubicNanometre = 1e27 / 6.02214076e23;

    public const string Known = "M, mM, µM (or uM) or nM";

    public static MolarUnit Millimolar { get; } = new("mM", "mm", 1);

    public static ImmutableArray<MolarUnit> All { get; } =
        [Millimolar, new("µM", "um", 1e-3m), new("nM", "nm", 1e-6m), new("M", "m", 1000)];

    /// <summary>Null if it is none. Letter case counts, since mm is a length.</summary>
    public static MolarUnit? Named(string? name) =>
        All.FirstOrDefault(unit => unit.Name == name?.Replace('u', 'µ').Replace('\u03BC', 'µ'));

    /// <summary>Parts "0.5 mM" into its number and its unit, which is null if the text ends in none.</summary>
    public static (string Number, MolarUnit? Unit) Split(string text)
    {
        text = text.Trim();
        int letters = text.Reverse().TakeWhile(char.IsLetter).Count();
        return Named(text[^letters..]) is { } unit ? (text[..^letters].TrimEnd(), unit) : (text, null);
    }

    /// <summary>The very double that typing the value in this unit would give.</summary>
    public double From(double value, MolarUnit other) => other == this ? value
        : double.Parse(FormattableString.Invariant($"{value * (double)(other.InMillimolar / InMillimolar):G15}"),
            CultureInfo.InvariantCulture);

    /// <summary>In this unit, one chain in a σ³.</summary>
    /// <param name="beadSize">σ, in nm.</param>
    public double PerVolume(double beadSize) => PerCubicNanometre / (double)InMillimolar / (beadSize * beadSize * beadSize);

    /// <summary>Reads a length with its unit, and gives it in nm.</summary>
    /// <exception cref="InputException">The message does not say where the text came from; the caller adds that.</exception>
    public static double ParseBeadSize(string text)
    {
        text = text.Trim();
        int letters = text.Reverse().TakeWhile(char.IsLetter).Count();
        int perNanometre = text[^letters..].ToLowerInvariant()
            switch
        { "nm" => 1, "å" or "\u212B" or "a" or "angstrom" => 10, _ => 0 };
        return perNanometre > 0
            && decimal.TryParse(text[..^letters], NumberStyles.Float, CultureInfo.InvariantCulture, out decimal size)
            && size / perNanometre is >= 0.01m and <= 10_000
            ? (double)(size / perNanometre)
            : throw new InputException("give a length from 0.01 to 10,000 nm, with nm or Å after it, such as \"0.6 nm\"");
    }
}
