using System.Runtime.CompilerServices;

namespace PercolationActors.Kernels.Cpu;

/// <summary>
/// Which unbonded pairs belong in a list. A tag has room for a bead's kind and not its type, so the search lets through
/// every pair of kinds in which some types act, and those of the others are dropped afterwards.
/// </summary>
internal sealed class PairRule
{
    /// <summary>
    /// Beads closer than this along a chain's slots repel in <see cref="ChainForces{F, I}"/>, not through a list.
    /// </summary>
    private const int MinRepulsionGap = 3;

    private readonly int[] partners = new int[1 << Tag.KindBits];

    private readonly bool[] acts = new bool[1 << (2 * BeadTypes.Bits)];

    /// <param name="acts">Of two types. Must be symmetric.</param>
    private PairRule(Topology topology, Func<int, int, bool> acts, int minGap)
    {
        var (kinds, parents) = (topology.Kinds, topology.Parents);
        int[] present = [.. topology.TypeOf.Distinct().Select(type => (int)type)];
        int TagOf(int type) => Tag.Of(topology.Types.KindOf(type));
        var pairs = present.SelectMany(_ => present, (a, b) => (a, b)).ToLookup(pair => acts(pair.a, pair.b));
        foreach (var (a, b) in pairs[true])
        {
            this.acts[a << BeadTypes.Bits | b] = true;
            Kinds |= partners[TagOf(a)] |= TagOf(b);
        }

        foreach (var (a, b) in pairs[false])
            KindsByType |= (partners[TagOf(a)] & TagOf(b)) != 0 ? TagOf(a) : 0;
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

    /// <summary>The bits of the kinds whose partners depend on their type.</summary>
    public int KindsByType { get; }

    /// <summary>How many beads have any partner.</summary>
    public int Members { get; }

    /// <summary>Whether kinds and gap alone let a bonded pair through, as round a star's core.</summary>
    public bool MatchesBonds { get; }

    public static PairRule Repelling(PolymerSystem system, Topology topology, bool wellsOn) =>
        new(topology, (a, b) => OnlyRepel(system, a, b, wellsOn), MinRepulsionGap);

    /// <summary>Only in a star are two beads of the backbone next to each other in memory and not bonded.</summary>
    public static PairRule Attracting(PolymerSystem system, Topology topology, bool wellsOn) => new(
        topology, (a, b) => wellsOn && system.AttractionOf(a, b) > 0, minGap: system.Species.Any(s => s.Arms > 1) ? 1 : 2);

    /// <summary>A pair that attracts gets its repulsion with that.</summary>
    public static bool OnlyRepel(PolymerSystem system, int type, int other, bool wellsOn) =>
        system.Types.Repels(type, other, wellsOn) && !(wellsOn && system.AttractionOf(type, other) > 0);

    public static PairRule Binding(Topology topology, bool wellsOn) =>
        new(topology, (a, b) => wellsOn && topology.Types.Binds(a, b), minGap: 1);

    [MethodImpl(Inline)]
    public bool Acts(int type, int other) => acts[type << BeadTypes.Bits | other];

    /// <summary>The bits of the kinds that act on a tagged bead.</summary>
    [MethodImpl(Inline)]
    public int PartnersOf(int tag) => partners[tag & Tag.Kinds];
}

/// <summary>The rules of all forces in one stage.</summary>
internal sealed record PairRules(PairRule Repelling, PairRule Binding, PairRule Attracting)
{
    public PairRules(PolymerSystem system, Topology topology, bool wellsOn, bool byPartners = false)
        : this(
            PairRule.Repelling(system, topology, wellsOn), PairRule.Binding(topology, wellsOn && !byPartners),
            PairRule.Attracting(system, topology, wellsOn))
    {
    }
}
