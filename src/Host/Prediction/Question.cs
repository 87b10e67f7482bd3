namespace PercolationActors.Host.Prediction;

/// <summary>What a threshold can be found in.</summary>
internal enum Variable { Concentration, PartnerConcentration, BindingEnergy }

/// <summary>Where to look for thresholds by simulation.</summary>
/// <param name="Tolerance">The relative half-width of the 95% interval.</param>
internal sealed record Bounds(Variable Variable, double From, double To, double Tolerance)
{
    public string Key => Variable switch
    {
        Variable.Concentration => SpeciesKeys.Concentration.PathFor("A"),
        Variable.PartnerConcentration => SpeciesKeys.Concentration.PathFor("B"),
        _ => SystemKeys.BindingEnergy.Path,
    };

    /// <summary>That share of the way from one bound to the other, in equal ratios.</summary>
    public double At(double share) => From * Math.Pow(To / From, share);
}

/// <summary>What <c>predict</c> is asked. The variable that is to be found has its two bounds for values.</summary>
internal sealed record Question(
    Solution Solution, double[] Concentrations, double[] PartnerConcentrations, double[] BindingEnergies, long Seed)
{
    /// <summary>Null asks the graph for p.</summary>
    public Bounds? Bounds { get; init; }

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

    /// <summary>At the first value of each variable, in a box so large that no count is rounded much.</summary>
    public PolymerSystem System()
    {
        const double Box = 800;
        Species Filled(Species species, double concentration) =>
            species with { Count = (int)Math.Round(concentration * Box * Box * Box / species.BackboneBeads) };
        return new(Solution.Binding, Box, BindingEnergies[0], Solution.Stiffness, default,
            [Filled(Solution.A, Concentrations[0]), .. PartnerConcentrations.Take(1).Select(c => Filled(Solution.B!, c))]);
    }

    /// <summary>The start of a campaign file for it, with an automatic box. A user could have written it.</summary>
    public string Campaign(params Method[] methods) => $"""
        seed = {Seed}
        methods = [{string.Join(", ", methods.Select(method => $"\"{method.Name}\""))}]
        system.binding_energy = {Toml(BindingEnergies)}
        {Solution.Keys("\"auto\"", Toml(Concentrations), Toml(PartnerConcentrations))}

        """;

    private static IEnumerable<Question> Each(Question question, Variable variable, double[] values) =>
        variable == question.Bounds?.Variable || values.Length == 0
            ? [question] : values.Select(value => question.With(variable, value));

    public static string Toml(IEnumerable<double> values) => $"[{string.Join(", ", values.Select(value => $"{value:R}"))}]";
}
