namespace PercolationActors.Model.Chains;

/// <summary>All that any back end needs to go on with a simulation, in <see cref="Topology"/> order.</summary>
/// <param name="Step">Steps since the wells were switched on; negative during start-up.</param>
public sealed record BeadState(long Step, Snapshot Positions, float[] Vx, float[] Vy, float[] Vz);

/// <summary>Temperature, potential energy of the whole box, and pressure (kinetic plus virial).</summary>
public readonly record struct Thermo(double Temperature, double PotentialEnergy, double Pressure);
