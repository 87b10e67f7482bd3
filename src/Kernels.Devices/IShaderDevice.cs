namespace PercolationActors.Kernels.Devices;

/// <summary>The three shaders, in the order in which a step launches them.</summary>
public enum Pass { Bin, Search, Move }

/// <summary>A simulation's buffers, each a run of 32-bit words.</summary>
public enum Store
{
    /// <summary>Four words a bead, three times: two copies that steps alternate between, then those at the last search.</summary>
    Positions,

    /// <summary>Two copies, each a row of floats for each axis.</summary>
    Velocities,

    /// <summary>For each bead the next of its cell, then for each cell its first bead; −1 for none.</summary>
    Cells,

    /// <summary>A row of counts, then rows of neighbours, so that adjacent threads read adjacent words.</summary>
    Neighbours,

    /// <summary>Where each bead's bonds start, where its angles start, and then those bonds and angles.</summary>
    Links,

    /// <summary>See <see cref="Signal"/>.</summary>
    Signals,

    /// <summary>See <see cref="MeasurementRow"/>.</summary>
    Measurements,

    /// <summary>With the catalyst, two words a bead: its partner or −1, and the first knot of their potential.</summary>
    Partners,

    /// <summary>Those potentials. Four floats a knot: the push, its slope, the energy, and one unused.</summary>
    Knots,

    /// <summary>A float for each two types of bead; see <see cref="PairCode"/>. Then the same table of their λ.</summary>
    Pairs,
}

/// <summary>
/// One simulation's buffers and queue on a device. Calls take effect in order, each seeing all that earlier ones wrote.
/// One thread uses it at a time; other threads may use others on the same hardware. A lost device throws from any call.
/// </summary>
public interface IShaderDevice : IDisposable
{
    /// <summary>In one buffer. Direct3D 12 addresses one with 32 bits.</summary>
    long MostWords => (1 << 30) - (1 << 14);

    /// <summary>Replaces a buffer with one whose contents are undefined. No launch may be pending.</summary>
    void Allocate(Store store, int words);

    /// <summary>Fills a buffer from its start. No launch may be pending.</summary>
    void Write(Store store, ReadOnlySpan<int> words);

    /// <summary>Waits for all launches, then reads from a word on.</summary>
    void Read(Store store, int start, Span<int> words);

    /// <summary>Queues a shader for that many items, at most <see cref="Settings.MostItems"/>, in any order.</summary>
    void Launch(Pass pass, int items, in Settings settings);
}
