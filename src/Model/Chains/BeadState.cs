namespace PercolationActors.Model.Chains;

/// <summary>All that any back end needs to go on with a simulation, in <see cref="Topology"/> order.</summary>
/// <param name="Step">Steps since the wells were switched on; negative during start-up.</param>
public sealed record BeadState(long Step, Snapshot Positions, float[] Vx, float[] Vy, float[] Vz)
{
    /// <summary>Null for plain dynamics.</summary>
    public CatalystState? Catalyst { get; init; }
}

/// <param name="Partners">For each sticker in order, the index of its partner among the stickers, or −1.</param>
/// <param name="Barriers">For each class of pairs.</param>
public sealed record CatalystState(int[] Partners, BarrierState[] Barriers);

/// <summary>What is known of the free energy between two stickers, by bins of their distance.</summary>
/// <param name="Evidence">The counts behind each step of the barrier.</param>
/// <param name="Counts">Of partners, since the last tuning.</param>
public sealed record BarrierState(double[] Barrier, double[] Evidence, long[] Counts);

/// <summary>Temperature, potential energy of the whole box, and pressure (kinetic plus virial).</summary>
public readonly record struct Thermo(double Temperature, double PotentialEnergy, double Pressure);
