namespace PercolationActors.Formats.Trajectories;

/// <summary>Chains as the connected components of the permanent joins.</summary>
internal static class BondedChains
{
    /// <param name="kinds">By particle; side beads are marked in it.</param>
    public static Forest Find(Particles particles, Joins joins, BeadKind[] kinds, Stickers stickers, List<string> notes)
    {
        var graph = joins.All;
        var forest = graph.Span(Enumerable.Range(0, kinds.Length).Where(i => graph[i].Length > 0 || kinds[i] != BeadKind.Linker));
        NoteCrossLinks(particles, joins.Bonded, stickers, notes);

        long ends = 0, treeBonds = 0;
        foreach (int particle in forest.Order)
            (ends, treeBonds) = (ends + graph[particle].Length, treeBonds + (forest.Parents[particle] >= 0 ? 1 : 0));
        if (ends / 2 > treeBonds)
        {
            notes.Add($"Permanent bonds close {ends / 2 - treeBonds:N0} rings. These do not count as cycles, and a ring of "
                + "permanent bonds that winds round the box does not count as spanning.");
        }
        if (stickers.Types.HasSideBeads)
            MarkSideBeads(particles.Types!, joins.Bonded, kinds, stickers.MayCarrySideBeads);
        return forest;
    }

    private static void MarkSideBeads(ParticleTypes named, BondGraph graph, BeadKind[] kinds, Predicate<int> carries)
    {
        int[] types = named.Of, hanging = new int[named.Names.Length], pairs = new int[hanging.Length];
        int stickers = 0;
        for (int i = 0; i < kinds.Length; i++)
        {
            if (!carries(i))
                continue;
            // With only two neighbours, those are the backbone.
            if (graph[i].Length < 3)
                return;
            stickers++;
            foreach (int neighbour in graph[i])
                hanging[types[neighbour]] += graph[neighbour].Length == 1 ? 1 : 0;
            foreach (int neighbour in graph[i])
            {
                pairs[types[neighbour]] += hanging[types[neighbour]] == 2 ? 1 : 0;
                hanging[types[neighbour]] = 0;
            }
        }
        long[] counts = named.Counts();
        for (int i = 0; i < kinds.Length; i++)
        {
            if (kinds[i] == BeadKind.Linker && pairs[types[i]] == stickers && counts[types[i]] == 2L * stickers)
                kinds[i] = BeadKind.SideBead;
        }
    }

    private static void NoteCrossLinks(Particles particles, BondGraph graph, Stickers stickers, List<string> notes)
    {
        byte[] types = stickers.TypeOf;
        long[]? molecules = MoleculeChains.TellApart(particles.Molecules) ? particles.Molecules : null;
        int links = 0;
        for (int i = 0; i < types.Length; i++)
        {
            foreach (int j in types[i] != BeadTypes.Linker ? graph[i] : [])
            {
                if (i < j && stickers.Types.Binds(types[i], types[j])
                    && (molecules is null || molecules[i] != molecules[j]))
                    links++;
            }
        }
        // Along a real sequence, stickers that could bind are often neighbours.
        if (links > 0 && (molecules is not null || !stickers.AreDeclared))
        {
            notes.Add(
                $"{links:N0} permanent bonds join two stickers{(molecules is null ? "" : " of different molecules")}, and were "
                    + "taken for backbone. If they are cross-links, the chains that they join count as one: "
                    + "name their bond type with --link-types.");
        }
    }
}
