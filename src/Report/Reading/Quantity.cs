using PercolationActors.Model.Graphs;
using PercolationActors.Model.Statistics;

namespace PercolationActors.Report.Reading;

/// <summary>A column of the tables, and how the report writes it.</summary>
internal sealed record Quantity(string Column, Rich Name, Rich? Symbol = null, Rich? Unit = null)
{
    public static Rich PerVolume { get; } = $"σ^[−3]";

    public static Rich Energy { get; } = $"*k*_[B]*T*";

    public static Rich Length { get; } = $"σ";

    public static Rich Time { get; } = $"*t*_[0]";

    public static Quantity Spanning { get; } = new("spanning", $"Spanning probability");

    public static Quantity Largest { get; } = new("largest_fraction", $"Largest fraction");

    public static Quantity Cycles { get; } = new("cycles", $"Cycles");

    public static Quantity SelfLoops { get; } = new("self_loops", $"Primary loops");

    public static Quantity RedundantBonds { get; } = new("redundant_bonds", $"Primary loops");

    public static Quantity P { get; } = new("p_a", $"Share of bound stickers", $"*p*");

    public static Quantity PA { get; } = new("p_a", $"Share of bound A stickers", $"*p*_[A]");

    public static Quantity PB { get; } = new("p_b", $"Share of bound B stickers", $"*p*_[B]");

    public static Quantity Concentration { get; } = new("concentration", $"Concentration", $"*c*", PerVolume);

    public static Quantity CA { get; } = new("c_a", $"Concentration of side A", $"*c*_[A]", PerVolume);

    public static Quantity CB { get; } = new("c_b", $"Concentration of side B", $"*c*_[B]", PerVolume);

    public static Quantity RgA { get; } = new("rg_a", $"Radius of gyration", $"*R*_[g]", Length);

    public static Quantity RgB { get; } = RgA with { Column = "rg_b" };

    public static Quantity Lifetime { get; } = new("bond_lifetime", $"Bond lifetime", $"*τ*_[b]", Time);

    /// <summary>Enough to tell a key's values apart.</summary>
    public int Digits { get; init; } = 4;

    /// <summary>Of an axis.</summary>
    public Rich Title => Rich.Join(" ", Name, Symbol, InBrackets);

    /// <summary>Of a table's column.</summary>
    public Rich Heading => Rich.Join(" ", Symbol ?? Name, InBrackets);

    private Rich? InBrackets => Unit is null ? null : Rich.Of($"({Unit})");

    /// <summary>One that is no column, such as a fit's parameter.</summary>
    public static Quantity Bare(Rich symbol) => new("", symbol, symbol);

    /// <summary>Rounded to its error, in one piece on a line.</summary>
    public static Rich Figures(Estimate value) =>
        $"{Rounding.Estimate(value.Mean, value.Error).Replace(' ', '\u00A0').Replace('-', '−')}";

    /// <summary>A key's value, which has no error.</summary>
    public Rich Given(double value) => $"{value.ToString(Math.Round(value) < Math.Pow(10, Digits) ? $"G{Digits}" : "F0", null)}";

    public Rich IsGiven(double value) => Rich.Join("\u00A0", $"{Symbol}\u00A0=", Given(value), Unit);

    /// <summary>Such as "ε = 11.2 ± 0.3 kT", in one piece on a line.</summary>
    public Rich Is(Estimate value) => $"{Symbol}\u00A0=\u00A0{Amount(value)}";

    public Rich Amount(Estimate value) => Rich.Join("\u00A0", Figures(value), Unit);
}
