using System.Runtime.CompilerServices;

namespace PercolationActors.Model.Graphs;

/// <summary>Chains with about as many stickers of one type, sorted into cells that are at least a cutoff wide.</summary>
internal sealed class CellList
{
    private const int Burst = 128;

    private readonly StickerGroup[] groups;
    private readonly ChainNode[] nodes;
    private readonly int firstChain, cells;
    private readonly ulong squaredCutoff;
    private readonly CancellationToken cancel;

    /// <summary>Cell c holds <c>members[starts[c]..starts[c + 1]]</c>.</summary>
    private readonly int[] starts, members;
    private MemberPositions? positions;
    private int fullestCell;

    /// <param name="nodes">Of all cell lists; this one's begin at <paramref name="firstChain"/>.</param>
    /// <param name="reach">The cutoff in box edges.</param>
    public CellList(StickerGroup[] groups, ChainNode[] nodes, int firstChain, double reach, CancellationToken cancel)
    {
        (this.groups, this.nodes, this.firstChain, this.cancel) = (groups, nodes, firstChain, cancel);
        members = LargeArrays.New<int>(groups.Sum(group => group.Count), cancel);
        Functionality = groups.Max(group => group.Functionality);
        double cutoff = Math.Min(reach, 0.9) * Snapshot.Period;
        squaredCutoff = (ulong)(cutoff * cutoff);
        // No more cells than chains. With fewer than three to an edge, a cell's neighbours would repeat.
        while ((cells + 1) * reach <= 1 && (cells + 1L) * (cells + 1) * (cells + 1) <= members.Length)
            cells++;
        cells = cells < 3 ? 1 : cells;
        starts = LargeArrays.New<int>(cells * cells * cells + 2, cancel);
    }

    /// <summary>The highest of its chains.</summary>
    public int Functionality { get; }

    public int Chains => members.Length;

    /// <summary>The chains not yet dropped as full.</summary>
    public int Open => starts[^2];

    public ReadOnlySpan<int> Members => members.AsSpan(0, Open);

    /// <summary>The places in the cells round a chain, if each had as many as the fullest.</summary>
    public double PlacesNear => (cells == 1 ? 1.0 : 27.0) * fullestCell;

    /// <summary>Places the chains uniformly, numbered by cell so that neighbours in space are near in memory.</summary>
    /// <param name="streams">For each group, where its positions begin. A group that another list has placed lies there
    /// again.</param>
    /// <param name="chainOf">Gets each node's chain, unless it is null.</param>
    public void Scatter(ref Generator random, Generator?[] streams, int[]? chainOf = null)
    {
        // Drawing the positions twice, to count and then to place, saves holding them unsorted.
        starts.Fill(0, cancel);
        Span<ChainNode> burst = stackalloc ChainNode[Burst];
        Span<int> places = stackalloc int[Burst];
        foreach (var group in groups)
        {
            bool isNew = streams[group.Group] is null;
            var stream = streams[group.Group] ??= random;
            for (int left = group.Count; left > 0; left -= Burst)
            {
                foreach (int cell in DrawNodes(burst, places[..Math.Min(left, Burst)], ref stream))
                    starts[cell + 2]++;
            }

            random = isNew ? stream : random;
        }
        for (int i = 0; i < members.Length; i++)
            members[i] = firstChain + i;
        fullestCell = starts.Max();
        for (int cell = 1; cell < starts.Length; cell++)
            starts[cell] += starts[cell - 1];
        foreach (var (group, first, functionality, count) in groups)
        {
            var replay = streams[group]!.Value;
            for (int left = count; left > 0; left -= Burst)
            {
                var drawn = DrawNodes(burst, places[..Math.Min(left, Burst)], ref replay);
                foreach (ref int place in drawn)
                    place = firstChain + starts[place + 1]++;
                foreach (int place in drawn)
                    Volatile.Read(ref nodes[place].X);
                for (int i = 0; i < drawn.Length; i++)
                {
                    ref var node = ref nodes[drawn[i]];
                    node = burst[i];
                    node.Functionality = node.Free = functionality;
                }
                for (int i = 0; chainOf is not null && i < drawn.Length; i++)
                    chainOf[drawn[i]] = first + count - left + i;
            }
        }
    }

    public void DropFullChains()
    {
        fullestCell = 0;
        for (int cell = 1, read = 0, kept = 0; cell < starts.Length - 1; cell++)
        {
            for (; read < starts[cell]; read++)
            {
                members[kept] = members[read];
                kept += nodes[members[read]].Free > 0 ? 1 : 0;
            }
            starts[cell] = kept;
            fullestCell = Math.Max(fullestCell, kept - starts[cell - 1]);
        }
    }

    /// <summary>
    /// For each draw, takes a chain of the other cell list and one of the <see cref="PlacesNear"/> it in this one. Where that
    /// holds no other chain within the cutoff, the pair's second is −1.
    /// </summary>
    /// <remarks>Each read from afar has a short loop of its own, so that the cache misses of different draws overlap.</remarks>
    public void DrawPairs(CellList other, Span<Pair> draws, ref Generator random)
    {
        Span<int> places = stackalloc int[draws.Length];
        Span<ChainNode> origins = stackalloc ChainNode[draws.Length];
        foreach (ref var draw in draws)
            draw = new(other.Member(random.Below(other.Open)), -1);
        for (int i = 0; i < draws.Length; i++)
            origins[i] = nodes[draws[i].First];
        for (int i = 0; i < draws.Length; i++)
            places[i] = cells == 1 ? 0 : CellBeside(origins[i], random.Below(27));
        foreach (ref int place in places)
        {
            int end = starts[place + 1];
            place = starts[place] + random.Below(fullestCell);
            // An empty place becomes −1 without a branch.
            place |= end - 1 - place >> 31;
        }
        foreach (ref int place in places)
            place = Member(Math.Max(place, 0)) | place >> 31;
        foreach (int partner in places)
            Volatile.Read(ref nodes[Math.Max(partner, 0)].X);
        for (int i = 0; i < draws.Length; i++)
        {
            if (origins[i].SquaredDistanceTo(nodes[Math.Max(places[i], 0)]) < squaredCutoff && places[i] != draws[i].First)
                draws[i] = draws[i] with { Second = places[i] };
        }
    }

    /// <summary>Lists once each pair within the cutoff between the other cell list, which may be this one, and this.</summary>
    /// <returns>Their number, or null if they fill the room.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int? ListPairs(CellList other, Span<Pair> room)
    {
        var near = positions ??= new(members, nodes, squaredCutoff);
        near.Fill(Open);
        int count = 0, cell = -1, runs = 0;
        bool within = other == this;
        Span<(int From, int To)> around = stackalloc (int, int)[18];
        for (int i = 0; i < other.Open && count < room.Length; i++)
        {
            cancel.ThrowIfCancellationRequested();
            int chain = other.members[i];
            ref var node = ref nodes[chain];
            if (CellOf(node) != cell)
                (cell, runs) = (CellOf(node), RunsAround(node, within, around));
            if (within)
                around[0].From = i + 1;
            foreach (var (from, to) in around[..runs])
                count = near.List(chain, node, from, to, room, count);
        }
        if (count == room.Length)
            return null;
        foreach (ref var pair in room[..count])
            pair = pair with { Second = members[pair.Second] };
        return count;
    }

    /// <summary>
    /// The places in the cells round a node. Three cells along x are one run, and two where they cross the box's face.
    /// </summary>
    /// <param name="half">Within one cell list, the node's own row and the four after it find every pair.</param>
    /// <returns>The number of runs.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int RunsAround(in ChainNode node, bool half, Span<(int From, int To)> runs)
    {
        if (cells == 1)
        {
            runs[0] = (0, Open);
            return 1;
        }
        int x = Along(node.X), y = Along(node.Y), z = Along(node.Z), count = 0;
        int left = Math.Max(x - 1, 0), right = Math.Min(x + 2, cells), across = x == 0 ? cells - 1 : x == cells - 1 ? 0 : -1;
        ReadOnlySpan<int> ys = [Wrap(y - 1), y, Wrap(y + 1)], zs = [Wrap(z - 1), z, Wrap(z + 1)];
        for (uint step = half ? 4u : 0; step < 9; step++)
        {
            int row = (zs[(int)(step / 3)] * cells + ys[(int)(step % 3)]) * cells;
            runs[count++] = (starts[row + left], starts[row + right]);
            if (across >= 0 && !(half && step == 4 && x == 0))
                runs[count++] = (starts[row + across], starts[row + across + 1]);
        }
        return count;
    }

    /// <returns>The cells of the positions drawn, in <paramref name="theirCells"/>.</returns>
    private Span<int> DrawNodes(Span<ChainNode> drawn, Span<int> theirCells, ref Generator random)
    {
        cancel.ThrowIfCancellationRequested();
        var stream = random;
        for (int i = 0; i < theirCells.Length; i++)
        {
            ulong xy = stream.Next();
            ref var node = ref drawn[i];
            (node.X, node.Y, node.Z) = ((uint)xy, (uint)(xy >> 32), (uint)stream.Next());
            theirCells[i] = CellOf(node);
        }
        random = stream;
        return theirCells;
    }

    /// <summary>Until a chain is dropped, this needs no read.</summary>
    private int Member(int place) => Open == members.Length ? firstChain + place : members[place];

    /// <param name="step">Which of the 27, the node's own among them.</param>
    private int CellBeside(in ChainNode node, int step) =>
        Row(Along(node.Y) + step / 3 % 3 - 1, Along(node.Z) + step / 9 - 1) + Wrap(Along(node.X) + step % 3 - 1);

    private int Along(uint position) => (int)(position * (ulong)cells >> 32);

    private int Wrap(int cell) => cell < 0 ? cells - 1 : cell == cells ? 0 : cell;

    private int Row(int y, int z) => (Wrap(z) * cells + Wrap(y)) * cells;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int CellOf(in ChainNode node) => (Along(node.Z) * cells + Along(node.Y)) * cells + Along(node.X);
}
