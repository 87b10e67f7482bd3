using System.Numerics;

namespace PercolationActors.Kernels.Preparation;

/// <summary>The first state: each chain a random walk of about its equilibrium size, blind to all the others.</summary>
internal sealed class RandomWalks(SimulationSpec spec, Topology topology)
{
    private readonly Snapshot positions = new(
        spec.System.Cell, new uint[topology.Beads], new uint[topology.Beads], new uint[topology.Beads]);

    private readonly double bondInEdges = ForceField.MeanBondLength(spec.System.Bond) / spec.System.Box;
    private Generator random = new(spec.Seed);

    public static BeadState LayOut(SimulationSpec spec, Topology topology, long step)
    {
        var walks = new RandomWalks(spec, topology);
        int chain = 0;
        foreach (var species in spec.System.Fractions().Where(s => s.Count > 0))
        {
            var turns = new Turns(spec.System, species);
            var headings = new Vector3[topology.ChainStarts[chain + 1] - topology.ChainStarts[chain]];
            for (int copy = 0; copy < species.Count; copy++)
                walks.LayChain(topology.ChainStarts[chain++], species.Arms, turns, headings);
        }
        return new BeadState(step, walks.positions, walks.Velocities(), walks.Velocities(), walks.Velocities());
    }

    /// <summary>The unit vector at a polar angle and an azimuth about a unit axis.</summary>
    private static Vector3 Turn(Vector3 axis, double polar, double azimuth)
    {
        var u = Vector3.Normalize(Vector3.Cross(axis, Math.Abs(axis.X) < 0.6f ? Vector3.UnitX : Vector3.UnitY));
        var sideways = (float)Math.Cos(azimuth) * u + (float)Math.Sin(azimuth) * Vector3.Cross(axis, u);
        return Vector3.Normalize((float)Math.Cos(polar) * axis + (float)Math.Sin(polar) * sideways);
    }

    /// <param name="headings">Scratch: for each bead of the chain, the direction of the bond that leads to it.</param>
    private void LayChain(int first, int arms, Turns turns, Vector3[] headings)
    {
        const double GoldenAngle = 2.399963229728653;
        foreach (uint[] axis in (ReadOnlySpan<uint[]>)[positions.X, positions.Y, positions.Z])
            axis[first] = Snapshot.ToFraction(Uniform());
        headings[0] = Turn(Vector3.UnitZ, Math.Acos(2 * Uniform() - 1), Azimuth());
        double twist = Azimuth();
        for (int i = 1, arm = 0; i < headings.Length; i++)
        {
            int bead = first + i, parent = topology.Parents[bead];
            var before = headings[parent - first];
            if (topology.Kinds[bead] == BeadKind.SideBead)
            {
                bool second = topology.Kinds[bead - 1] == BeadKind.SideBead && topology.Parents[bead - 1] == parent;
                headings[i] = second ? -headings[i - 1] : Turn(before, Math.PI / 2, Azimuth());
            }
            else if (parent == first)
            {
                // A Fibonacci spiral spreads a star's arms evenly.
                headings[i] = Turn(before, Math.Acos(1 - (2.0 * arm + 1) / arms), twist + GoldenAngle * arm);
                arm++;
            }
            else
            {
                headings[i] = Turn(before, turns.Quantile(Uniform()), Azimuth());
            }
            positions.X[bead] = positions.X[parent] + Snapshot.ToFraction(headings[i].X * bondInEdges);
            positions.Y[bead] = positions.Y[parent] + Snapshot.ToFraction(headings[i].Y * bondInEdges);
            positions.Z[bead] = positions.Z[parent] + Snapshot.ToFraction(headings[i].Z * bondInEdges / spec.System.Slab);
        }
    }

    private float[] Velocities()
    {
        var velocities = new float[topology.Beads];
        for (int i = 0; i < velocities.Length; i++)
            velocities[i] = (float)(Math.Sqrt(-2 * Math.Log(1 - Uniform())) * Math.Cos(Azimuth()));
        return velocities;
    }

    private double Azimuth() => 2 * Math.PI * Uniform();

    private double Uniform() => random.Fraction();
}
