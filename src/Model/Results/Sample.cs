namespace PercolationActors.Model.Results;

/// <summary>One snapshot or one realization: a row of the <c>samples</c> table. What does not apply is null.</summary>
public sealed record Sample(NetworkCounts Network, double? PA, double? PB)
{
    public double? Time { get; init; }

    public double? RgA { get; init; }

    public double? RgB { get; init; }

    public int? CrowdedStickers { get; init; }

    /// <summary>How many of the sample before's bonds are still there; null in a replica's first.</summary>
    public int? SurvivingBonds { get; init; }

    public Thermo? Thermo { get; init; }

    /// <summary>In a slab, the backbone beads in each bin along z, species after species.</summary>
    public ValueList<int>? Profile { get; init; }

    /// <summary>All other quantities. They are stored by name, so a new one needs no new format.</summary>
    public ByColumn<double> Named { get; init; }

    public Sample With(Quantity quantity, double? value) => this with { Named = Named.With(quantity.Column, value) };
}

/// <param name="Index">Counts a replica's snapshots; 0 for a realization, whose number is its replica.</param>
public readonly record struct SampleRow(StatePoint Point, int Replica, int Index, Sample Sample);
