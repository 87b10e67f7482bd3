using System.Runtime.InteropServices;

namespace PercolationActors.Kernels.Devices;

/// <summary>
/// Every shader's scalar arguments. With the buffers and the dispatch size they must fit Direct3D 12's 64 words, and by
/// themselves the 32 that every Vulkan device takes.
/// Switches are integers, because the compilers disagree on the size of a bool.
/// </summary>
[StructLayout(LayoutKind.Sequential)]
public struct Settings
{
    /// <summary>In groups of 32 or more, this is within Direct3D 12's 65,535 groups.</summary>
    public const int MostItems = 1 << 20;

    /// <summary>Threads in a group, under Vulkan.</summary>
    public const int GroupSize = 64;

    /// <summary>Forces are summed as integers, in units of one over this, so that the order of a sum never shows.</summary>
    public const float ForceScale = 16384f;

    /// <summary>The same for the fractional parts of energies and virials.</summary>
    public const float FractionScale = 1048576f;

    /// <summary>The bead of the launch's item 0, and how many beads there are in all.</summary>
    public int First, Beads;

    /// <summary>Steps since the host last wrote the signals, and which copy of the state (0 or 1) is current.</summary>
    public int Tick, Current;

    /// <summary>Cells along x and y, those along z, and rows of neighbours.</summary>
    public int CellsAcross, CellsAlong, Capacity;

    /// <summary>Types of bead, and 1 while the wells are on.</summary>
    public int Types, WellsOn;

    /// <summary>1 or 0. While measuring, nothing moves and <see cref="Store.Measurements"/> is written.</summary>
    public int Fene, Measuring;

    /// <summary>Knots of each potential of partners; 0 while there are no partners.</summary>
    public int Knots;

    /// <summary>The noise's key, and the step's lower half.</summary>
    public uint Key0, Key1, Counter;

    /// <summary>The length of a position's last bit along x and y, and that along z.</summary>
    public float Unit, UnitZ;

    /// <summary>The square of the longest range of a force between unbonded beads.</summary>
    public float Range2;

    /// <summary>Squares of a list's reach, of the displacement that makes lists stale, and of the longest sane step.</summary>
    public float Reach2, MaxDisplacement2, Longest2;

    public float RepulsionRange, SoftCore2, WellRange2, Spring, FeneLength2, Stiffness, KnotsPerLength;

    /// <summary>Velocity per summed force, the thermostat's two factors, and half a time step.</summary>
    public float Kick, Loss, Spread, HalfStep;
}

/// <summary>
/// The words through which shaders signal to later launches and to the host. No word is cleared on the device, and no
/// launch writes a value that changes what its own threads decide, so they need no atomics.
/// </summary>
public static class Signal
{
    /// <summary>Two words, for even and odd ticks: lists are rebuilt at the tick that its word names.</summary>
    public const int StaleAt = 0;

    /// <summary>The tick that raised an alarm. Later ticks do nothing, so the state that it read is kept.</summary>
    public const int HaltedAt = 2;

    /// <summary>The length of some list that did not fit, or 0.</summary>
    public const int Overflow = 3;

    public const int OutOfRange = 4, TooFast = 5, Count = 6;
}

/// <summary>What <see cref="Store.Pairs"/> holds for two types that do not bind. For those that do, it holds ε.</summary>
public static class PairCode
{
    public const float Repels = -1f, Ignores = -2f;
}

/// <summary>What measuring writes: rows of a word for each bead. Pair terms count half for each of their beads.</summary>
public static class MeasurementRow
{
    /// <summary>Three rows.</summary>
    public const int Force = 0;

    /// <summary>Two rows each: whole parts, then fractions.</summary>
    public const int Energy = 3, Virial = 5, SquareSpeed = 7;

    public const int Count = 9;
}
