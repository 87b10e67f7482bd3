using System.Runtime.CompilerServices;

namespace PercolationActors.Formats.Trajectories;

/// <summary>The chains among a file's particles, and the order that puts the particles into a <see cref="Topology"/>.</summary>
public sealed class ChainLayout
{
    // For each bead, its particle; null if the file's order is the topology's.
    private readonly int[]? order;

    // For each particle, its bead or −1.
    private readonly int[] beadOf;
    private readonly Particles particles;
    private readonly List<string> notes = [];

    // Null where chains are known only by their molecule ids.
    private readonly Joins? joins;

    /// <param name="backbone">Pairs, as in <see cref="Bonds.Ends"/>.</param>
    /// <param name="linked">Whether the file's bonds are known, even if all are links.</param>
    public ChainLayout(Particles particles, int[] backbone, Stickers stickers, bool linked = false)
    {
        this.particles = particles;
        BeadKind[] kinds = Array.ConvertAll(stickers.TypeOf, type => stickers.Types.KindOf(type));
        if (backbone.Length > 0 || linked || particles.Bodies is not null)
            joins = new Joins(particles, backbone, kinds, notes);
        else if (!MoleculeChains.TellApart(particles.Molecules))
            joins = kinds.Contains(BeadKind.Linker) ? throw UnknownChains() : new Joins(particles, [], kinds, notes);
        var forest = joins is null
            ? MoleculeChains.Find(particles, kinds, stickers, notes)
            : BondedChains.Find(particles, joins, kinds, stickers, notes);

        beadOf = new int[kinds.Length];
        Array.Fill(beadOf, -1);
        bool inOrder = forest.Order.Length == kinds.Length;
        for (int bead = 0; bead < forest.Order.Length; bead++)
        {
            beadOf[forest.Order[bead]] = bead;
            inOrder &= forest.Order[bead] == bead;
        }
        order = inOrder ? null : forest.Order;
        var types = particles.Types!;
        if (types.Census(i => kinds[i] == BeadKind.SideBead) is { Length: > 0 } sideBeads)
            notes.Add($"Taken for side beads, two on each sticker, which R_g leaves out: type {sideBeads}.");
        if (forest.Order.Length < kinds.Length)
            notes.Add($"Left out, since they are in no chain (solvent or ions): type {types.Census(i => beadOf[i] < 0)}.");
        Topology = Build(forest, beadOf, kinds, stickers, notes);
        Lengths = new JoinLengths(
            Topology, isBond: bead => joins?.Bonded[ParticleOf(bead)].Contains(forest.Parents[ParticleOf(bead)]) == true);
    }

    public Topology Topology { get; }

    public JoinLengths Lengths { get; }

    /// <summary>What was assumed about the particles, in sentences for the user.</summary>
    public IReadOnlyList<string> Notes => notes;

    /// <summary>Whether two beads are bonded or in one body. Without bonds, neighbours by id in a molecule are bonded.</summary>
    public bool AreFixed(int bead, int otherBead)
    {
        int i = ParticleOf(bead), j = ParticleOf(otherBead);
        return joins is null
            ? Math.Abs(particles.IdOf(i) - particles.IdOf(j)) == 1
                && (Topology.Parents[bead] == otherBead || Topology.Parents[otherBead] == bead)
            : joins.Bonded[i].Contains(j) || joins.Bodies[i] >= 0 && joins.Bodies[i] == joins.Bodies[j];
    }

    /// <summary>From the file's order into the topology's.</summary>
    public Snapshot Arrange(Frame frame)
    {
        var at = frame.Positions;
        if (order is not null)
            at = new(at.Box, Pick(at.X, order), Pick(at.Y, order), Pick(at.Z, order));
        // The thickness of a plane means nothing.
        if (frame.IsFlat)
            at = at with { Box = at.Box with { Lz = Math.Max(at.Box.Lx, at.Box.Ly), Xz = 0, Yz = 0 } };
        return frame.Images is { } images
            ? at with { ExtraEdges = Lengths.ExtraEdges(at, bead => images[ParticleOf(bead)]) } : at;
    }

    /// <summary>
    /// Pairs of particles as bonds of the topology, in ascending order. Null if one is not between two stickers.
    /// </summary>
    public StickerBond[]? BondsOf(int[] ends)
    {
        bool IsSticker(int particle) => particle < beadOf.Length && beadOf[particle] >= 0
            && Topology.IsSticker(beadOf[particle]);
        return !ends.All(IsSticker) ? null :
        [
            .. ends.Chunk(2).Where(pair => pair[0] != pair[1])
                .Select(pair => StickerBond.Between(beadOf[pair[0]], beadOf[pair[1]])).Distinct().OrderBy(StickerBond.Rank),
        ];
    }

    /// <summary>By the file's particles, whose numbers stay when the backbone changes.</summary>
    public StickerBond[] InFileOrder(StickerBond[] bonds) => order is null ? bonds
        : [.. bonds.Select(bond => StickerBond.Between(order[bond.First], order[bond.Second])).OrderBy(StickerBond.Rank)];

    private int ParticleOf(int bead) => order?[bead] ?? bead;

    private InputException UnknownChains() => new(
        $"There are no bonds and {(particles.Molecules is null ? "no molecule ids" : "the molecule ids are all equal")}, so the "
        + "chains are unknown. Give a LAMMPS data file with bonds as --topology. A dump may have a mol column that numbers the "
        + "chains instead, and a GSD file bonds of its own.");

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static uint[] Pick(uint[] values, int[] order)
    {
        uint[] picked = new uint[order.Length];
        for (int i = 0; i < picked.Length; i++)
            picked[i] = values[order[i]];
        return picked;
    }

    private static Topology Build(Forest forest, int[] beadOf, BeadKind[] kindOfParticle, Stickers stickers, List<string> notes)
    {
        var kinds = new BeadKind[forest.Order.Length];
        var (parents, types) = (new int[kinds.Length], new byte[kinds.Length]);
        List<int> starts = [];
        for (int bead = 0; bead < kinds.Length; bead++)
        {
            int particle = forest.Order[bead], parent = forest.Parents[particle];
            (kinds[bead], parents[bead]) = (kindOfParticle[particle], parent < 0 ? -1 : beadOf[parent]);
            types[bead] = kinds[bead] == BeadKind.SideBead ? (byte)stickers.Types.SideBead : stickers.TypeOf[particle];
            if (parent < 0)
                starts.Add(bead);
        }
        starts.Add(kinds.Length);

        var sides = new Side[starts.Count - 1];
        if (stickers.Types is { Binding: Binding.Hetero, HasSideBeads: false }
            && !(kinds.Contains(BeadKind.StickerA) && kinds.Contains(BeadKind.StickerB)))
            notes.Add("No particle has the sticker type of one side, so nothing can bind.");
        int mixed = 0, bare = 0, lone = 0;
        for (int chain = 0; chain < sides.Length; chain++)
        {
            int a = 0, b = 0;
            for (int bead = starts[chain]; bead < starts[chain + 1]; bead++)
                (a, b) = (a + (kinds[bead] == BeadKind.StickerA ? 1 : 0), b + (kinds[bead] == BeadKind.StickerB ? 1 : 0));
            sides[chain] = stickers.AreDeclared && a > 0 && b > 0 ? Side.Both : b > a ? Side.B : Side.A;
            mixed += a > 0 && b > 0 ? 1 : 0;
            bare += a + b == 0 ? 1 : 0;
            lone += starts[chain + 1] - starts[chain] == 1 ? 1 : 0;
        }
        if (mixed > 0 && !stickers.AreDeclared)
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
        return new Topology(stickers.Types, types, parents, [.. starts], sides);
    }
}
