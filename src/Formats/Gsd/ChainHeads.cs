namespace PercolationActors.Formats.Gsd;

/// <summary>
/// Follows each chain's first bead through the periodic faces. A head is x, y and z in a snapshot's units, with the image in
/// the upper 32 bits.
/// </summary>
public static class ChainHeads
{
    /// <summary>Eight thermal speeds: no bead holds that for half a box, even without friction.</summary>
    private const double TopSpeed = 8;

    /// <summary>The most steps between two calls of <see cref="Follow"/>.</summary>
    public static long StepsBetweenLooks(double box, double timeStep) => (long)Math.Clamp(box / 2 / TopSpeed / timeStep, 1, 1e9);

    /// <param name="before">Empty at first, which starts every chain in the box.</param>
    public static long[] Follow(long[] before, Topology topology, Snapshot now)
    {
        uint[][] axes = [now.X, now.Y, now.Z];
        var heads = new long[3 * topology.Chains];
        for (int k = 0; k < heads.Length; k++)
        {
            uint position = axes[k % 3][topology.ChainStarts[k / 3]];
            heads[k] = before.Length == 0 ? position : Nearest(before[k], position);
        }
        return heads;
    }

    /// <summary>Every bead's image along x, y and z, so that its chain is whole.</summary>
    internal static int[] Images(long[] heads, Topology topology, Snapshot now)
    {
        uint[][] axes = [now.X, now.Y, now.Z];
        var images = new int[3 * topology.Beads];
        for (int bead = 0, chain = -1; bead < topology.Beads; bead++)
        {
            int parent = topology.Parents[bead];
            if (parent < 0)
                chain++;
            for (int axis = 0; axis < 3; axis++)
            {
                long from = parent < 0 ? heads[3 * chain + axis] : (long)images[3 * parent + axis] << 32 | axes[axis][parent];
                images[3 * bead + axis] = (int)(Nearest(from, axes[axis][bead]) >> 32);
            }
        }
        return images;
    }

    private static long Nearest(long unwrapped, uint position) => unwrapped + (int)(position - (uint)unwrapped);
}
