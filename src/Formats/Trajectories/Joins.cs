namespace PercolationActors.Formats.Trajectories;

/// <summary>
/// All that holds particles together for good: bonds and constraints, rigid bodies, and atoms that are left out.
/// </summary>
internal sealed class Joins
{
    private readonly Particles particles;
    private readonly List<int> loose = [];

    // Union-find over the particles, so that a loose join closes no ring.
    private readonly int[] roots;

    /// <param name="backbone">Pairs, as in <see cref="Bonds.Ends"/>.</param>
    public Joins(Particles particles, int[] backbone, BeadKind[] kinds, List<string> notes)
    {
        this.particles = particles;
        int count = particles.Count;
        (roots, Bodies) = ([.. Enumerable.Range(0, count)], new int[count]);
        Array.Fill(Bodies, -1);
        bool whole = !backbone.AsSpan().ContainsAnyExceptInRange(0, count - 1);
        int[] bonds = whole ? backbone : [.. backbone.Chunk(2).Where(ends => ends.Max() < count).SelectMany(ends => ends)];
        Bonded = new BondGraph(count, bonds);
        for (int i = 0; i < bonds.Length; i += 2)
            Unite(bonds[i], bonds[i + 1]);
        if (!whole)
            JoinAcrossMissing(backbone);
        JoinBodies();
        if (MoleculeChains.TellApart(particles.Molecules))
            JoinUnbonded(backbone, kinds, notes);
        All = loose.Count == 0 ? Bonded : new BondGraph(count, [.. bonds, .. loose]);
    }

    /// <summary>Only real bonds and constraints, which are short.</summary>
    public BondGraph Bonded { get; }

    public BondGraph All { get; }

    /// <summary>The same number for the particles of one body; −1 for those in none.</summary>
    public int[] Bodies { get; }

    /// <summary>Joins each particle to the nearest one before it along its chain, so that chains stay in one piece.</summary>
    private void JoinAcrossMissing(int[] backbone)
    {
        int count = particles.Count;
        int[] anchors = [.. Enumerable.Range(0, Math.Max(count, backbone.Max() + 1)).Select(atom => atom < count ? atom : -1)];
        var forest = new BondGraph(anchors.Length, backbone).Span(Enumerable.Range(0, count));
        foreach (int atom in forest.Order)
        {
            int parent = forest.Parents[atom];
            if (atom >= count)
                anchors[atom] = anchors[parent];
            else if (parent >= 0)
                Join(anchors[parent], atom);
        }
    }

    private void JoinBodies()
    {
        int[] labels = particles.Bodies ?? [];
        // HOOMD-blue names a body by its central particle, but scripts may just number them.
        foreach (var body in Enumerable.Range(0, labels.Length).Where(i => labels[i] >= 0).GroupBy(i => labels[i]))
        {
            int centre = labels[body.Key] == body.Key ? body.Key : body.First();
            foreach (int particle in body)
            {
                Bodies[particle] = centre;
                Join(centre, particle);
            }
        }
    }

    /// <summary>
    /// An atom without bonds is held to its molecule by something that the file does not list, such as fix rigid.
    /// </summary>
    private void JoinUnbonded(int[] backbone, BeadKind[] kinds, List<string> notes)
    {
        bool[] held = Array.ConvertAll(Bodies, body => body >= 0);
        foreach (int end in backbone.Where(end => end < held.Length))
            held[end] = true;
        if (!held.Contains(false))
            return;
        int joined = 0;
        foreach (var molecule in MoleculeChains.Group(particles.Molecules!))
        {
            // Solvent may have molecule ids too.
            if (molecule.Count < 2 || !molecule.Exists(i => held[i] || kinds[i] != BeadKind.Linker))
                continue;
            foreach (var (before, atom) in molecule.Zip(molecule.Skip(1)).Where(pair => !held[pair.First] || !held[pair.Second]))
                Join(before, atom);
            var unbonded = molecule.FindAll(i => !held[i]);
            unbonded.ForEach(atom => Bodies[atom] = unbonded[0]);
            joined += unbonded.Count;
        }
        if (joined > 0)
            notes.Add($"{joined:N0} atoms have no bonds, and were joined to the others of their molecule id, as in a "
                + "rigid body.");
    }

    private void Join(int one, int other)
    {
        if (Unite(one, other))
            loose.AddRange([one, other]);
    }

    private bool Unite(int one, int other)
    {
        (one, other) = (Root(one), Root(other));
        roots[Math.Max(one, other)] = Math.Min(one, other);
        return one != other;
    }

    private int Root(int particle)
    {
        while (roots[particle] != particle)
            particle = roots[particle] = roots[roots[particle]];
        return particle;
    }
}
