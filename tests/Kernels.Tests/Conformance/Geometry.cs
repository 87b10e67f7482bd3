using Triple = (double X, double Y, double Z);

namespace PercolationActors.Kernels.Tests.Conformance;

internal static class Geometry
{
    public static Triple Between(this Snapshot positions, int from, int to) => positions.Between(from, positions, to);

    public static Triple Between(this Snapshot start, int from, Snapshot end, int to)
    {
        double unit = start.Box.Lx / Snapshot.Period;
        return ((int)(end.X[to] - start.X[from]) * unit, (int)(end.Y[to] - start.Y[from]) * unit,
            (int)(end.Z[to] - start.Z[from]) * start.Box.Lz / Snapshot.Period);
    }

    public static double Dot(this Triple a, Triple b) => a.X * b.X + a.Y * b.Y + a.Z * b.Z;

    public static double Length(this Triple a) => Math.Sqrt(a.Dot(a));

    public static Triple Cross(this Triple a, Triple b) => (a.Y * b.Z - a.Z * b.Y, a.Z * b.X - a.X * b.Z, a.X * b.Y - a.Y * b.X);

    public static Triple Plus(this Triple a, Triple b, double times = 1) =>
        (a.X + times * b.X, a.Y + times * b.Y, a.Z + times * b.Z);

    /// <summary>Of one chain's backbone.</summary>
    public static double RadiusOfGyration(this Snapshot positions, Topology topology, int chain)
    {
        int first = topology.ChainStarts[chain];
        List<Triple> whole = [default];
        for (int i = first + 1; i < topology.ChainStarts[chain + 1] && topology.Kinds[i] != BeadKind.SideBead; i++)
            whole.Add(whole[topology.Parents[i] - first].Plus(positions.Between(topology.Parents[i], i)));
        var centre = whole.Aggregate(default(Triple), (sum, bead) => sum.Plus(bead, 1.0 / whole.Count));
        return Math.Sqrt(whole.Average(bead => bead.Dot(bead)) - centre.Dot(centre));
    }
}
