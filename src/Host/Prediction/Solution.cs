namespace PercolationActors.Host.Prediction;

/// <summary>What <c>predict</c> is asked about. Sequences are spelled out; with a partner the binding is hetero.</summary>
internal sealed record Solution(
    string Chain, int Arms, double[] Concentrations, string? Partner, double[] PartnerConcentrations, double Stiffness,
    BondModel? Bond)
{
    /// <summary>With this many the threshold is within about 1% of an infinite system's.</summary>
    private const int Chains = 4000;
    private const int FewestOnASide = 500;
    private const int MostChains = 1_000_000;

    public Binding Binding => Partner is null ? Binding.Homo : Binding.Hetero;

    public IEnumerable<(double A, double? B)> Compositions =>
        from a in Concentrations from b in Partner is null ? [null] : PartnerConcentrations.Cast<double?>() select (a, b);

    /// <summary>The campaign that answers the question at one composition. A user could have written it.</summary>
    public string CampaignAt(double concentration, double? partnerConcentration, long seed)
    {
        double densityA = concentration / new Species("A", Chain, 1, Side.A, Arms).BackboneBeads;
        double? densityB = partnerConcentration / Partner?.Length;
        double density = densityA + (densityB ?? 0);
        double volume = Math.Max(Chains / density, FewestOnASide / Math.Min(densityA, densityB ?? densityA));
        if (volume * density > MostChains)
            throw new InputException(
                $"One kind of chain outnumbers the other more than {MostChains / FewestOnASide} times. "
                    + "Bring the concentrations closer.");
        // Past this p_A there are no B stickers left.
        double highestP = Math.Min(
            1, densityB * Partner?.AsSpan().Count('S') / (densityA * Arms * Chain.AsSpan().Count('S')) ?? 1);
        string partner = Partner is null
            ? ""
            : $"species.B = {{ sequence = \"{Partner}\", concentration = {partnerConcentration:R} }}";
        return $$"""
            seed = {{seed}}
            methods = ["rgg", "theory"]
            system.binding = "{{Names.Of(Binding)}}"
            system.box = {{Math.Cbrt(volume):R}}
            system.stiffness = {{Stiffness:R}}
            {{(Bond is { } bond ? $"system.bond = \"{Names.Of(bond)}\"" : "")}}
            species.A = { sequence = "{{Chain}}", concentration = {{concentration:R}}, arms = {{Arms}} }
            {{partner}}
            graph.p = { from = {{0.002 * highestP:R}}, to = {{0.998 * highestP:R}}, points = 120, log = true }
            graph.realizations = 60
            """;
    }
}
