namespace PercolationActors.Host.Prediction;

/// <summary>
/// The chains that <c>predict</c> is asked about. Sequences are spelled out; with a partner the binding is hetero.
/// </summary>
internal sealed record Solution(string Chain, int Arms, string? Partner, double Stiffness, BondModel? Bond)
{
    public Binding Binding => Partner is null ? Binding.Homo : Binding.Hetero;

    public Species A => new("A", Chain, 1, Side.A, Arms);

    public Species? B => Partner is null ? null : new("B", Partner, 1, Side.B);

    /// <summary>The options that name these chains.</summary>
    public string Options => string.Join(' ', new[]
    {
        $"--chain \"{Sequence.Abbreviate(Chain)}\"", Partner is null ? null : $"--partner \"{Sequence.Abbreviate(Partner)}\"",
        Arms > 1 ? $"--arms {Arms}" : null, Stiffness > 0 ? $"--stiffness {Stiffness:R}" : null,
        Bond is { } bond ? $"--bond {Names.Of(bond)}" : null,
    }.OfType<string>());

    /// <summary>The lines of a campaign file that describe them. Values are in TOML.</summary>
    public string Keys(string box, string concentration, string? partnerConcentration) => string.Join('\n', new[]
    {
        $"system.binding = \"{Names.Of(Binding)}\"", $"system.box = {box}", $"system.stiffness = {Stiffness:R}",
        Bond is { } bond ? $"system.bond = \"{Names.Of(bond)}\"" : null,
        $"species.A = {{ sequence = \"{Sequence.Abbreviate(Chain)}\", concentration = {concentration}, arms = {Arms} }}",
        Partner is null ? null
            : $"species.B = {{ sequence = \"{Sequence.Abbreviate(Partner)}\", concentration = {partnerConcentration} }}",
    }.OfType<string>());
}
