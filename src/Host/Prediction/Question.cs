namespace PercolationActors.Host.Prediction;

/// <summary>What a threshold can be found in.</summary>
internal enum Variable { Concentration, PartnerConcentration, BindingEnergy }

/// <summary>Where to look for thresholds by simulation.</summary>
/// <param name="Tolerance">The relative half-width of the 95% interval.</param>
internal sealed record Bounds(Variable Variable, double From, double To, double Tolerance)
{
    /// <summary>That share of the way from one bound to the other, in equal ratios.</summary>
    public double At(double share) => From * Math.Pow(To / From, share);
}

/// <summary>What <c>predict</c> is asked. The variable that is to be found has its two bounds for values.</summary>
internal sealed record Question(
    Solution Solution, double[] Concentrations, double[] PartnerConcentrations, double[] BindingEnergies, long Seed)
{
    /// <summary>Null asks the graph for p.</summary>
    public Bounds? Bounds { get; init; }

    /// <summary>Of all concentrations; null for beads per σ³.</summary>
    public MolarUnit? Unit { get; init; }

    /// <summary>That of the variable to be found.</summary>
    public MolarUnit? FoundUnit => Bounds?.Variable == Variable.BindingEnergy ? null : Unit;

    public IEnumerable<(double A, double? B)> Compositions =>
        from a in Concentrations from b in PartnerConcentrations.Cast<double?>().DefaultIfEmpty() select (a, b);

    /// <summary>One question for each combination of the concentrations that are held.</summary>
    public IEnumerable<Question> Lines =>
        from ofA in Each(this, Variable.Concentration, Concentrations)
        from line in Each(ofA, Variable.PartnerConcentration, PartnerConcentrations)
        select line;

    public Question With(Variable variable, params double[] values) => variable switch
    {
        Variable.Concentration => this with { Concentrations = values },
        Variable.PartnerConcentration => this with { PartnerConcentrations = values },
        _ => this with { BindingEnergies = values },
    };

    /// <summary>The campaign's key.</summary>
    public string KeyOf(Variable variable) => variable switch
    {
        Variable.Concentration => SpeciesKeys.Concentration.PathFor("A"),
        Variable.PartnerConcentration => SpeciesKeys.Concentration.PathFor("B"),
        _ => Solution.Binds?.Open.Select(Solution.Binds.KeyOf).FirstOrDefault() ?? SystemKeys.BindingEnergy.Path,
    };

    public string ColumnOf(Variable variable) =>
        KeyNames.Column(KeyOf(variable), variable == Variable.BindingEnergy ? null : Unit);

    /// <summary>One bead of that species in a σ³, in the question's unit.</summary>
    public double PerReduced(Species species) => Unit?.PerVolume(Solution.BeadSize!.Value) / species.BackboneBeads ?? 1;

    /// <summary>At the first value of each variable, in a box so large that no count is rounded much.</summary>
    public PolymerSystem System()
    {
        const double Box = 800;
        Species Filled(Species species, double concentration) =>
            species with
            {
                Count = (int)Math.Round(concentration / PerReduced(species) * Box * Box * Box / species.BackboneBeads),
            };
        var system = new PolymerSystem(Solution.Binding, Box, BindingEnergies.FirstOrDefault(), Solution.Stiffness, default,
            [Filled(Solution.A, Concentrations[0]), .. PartnerConcentrations.Take(1).Select(c => Filled(Solution.B!, c))]);
        return Solution.Binds is { } binds
            ? system.With(binds.Types, binds.Energies.Select(energy => energy ?? BindingEnergies[0])) : system;
    }

    /// <summary>The start of a campaign file for it, with an automatic box. A user could have written it.</summary>
    public string Campaign(params Method[] methods) => $"""
        seed = {Seed}
        methods = [{string.Join(", ", methods.Select(method => $"\"{method.Name}\""))}]
        {string.Join('\n', Solution.Binds?.Keys(Toml(BindingEnergies)) ?? [$"system.binding_energy = {Toml(BindingEnergies)}"])}
        {Solution.Keys("\"auto\"", Toml(Concentrations, Unit), Toml(PartnerConcentrations, Unit))}

        """;

    private static IEnumerable<Question> Each(Question question, Variable variable, double[] values) =>
        variable == question.Bounds?.Variable || values.Length == 0
            ? [question] : values.Select(value => question.With(variable, value));

    public static string Toml(IEnumerable<double> values, MolarUnit? unit = null) =>
        $"[{string.Join(", ", values.Select(value => unit is null ? $"{value:R}" : $"\"{value:R} {unit.Name}\""))}]";
}
