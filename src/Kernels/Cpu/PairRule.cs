using System.Runtime.CompilerServices;

namespace PercolationActors.Kernels.Cpu;

/// <summary>Which unbonded pairs belong in a list.</summary>
internal sealed class PairRule
{
    /// <summary>
    /// Beads closer than this along a chain's slots repel in <see cref="ChainForces{F, I}"/>, not through a list.
    /// </summary>
    private const int MinRepulsionGap = 3;

    private readonly int[] partners = new int[1 << Tag.KindBits];

    /// <param name="acts">Must be symmetric.</param>
    private PairRule(Topology topology, Func<BeadKind, BeadKind, bool> acts, int minGap)
    {
        var (kinds, parents) = (topology.Kinds, topology.Parents);
        BeadKind[] present = [.. Enum.GetValues<BeadKind>().Where(kind => Array.IndexOf(kinds, kind) >= 0)];
        foreach (var kind in present)
            Kinds |= partners[Tag.Of(kind)] = present.Where(other => acts(kind, other)).Sum(Tag.Of);
        MinGap = minGap;
        for (int i = 0; i < kinds.Length; i++)
        {
            int mine = PartnersOf(Tag.Of(kinds[i]));
            Members += mine == 0 ? 0 : 1;
            MatchesBonds |= parents[i] >= 0 && i - parents[i] >= minGap && (mine & Tag.Of(kinds[parents[i]])) != 0;
        }
    }

    /// <summary>Beads of one chain whose indices differ by less are left out.</summary>
    public int MinGap { get; }

    /// <summary>The bits of the kinds that have any partner.</summary>
    public int Kinds { get; }

    /// <summary>How many beads are of those kinds.</summary>
    public int Members { get; }

    /// <summary>Whether kinds and gap alone let a bonded pair through, as round a star's core.</summary>
    public bool MatchesBonds { get; }

    public static PairRule Repelling(Topology topology, bool wellsOn) =>
        new(topology, (a, b) => ForceField.Repels(topology.Binding, a, b, wellsOn), MinRepulsionGap);

    public static PairRule Binding(Topology topology, bool wellsOn) =>
        new(topology, (a, b) => wellsOn && ForceField.Binds(topology.Binding, a, b), minGap: 1);

    /// <summary>The bits of the kinds that act on a tagged bead.</summary>
    [MethodImpl(Inline)]
    public int PartnersOf(int tag) => partners[tag & Tag.Kinds];
}

/// <summary>The rules of both forces in one stage.</summary>
internal sealed record PairRules(PairRule Repelling, PairRule Binding)
{
    public PairRules(Topology topology, bool wellsOn, bool byPartners = false)
        : this(PairRule.Repelling(topology, wellsOn), PairRule.Binding(topology, wellsOn && !byPartners))
    {
    }
}
