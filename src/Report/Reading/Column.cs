namespace PercolationActors.Report.Reading;

/// <summary>A column of the tables, and how the report writes it.</summary>
internal sealed record Column(string Name, Markup Text, Markup? Symbol = null, Markup? Unit = null)
{
    public static Markup PerVolume { get; } = Markup.Parse(Label.PerVolume);

    public static Markup Energy { get; } = Markup.Parse(Label.Energy);

    public static Markup Length { get; } = Markup.Parse(Label.Length);

    public static Markup Time { get; } = Markup.Parse(Label.Time);

    public static Column P { get; } = Of(Quantities.PA.Column, new("Share of bound stickers", "*p*"));

    public static Column Concentration { get; } = Of("concentration", SpeciesKeys.Concentration.Axis!);

    public static Column CA { get; } = Of("c_a", new("Concentration of side A", "*c*_[A]", Label.PerVolume));

    public static Column CB { get; } = Of("c_b", new("Concentration of side B", "*c*_[B]", Label.PerVolume));

    private static readonly Dictionary<string, Column> Declared =
        Quantities.All.ToDictionary(quantity => quantity.Column, quantity => Of(quantity.Column, quantity.Label));

    /// <summary>Enough to tell a key's values apart.</summary>
    public int Digits { get; init; } = 4;

    /// <summary>For a key that sweeps over sequences, whose values are places in this list of their labels.</summary>
    public IReadOnlyList<string>? Sequences { get; init; }

    /// <summary>Whether it is a count in the whole box, to be divided by the chains there.</summary>
    public bool IsPerChain { get; private init; }

    /// <summary>Of an axis.</summary>
    public Markup Title => Markup.Join(" ", Text, Symbol, InBrackets);

    /// <summary>Of a table's column.</summary>
    public Markup Heading => Markup.Join(" ", Symbol ?? Text, InBrackets);

    private Markup? InBrackets => Unit is null ? null : Markup.Of($"({Unit})");

    public static implicit operator Column(Quantity quantity) => Of(quantity);

    public static Column Of(Quantity quantity) => Declared[quantity.Column];

    /// <param name="index">Users' text, to be set below the symbol.</param>
    public static Column Of(string name, Label label, string index = "") => new(
        name, Markup.Parse(label.Name), label.Symbol is null ? null : Markup.Of($"{Markup.Parse(label.Symbol)}_[{index}]"),
        label.Unit is null ? null : Markup.Parse(label.Unit));

    /// <summary>One that is no column, such as a fit's parameter.</summary>
    public static Column Bare(Markup symbol) => new("", symbol, symbol);

    /// <summary>Rounded to its error, in one piece on a line.</summary>
    public static Markup Figures(Estimate value) =>
        $"{Rounding.Estimate(value.Mean, value.Error).Replace(' ', '\u00A0').Replace('-', '−')}";

    public Column PerChain() => new(Name, $"{Text} per chain") { IsPerChain = true };

    /// <summary>A key's value, which has no error.</summary>
    public Markup Given(double value) => Sequences is not null ? Markup.Of($"{Sequences[(int)value]}")
        : Markup.Of($"{value.ToString(Math.Round(value) < Math.Pow(10, Digits) ? $"G{Digits}" : "F0", null)}");

    public Markup IsGiven(double value) => Markup.Join("\u00A0", $"{Symbol}\u00A0=", Given(value), Unit);

    /// <summary>Such as "ε = 11.2 ± 0.3 kT", in one piece on a line.</summary>
    public Markup Is(Estimate value) => $"{Symbol}\u00A0=\u00A0{Amount(value)}";

    public Markup Amount(Estimate value) => Markup.Join("\u00A0", Figures(value), Unit);
}
