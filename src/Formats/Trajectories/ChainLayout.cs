using System.Runtime.CompilerServices;
using PercolationActors.Formats.Text;

namespace PercolationActors.Formats.Trajectories;

/// <summary>The chains among a file's particles, and the order that puts the particles into a <see cref="Topology"/>.</summary>
public sealed class ChainLayout
{
    private const int MostTypesListed = 30;

    // For each bead, its particle; null if the file's order is the topology's.
    private readonly int[]? order;

    // For each particle, its bead or −1.
    private readonly int[] beadOf;

    private ChainLayout(Topology topology, int[]? order, int[] beadOf, List<string> notes) =>
        (Topology, this.order, this.beadOf, Notes) = (topology, order, beadOf, notes);

    public Topology Topology { get; }

    /// <summary>What was assumed about the particles, in sentences for the user.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <param name="stickerTypes">One type that binds itself, or the types of the A and the B side.</param>
    public static ChainLayout Of(Particles particles, IReadOnlyList<string> stickerTypes)
    {
        List<string> notes = [];
        var kinds = KindsOf(particles, stickerTypes, notes);
        var binding = stickerTypes.Count == 1 ? Binding.Homo : Binding.Hetero;
        var forest = particles.Bonds.Length > 0
            ? BondedChains.Find(particles, kinds, binding, notes)
            : MoleculeChains.Find(particles, kinds, binding, notes);

        int[] beadOf = new int[kinds.Length];
        Array.Fill(beadOf, -1);
        bool inOrder = forest.Order.Length == kinds.Length;
        for (int bead = 0; bead < forest.Order.Length; bead++)
        {
            beadOf[forest.Order[bead]] = bead;
            inOrder &= forest.Order[bead] == bead;
        }
        if (CountsByType(particles, i => kinds[i] == BeadKind.SideBead) is { Length: > 0 } sideBeads)
            notes.Add($"Taken for side beads, two on each sticker, which R_g leaves out: type {sideBeads}.");
        if (forest.Order.Length < kinds.Length)
            notes.Add("Left out, since they are in no chain (solvent or ions): "
                + $"type {CountsByType(particles, i => beadOf[i] < 0)}.");
        return new(Build(forest, beadOf, kinds, binding, notes), inOrder ? null : forest.Order, beadOf, notes);
    }

    /// <summary>How many particles each type has, in the file's order of types.</summary>
    public static IReadOnlyList<(string Type, long Count)> Census(Particles particles) =>
        [.. particles.TypeNames.Zip(CountTypes(particles))];

    /// <summary>From the file's order into the topology's. The result may be the argument itself.</summary>
    public Snapshot Arrange(Snapshot positions) =>
        order is null
            ? positions
            : new(positions.Box, Pick(positions.X, order), Pick(positions.Y, order), Pick(positions.Z, order));

    /// <summary>A frame's partners as bonds of the topology, by ascending first bead.</summary>
    public StickerBond[] BondsOf(int[] partners, long step)
    {
        StickerBond[] bonds = [.. partners.Select(particle => beadOf[particle]).Chunk(2)
            .Select(ends => new StickerBond(ends.Min(), ends.Max())).OrderBy(bond => bond.First)];
        bool Binds(StickerBond bond) =>
            bond.First >= 0 && ForceField.Binds(Topology.Binding, Topology.Kinds[bond.First], Topology.Kinds[bond.Second]);
        return bonds.All(Binds) && partners.Distinct().Count() == partners.Length ? bonds : throw new InputException(
            $"at step {step} its partners are not pairs of the stickers named. Give --stickers A,B for a hetero run of "
            + "percolate, and S for a homo one.");
    }

    internal static long[] CountTypes(Particles particles)
    {
        long[] counts = new long[particles.TypeNames.Length];
        foreach (int type in particles.Types)
            counts[type]++;
        return counts;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static uint[] Pick(uint[] values, int[] order)
    {
        uint[] picked = new uint[order.Length];
        for (int i = 0; i < picked.Length; i++)
            picked[i] = values[order[i]];
        return picked;
    }

    private static BeadKind[] KindsOf(Particles particles, IReadOnlyList<string> stickerTypes, List<string> notes)
    {
        string[] names = particles.TypeNames;
        long[] counts = CountTypes(particles);
        InputException Refusal(string cause) =>
            new($"{cause} The types found, with their particles: {List(names, counts, least: 0)}.");

        if (stickerTypes.Count is not (1 or 2) || stickerTypes is [var a, var b] && a == b)
            throw Refusal("Give one sticker type that binds itself, or two different ones with the A side first.");
        var kindOfType = new BeadKind[names.Length];
        long total = 0;
        for (int side = 0; side < stickerTypes.Count; side++)
        {
            string name = stickerTypes[side];
            if (Array.IndexOf(names, name) < 0)
                throw Refusal($"There is no type \"{ErrorText.Excerpt(name)}\" to take for stickers.");
            long before = total;
            for (int type = 0; type < names.Length; type++)
            {
                if (names[type] == name)
                    (kindOfType[type], total) = (side == 0 ? BeadKind.StickerA : BeadKind.StickerB, total + counts[type]);
            }
            if (total == before)
                notes.Add($"No particle has the sticker type {ErrorText.Excerpt(name)}, so nothing can bind.");
        }
        return total > 0
            ? Array.ConvertAll(particles.Types, type => kindOfType[type])
            : throw Refusal("No particle has a sticker type.");
    }

    private static Topology Build(Forest forest, int[] beadOf, BeadKind[] kindOfParticle, Binding binding, List<string> notes)
    {
        var kinds = new BeadKind[forest.Order.Length];
        int[] parents = new int[kinds.Length];
        List<int> starts = [];
        for (int bead = 0; bead < kinds.Length; bead++)
        {
            int particle = forest.Order[bead], parent = forest.Parents[particle];
            (kinds[bead], parents[bead]) = (kindOfParticle[particle], parent < 0 ? -1 : beadOf[parent]);
            if (parent < 0)
                starts.Add(bead);
        }
        starts.Add(kinds.Length);

        var sides = new Side[starts.Count - 1];
        int mixed = 0, bare = 0, lone = 0;
        for (int chain = 0; chain < sides.Length; chain++)
        {
            int a = 0, b = 0;
            for (int bead = starts[chain]; bead < starts[chain + 1]; bead++)
                (a, b) = (a + (kinds[bead] == BeadKind.StickerA ? 1 : 0), b + (kinds[bead] == BeadKind.StickerB ? 1 : 0));
            sides[chain] = b > a ? Side.B : Side.A;
            mixed += a > 0 && b > 0 ? 1 : 0;
            bare += a + b == 0 ? 1 : 0;
            lone += starts[chain + 1] - starts[chain] == 1 ? 1 : 0;
        }
        if (mixed > 0)
        {
            notes.Add(
                $"{mixed:N0} chains have stickers of both types, and may bind themselves. For chain counts and R_g each is on "
                    + "the side of most of its stickers, or on A in a tie.");
        }
        if (bare > 0)
            notes.Add(
                $"{bare:N0} chains have no sticker. They count as chains of side A, in its R_g too, and as clusters of one.");
        if (lone > 0)
            notes.Add($"{lone:N0} stickers are joined to nothing, and count as chains of one bead.");
        return new Topology(binding, kinds, parents, [.. starts], sides);
    }

    private static string CountsByType(Particles particles, Func<int, bool> counted)
    {
        long[] counts = new long[particles.TypeNames.Length];
        for (int i = 0; i < particles.Types.Length; i++)
            counts[particles.Types[i]] += counted(i) ? 1 : 0;
        return List(particles.TypeNames, counts, least: 1);
    }

    private static string List(string[] names, long[] counts, int least)
    {
        List<string> items = [];
        for (int type = 0; type < names.Length && items.Count <= MostTypesListed; type++)
        {
            if (counts[type] >= least)
                items.Add(items.Count < MostTypesListed ? $"{ErrorText.Excerpt(names[type])} ({counts[type]:N0})" : "and more");
        }
        return string.Join(", ", items);
    }
}
