namespace PercolationActors.Host.Prediction;

/// <summary>
/// The chains that <c>predict</c> is asked about. Sequences are spelled out; unless types are declared, the binding is
/// hetero with a partner and homo without.
/// </summary>
internal sealed record Solution(string Chain, int Arms, string? Partner, double Stiffness, BondModel? Bond)
{
    /// <summary>Null for the paper's two models.</summary>
    public Binds? Binds { get; init; }

    /// <summary>σ, in nm.</summary>
    public double? BeadSize { get; init; }

    public Binding Binding => Binds?.Types.Binding ?? (Partner is null ? Binding.Homo : Binding.Hetero);

    public BeadTypes Types => Binds?.Types ?? BeadTypes.Of(Binding);

    public Species A => Classified(new("A", Chain, 1, Side.A, Arms));

    public Species? B => Partner is null ? null : Classified(new("B", Partner, 1, Side.B));

    /// <summary>The options that name these chains.</summary>
    public string Options => string.Join(' ', new[]
    {
        $"--chain \"{Sequence.Abbreviate(Chain)}\"", Partner is null ? null : $"--partner \"{Sequence.Abbreviate(Partner)}\"",
        Arms > 1 ? $"--arms {Arms}" : null, Stiffness > 0 ? $"--stiffness {Stiffness:R}" : null,
        Bond is { } bond ? $"--bond {Names.Of(bond)}" : null, BeadSize is { } size ? $"--bead-size {size:R}nm" : null,
    }.OfType<string>());

    /// <summary>The lines of a campaign file that describe them. Values are in TOML.</summary>
    public string Keys(string box, string concentration, string? partnerConcentration) => string.Join('\n', new[]
    {
        Binds is null ? $"system.binding = \"{Names.Of(Binding)}\"" : null,
        BeadSize is { } size ? $"system.bead_size = \"{size:R} nm\"" : null, $"system.box = {box}",
        $"system.stiffness = {Stiffness:R}",
        Bond is { } bond ? $"system.bond = \"{Names.Of(bond)}\"" : null,
        $"species.A = {{ sequence = \"{Sequence.Abbreviate(Chain)}\", concentration = {concentration}, arms = {Arms} }}",
        Partner is null ? null
            : $"species.B = {{ sequence = \"{Sequence.Abbreviate(Partner)}\", concentration = {partnerConcentration} }}",
    }.OfType<string>());

    private Species Classified(Species species) => Binds?.Types.Classify(species) ?? species;
}
