namespace PercolationActors.Model.Densities;

/// <summary>A row of the <c>profiles</c> table.</summary>
/// <param name="Species">Null for all together.</param>
public sealed record ProfileBin(string? Species, double Z, Estimate Concentration);

/// <summary>The concentrations of a slab's two phases.</summary>
public static class Coexistence
{
    /// <summary>In interface widths. There the layer's tail is down to 3×10⁻⁴ of its density.</summary>
    private const double LeastMargin = 4;

    /// <summary>In radii of gyration. In a thinner layer, every chain touches an interface.</summary>
    private const double LeastThickness = 3;

    /// <summary>A replica with each sample's concentrations, in the windows that its second half gives.</summary>
    public static PartResult Measure(PolymerSystem system, PartResult replica)
    {
        if (!system.IsSlab || LayerFit.Of(system, replica.Samples.Skip(replica.Samples.Count / 2)) is not { } layer)
            return replica;
        var (dense, dilute) = layer.Windows();
        Sample With(Sample sample, string? species) => sample
            .With(Quantities.CDenseOf(species), ConcentrationIn(system, sample, species, dense))
            .With(Quantities.CDiluteOf(species), ConcentrationIn(system, sample, species, dilute));
        return replica with { Samples = [.. replica.Samples.Select(sample => AllAndEach(system).Aggregate(sample, With))] };
    }

    /// <summary>Adds S(q) and what it shows or, for a slab, its phases.</summary>
    /// <param name="pool">The mean of the replicas' means, with its error.</param>
    internal static PointSummary WithPhases(
        this PointSummary summary, PolymerSystem system, MdSettings md, IReadOnlyList<IReadOnlyList<Sample>> replicas,
        Func<IReadOnlyList<SeriesMean>, Estimate> pool)
    {
        PointSummary WithMean(PointSummary so, Quantity quantity) =>
            so.With(quantity, new Observable(replicas, quantity.Of).Means is { Length: > 0 } means ? pool(means) : null);
        summary = Enumerable.Range(2, DensityAnalyzer.Modes - 1).Select(Quantities.StructureFactorAt)
            .Aggregate(summary, WithMean);
        if (!system.IsSlab)
            return summary.With(Demixing.InCube(system, summary));
        var layered = replicas.SelectMany(samples => samples).Where(sample => Quantities.CDense.Of(sample) is not null);
        if (LayerFit.Of(system, layered) is not { } layer)
        {
            return summary.With(Quantities.CDense, (double?)null).With(Quantities.CDilute, (double?)null)
                .With("The layer has dissolved, so there is one phase.");
        }

        foreach (var species in system.Species)
            summary = WithMean(WithMean(summary, Quantities.CDenseOf(species.Name)), Quantities.CDiluteOf(species.Name));
        int dissolved = replicas.Count(samples => samples.All(sample => Quantities.CDense.Of(sample) is null));
        if (dissolved > 0)
        {
            summary = summary.With(Remark.Of(Flag.NotEquilibrated, $"the layer dissolved in {dissolved} of {replicas.Count} "
                + "replicas, and the phases are those of the others (raise system.box, or move away from the critical point)"))
                with
            { Equilibrated = false };
        }

        return WithBounds(summary, layer, md, replicas.Sum(samples => samples.Count))
            .With(Remark.Of(Flag.Demixed, "a dense layer coexists with a dilute phase")).With(Doubt(layer, summary));
    }

    /// <summary>Empty unless it is a slab.</summary>
    internal static IEnumerable<ProfileBin> Profiles(PolymerSystem system, IReadOnlyList<IReadOnlyList<Sample>> replicas) =>
        from species in system.IsSlab ? AllAndEach(system).Take(system.Species.Length > 1 ? int.MaxValue : 1) : []
        from bin in LayerFit.Heights(system).Index()
        let mean = new Observable(replicas, sample => ConcentrationIn(system, sample, species, [bin.Index])).Estimate
        where mean is not null
        select new ProfileBin(species, bin.Item, mean.Value);

    private static IEnumerable<string?> AllAndEach(PolymerSystem system) =>
        [null, .. system.Species.Select(species => species.Name)];

    private static double ConcentrationIn(PolymerSystem system, Sample sample, string? species, int[] bins)
    {
        int each = DensityAnalyzer.ProfileBins(system);
        long beads = 0;
        for (int index = 0; index < system.Species.Length; index++)
        {
            foreach (int bin in species is null || species == system.Species[index].Name ? bins : [])
                beads += sample.Profile![index * each + bin];
        }

        return beads / (system.Volume * bins.Length / each);
    }

    /// <summary>
    /// Where no chain came, three would have at the 95% bound. The dilute phase is renewed once a chain could have crossed from
    /// the interface to the box's end, by diffusion or in free flight.
    /// </summary>
    private static PointSummary WithBounds(PointSummary summary, LayerFit layer, MdSettings md, int samples)
    {
        var system = layer.System;
        double way = system.Cell.Lz / 2 - layer.HalfWidth, volume = system.Volume * (1 - 2 * layer.DiluteFrom / system.Cell.Lz);
        double BoundOf(Species species)
        {
            double beads = species.BackboneBeads, crossing = way * way * beads * md.Friction / 2 + way * Math.Sqrt(beads);
            double looks = samples * Math.Min(1, md.SampleEvery / crossing);
            return Math.Min(3 * beads / volume / looks, species.Count * beads / system.Volume);
        }

        foreach (string? name in AllAndEach(system).Where(name => summary[Quantities.CDiluteOf(name)]?.Mean == 0))
        {
            double bound = system.Species.Where(species => (name ?? species.Name) == species.Name).Sum(BoundOf);
            summary = summary.With(Quantities.CDiluteOf(name), (double?)null).With(Quantities.CDiluteBoundOf(name), bound)
                .With(name is null ? $"No chain reached the dilute phase, so c_dilute is below {Wording.Number(bound)}." : null);
        }

        return summary;
    }

    private static Remark Doubt(LayerFit layer, PointSummary measured)
    {
        var system = layer.System;
        double radius = Interim.Sizes.Max(size => measured[size]?.Mean ?? 0),
            longer = Math.Min(100, Math.Ceiling(2 * system.Slab));
        string more = $"raise system.slab to {longer}, with twice the chains or the same concentrations";
        string? fault = Demixing.Sign(system, measured) is not null
            ? $"the dense phase does not fill the box's cross-section ({more})"
            : !layer.HasPlateau ? $"the layer is all interface, so c_dense is too low ({more})"
            : 2 * layer.HalfWidth < LeastThickness * radius ? $"the layer is under {LeastThickness} times R_g thick ({more})"
            : layer.DiluteFrom < layer.HalfWidth + LeastMargin * layer.InterfaceWidth
                ? $"the interfaces reach into the dilute phase, so c_dilute is too high (raise system.slab to {longer}, with the "
                    + "same chains or half the concentrations)"
            : null;
        return fault is null ? default : Remark.Of(Flag.SmallBox, fault);
    }
}
