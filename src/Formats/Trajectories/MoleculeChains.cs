namespace PercolationActors.Formats.Trajectories;

/// <summary>Chains from molecule ids: each molecule is a linear chain of its particles in their order.</summary>
internal static class MoleculeChains
{
    public static bool TellApart(long[]? molecules) =>
        molecules is [long first, ..] && molecules.AsSpan().ContainsAnyExcept(first);

    /// <param name="kinds">By particle; side beads are marked in it.</param>
    public static Forest Find(Particles particles, BeadKind[] kinds, Stickers stickers, List<string> notes)
    {
        long[] molecules = particles.Molecules!;
        bool Binds(int i) => kinds[i] != BeadKind.Linker;
        List<List<int>> chains =
        [
            .. Enumerable.Range(0, kinds.Length).Where(i => molecules[i] == 0 && Binds(i)).Select(i => new List<int> { i }),
            .. Group(molecules).Where(molecule => molecule.Count > 1 || Binds(molecule[0])),
        ];
        notes.Add("There are no bonds, so each molecule was taken for a linear chain of its particles in id order.");
        int[] parents = new int[kinds.Length];
        List<int> order = [];
        foreach (var chain in chains)
        {
            for (int i = 0; i < chain.Count; i++)
                parents[chain[i]] = i == 0 ? -1 : chain[i - 1];
            order.AddRange(chain);
        }
        if (stickers.Types.HasSideBeads)
            MarkSideBeads(particles, chains, kinds, parents, stickers.MayCarrySideBeads);
        return new([.. order], parents);
    }

    /// <summary>By ascending id. LAMMPS gives the id 0 to atoms that are in no molecule.</summary>
    public static IEnumerable<List<int>> Group(long[] molecules)
    {
        var members = new Dictionary<long, List<int>>();
        for (int i = 0; i < molecules.Length; i++)
        {
            if (!members.TryGetValue(molecules[i], out var molecule))
                members[molecules[i]] = molecule = [];
            molecule.Add(i);
        }
        return members.Where(molecule => molecule.Key != 0).OrderBy(molecule => molecule.Key).Select(molecule => molecule.Value);
    }

    private static void MarkSideBeads(
        Particles particles, List<List<int>> chains, BeadKind[] kinds, int[] parents, Predicate<int> carries)
    {
        int[] types = particles.Types!.Of;
        int type = -1;
        List<int> beads = [], hosts = [];
        foreach (var chain in chains)
        {
            var stickers = chain.FindAll(carries);
            if (chain.Count <= 3L * stickers.Count)
                return;
            for (int k = 0, first = chain.Count - 2 * stickers.Count; first + k < chain.Count; k++)
            {
                int bead = chain[first + k];
                if (kinds[bead] != BeadKind.Linker || type >= 0 && types[bead] != type)
                    return;
                type = types[bead];
                beads.Add(bead);
                hosts.Add(stickers[k / 2]);
            }
        }
        if (types.AsSpan().Count(type) != beads.Count)
            return;
        for (int i = 0; i < beads.Count; i++)
            (kinds[beads[i]], parents[beads[i]]) = (BeadKind.SideBead, hosts[i]);
    }
}
