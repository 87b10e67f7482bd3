namespace PercolationActors.Formats.Trajectories;

/// <summary>Particles in trees, each of which is contiguous in the order and starts at its root.</summary>
/// <param name="Order">Particles, each after its parent.</param>
/// <param name="Parents">By particle; −1 for a root.</param>
internal sealed record Forest(int[] Order, int[] Parents);

/// <summary>Each particle's bonded neighbours. A bond that is listed twice counts once, and one to itself not at all.</summary>
internal sealed class BondGraph
{
    private readonly int[] starts, degrees, neighbours;

    public BondGraph(int particles, int[] bonds)
    {
        (starts, degrees, neighbours) = (new int[particles + 1], new int[particles], new int[bonds.Length]);
        foreach (int end in bonds)
            starts[end + 1]++;
        for (int i = 0; i < particles; i++)
            starts[i + 1] += starts[i];
        for (int i = 0; i < bonds.Length; i++)
            neighbours[starts[bonds[i]] + degrees[bonds[i]]++] = bonds[i ^ 1];

        int[] lastSeenBy = new int[particles];
        for (int i = 0; i < particles; i++)
        {
            var listed = this[i];
            (degrees[i], lastSeenBy[i]) = (0, i + 1);
            foreach (int neighbour in listed)
            {
                if (lastSeenBy[neighbour] != i + 1)
                    neighbours[starts[i] + degrees[i]++] = neighbour;
                lastSeenBy[neighbour] = i + 1;
            }
        }
    }

    public ReadOnlySpan<int> this[int particle] => neighbours.AsSpan(starts[particle], degrees[particle]);

    /// <summary>
    /// Grows a tree from each root that no earlier tree has reached. The least particle in reach comes next, so particles that
    /// are in a fit order already keep it.
    /// </summary>
    public Forest Span(IEnumerable<int> roots)
    {
        int[] parents = new int[degrees.Length];
        bool[] reached = new bool[degrees.Length];
        List<int> order = [];
        var frontier = new PriorityQueue<int, int>();
        void Reach(int particle, int parent)
        {
            if (reached[particle])
                return;
            (reached[particle], parents[particle]) = (true, parent);
            frontier.Enqueue(particle, particle);
        }

        foreach (int root in roots)
        {
            Reach(root, -1);
            while (frontier.TryDequeue(out int particle, out _))
            {
                order.Add(particle);
                foreach (int neighbour in this[particle])
                    Reach(neighbour, particle);
            }
        }
        return new([.. order], parents);
    }
}
