using PercolationActors.Kernels.Catalysis;

namespace PercolationActors.Kernels.Tests.Conformance;

/// <summary>
/// The model straight from its definition: every pair, in double precision, sharing no code with an engine.
/// </summary>
internal sealed class PlainForceField
{
    private static readonly double Range = Math.Pow(2, 1.0 / 6);
    private readonly PolymerSystem system;
    private readonly Topology topology;
    private readonly Snapshot positions;
    private readonly Pairing? pairing;
    private readonly HashSet<int> carriers;

    /// <param name="pairing">With the catalyst. Only its energies are used, and forces are their differences.</param>
    public PlainForceField(PolymerSystem system, Snapshot positions, Pairing? pairing = null)
    {
        (this.system, this.positions, this.pairing, topology) = (system, positions, pairing, Topology.Of(system));
        carriers = [.. topology.Parents.Where((_, bead) => topology.Kinds[bead] == BeadKind.SideBead)];
        Forces = new (double, double, double)[topology.Beads];
        for (int j = 0; j < topology.Beads; j++)
        {
            for (int i = 0; i < j; i++)
                AddPair(i, j);
            if (topology.EndsAngle(j))
                AddAngle(topology.Parents[topology.Parents[j]], topology.Parents[j], j);
        }
    }

    public (double X, double Y, double Z)[] Forces { get; }

    public double Energy { get; private set; }

    public double VirialPressure { get; private set; }

    /// <summary>Pairs of stickers inside each other's well or, with the catalyst, of partners.</summary>
    public int Bound { get; private set; }

    private void AddPair(int i, int j)
    {
        var d = positions.Between(i, j);
        double r = d.Length(), energy = 0, push = 0;
        bool bonded = topology.Parents[j] == i;
        double? epsilon = bonded ? null : Epsilon(i, j);
        bool well = epsilon is not null, blind = !bonded && (Ignores(i, j) || Ignores(j, i));
        if (well && pairing is not null)
        {
            int first = Array.IndexOf(pairing.Stickers.Beads, i), second = Array.IndexOf(pairing.Stickers.Beads, j);
            double At(double distance) => pairing.Potentials.Energy(pairing.Stickers.ClassOf(first, second), distance);
            if (pairing.Partners[first] == second)
                (energy, push, Bound) = (At(r), (At(r - 1e-7) - At(r + 1e-7)) / 2e-7, Bound + 1);
        }
        else if (well && r < 0.5)
        {
            energy = -epsilon!.Value * (1 + Math.Cos(2 * Math.PI * r));
            push = -epsilon.Value * 2 * Math.PI * Math.Sin(2 * Math.PI * r);
            Bound++;
        }
        if (!well && !blind && r < Range)
            (energy, push) = (4 * (Math.Pow(r, -12) - Math.Pow(r, -6)) + 1, 48 * Math.Pow(r, -13) - 24 * Math.Pow(r, -7));
        if (system.Attracts && !well && !bonded && topology.Kinds[j] != BeadKind.SideBead
            && topology.Kinds[i] != BeadKind.SideBead && r < 2.5)
        {
            static double LennardJones(double at) => 4 * (Math.Pow(at, -12) - Math.Pow(at, -6));
            double lambda = (system.Attractions[topology.TypeOf[i]] + system.Attractions[topology.TypeOf[j]]) / 2;
            energy += lambda * (LennardJones(r) - LennardJones(2.5) - energy);
            push += lambda * (48 * Math.Pow(r, -13) - 24 * Math.Pow(r, -7) - push);
        }

        if (bonded && system.Bond == BondModel.Fene)
            (energy, push) = (energy - 15 * 2.25 * Math.Log(1 - r * r / 2.25), push - 30 * r / (1 - r * r / 2.25));
        if (bonded && system.Bond == BondModel.Harmonic)
            (energy, push) = (energy + 15 * (r - Range) * (r - Range), push - 30 * (r - Range));
        Energy += energy;
        VirialPressure += push * r / (3 * system.Volume);
        if (r > 0)
            Apply(i, j, d, push / r);
    }

    private void AddAngle(int first, int middle, int last)
    {
        var (a, b) = (positions.Between(middle, first), positions.Between(middle, last));
        var normal = a.Cross(b);
        double theta = Math.Atan2(normal.Length(), a.Dot(b)), torque = system.Stiffness * (Math.PI - theta);
        Energy += 0.5 * torque * (Math.PI - theta);
        if (normal.Length() == 0)
            return;
        Apply(middle, first, a.Cross(normal), torque / (a.Dot(a) * normal.Length()));
        Apply(middle, last, normal.Cross(b), torque / (b.Dot(b) * normal.Length()));
    }

    private void Apply(int from, int to, (double X, double Y, double Z) d, double scale)
    {
        Forces[to] = Forces[to].Plus(d, scale);
        Forces[from] = Forces[from].Plus(d, -scale);
    }

    private double? Epsilon(int i, int j)
    {
        if (system.Declared is { } types)
            return types.Pairs.IndexOf(TypePair.Of(topology.TypeOf[i], topology.TypeOf[j])) is >= 0 and var pair
                ? system.Energies[pair] : null;
        bool binds = topology.IsSticker(i) && topology.IsSticker(j)
            && (system.Binding == Binding.Homo || topology.Kinds[i] != topology.Kinds[j]);
        return binds ? system.BindingEnergy : null;
    }

    private bool Ignores(int sticker, int other) => topology.Kinds[other] == BeadKind.SideBead && carriers.Contains(sticker);
}
