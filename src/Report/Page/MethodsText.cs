using PercolationActors.Report.Reading;

namespace PercolationActors.Report.Page;

/// <summary>A paragraph on what was done, for a user to adapt.</summary>
internal static class MethodsText
{
    private const int MostValues = 6;

    private static readonly Markup Paper = Markup.Parse("X. Chen, L. Hebestreit and F. Schmid, *From real polymers to random "
        + "graphs: percolation thresholds in associative polymer solutions* (data: doi:10.5281/zenodo.21609715)");

    /// <summary>Null while there is no result.</summary>
    public static Markup? Of(Origin origin, ResultSet results)
    {
        if (results.Methods.Count == 0)
            return null;
        var campaign = origin.Campaign;
        List<PolymerSystem> systems = [.. campaign?.Points.Select(point => point.System).DistinctBy(system => system.Id) ?? []];
        var criteria = results.Methods.Where(method => results.Lines(method).Count > 0)
            .Select(method =>
                Markup.Of($"For {method.Title}, the gel point is where {Terms.Meaning(results.Lines(method)[0].Criterion)}."));
        return Markup.Join(" ",
        [
            $"Results were obtained with percolate {origin.Version} (PercolationActors).",
            Markup.If(results.IsAnalysis, $"Networks were found in each frame of the trajectories, with the options above."),
            systems.Count > 0 ? Model(systems) : null,
            campaign?.Md is { } md && results.Methods.Any(method => method.Simulates) ? Dynamics(systems, md) : null,
            Markup.If(results.Thresholds.Any(row => row.Search is not null),
                $"A search chose the points; it sampled those near a threshold more, and those far from one less."),
            Markup.If(campaign is not null && results.Methods.Any(method => method is { Simulates: false, IsExact: false }),
                $"Graphs were averaged over {campaign?.Realizations ?? 0} realizations."),
            .. criteria,
            $"Errors are standard errors; those of time series allow for their correlation.",
            Markup.If(campaign is not null, $"The seed was {campaign?.Seed.ToString(null, null)}."),
            $"The models and criteria are those of {Paper}.",
        ]);
    }

    private static Markup Model(List<PolymerSystem> systems)
    {
        var first = systems[0];
        var chains = systems.SelectMany(system => system.Species).GroupBy(species => species.Name).Select(alike =>
            $"{alike.Key}: {Listed(alike.Select(Described))}");
        double[] slabs = [.. systems.Where(system => system.IsSlab).Select(system => system.Slab)];
        var pairs = first.Declared?.Pairs;
        string who = pairs is { IsEmpty: true } ? "No bead is a sticker"
            : pairs is not null ? "Stickers of the declared pairs of types bind reversibly, one to one"
            : first.Binding == Binding.Homo ? "Any two stickers (S) bind reversibly, one to one"
            : "Stickers (S) of side A bind those of side B reversibly, one to one";
        return Markup.Join(" ",
            $"The chains were {string.Join("; ", chains)}.", $"{who}.",
            $"The periodic box had an edge of {Range(systems.Select(system => system.Box))}\u00A0σ.",
            slabs.Length == 0 ? null : Markup.Of($"Slabs were {Range(slabs)} times as long in *z*."));
    }

    private static Markup Dynamics(List<PolymerSystem> systems, MdSettings md)
    {
        double[] energies =
            [.. systems.SelectMany(system => system.BindingEnergy is { } only ? [only] : system.Energies.ToArray())];
        string bonds = systems[0].Bond == BondModel.Fene
            ? "FENE bonds (k = 30 kT/σ², R₀ = 1.5 σ)" : "harmonic bonds (k = 30 kT/σ², length 1.122 σ)";
        return Markup.Join(" ",
            $"Beads of diameter σ repelled each other by the WCA potential and were joined by {bonds}.",
            Markup.If(systems.Any(system => system.Stiffness > 0),
                $"Bending cost ½ *k*_[a] (θ − π)², with *k*_[a] = {Range(systems.Select(system => system.Stiffness))}\u00A0kT."),
            energies.Length == 0 ? null
                : Markup.Of($"Stickers bound in the well −ε (1 + cos 2π*r*/σ) for *r* < σ/2, with ε = "
                    + $"{Range(energies)}\u00A0kT."),
            !systems.Any(system => system.Attracts) ? null : Markup.Join(" ",
                $"Beads attracted each other by the Lennard-Jones tail, cut and shifted at 2.5 σ and scaled by their mean λ,",
                $"with λ up to {systems.SelectMany(system => system.Attractions).Max()}."),
            $"Langevin dynamics had a time step of {md.TimeStep}\u00A0{Column.Time}",
            $"and a friction of {md.Friction}\u00A0*m*/{Column.Time}, in at least {md.Replicas} "
            + $"replica{(md.Replicas > 1 ? "s" : "")}.",
            Markup.If(md.Catalyst,
            $"Monte Carlo moves that form and break bonds sped up equilibration, so times are not physical."),
            md.IsAutomatic
                ? Markup.Of($"Each run discarded its start until no drift was left, and aimed at a precision of {md.Precision}.")
                : Markup.Of($"Runs equilibrated for {md.TimeAt(md.EquilibrateSteps)} and sampled for "
                    + $"{md.Collect}\u00A0{Column.Time}."));
    }

    private static string Described(Species species) => string.Concat(
        species.Sequence, species.Arms > 1 ? $" as each of a star's {species.Arms} arms" : "",
        species.Dispersity > 1 ? $" with a Schulz–Zimm dispersity of {Rounding.Number(species.Dispersity)}" : "");

    private static string Listed(IEnumerable<string> all) => all.Distinct().Take(MostValues + 1).ToList() is var some
        && some.Count > MostValues ? $"{string.Join(", ", some[..MostValues])} and others" : string.Join(" or ", some);

    private static string Range(IEnumerable<double> values) => (values.Min(), values.Max()) is var (least, most) && least < most
        ? $"{Rounding.Number(least)} to {Rounding.Number(most)}" : Rounding.Number(least);
}
