using System.Numerics;
using System.Runtime.InteropServices;
using PercolationActors.Kernels.Catalysis;
using PercolationActors.Kernels.Cpu.Simd;
using PercolationActors.Kernels.Devices;

namespace PercolationActors.Kernels.Shaders;

/// <summary>
/// Drives the shaders on any device. It queues a block of steps blind and then reads a few signals: the device decides by
/// itself when to rebuild its lists, and halts with its state intact if one overflows or a force is out of range.
/// </summary>
internal sealed class ShaderEngine : IEngine
{
    // Windows resets a GPU that is busy with one submission for 2 s. Even a slow one does this many in a fraction of that.
    private const int BlockBeadSteps = 1 << 22, MostBlockSteps = 250;


    private readonly IShaderDevice device;
    private readonly SimulationSpec spec;
    private readonly int beads;
    private readonly int[] signals = new int[Signal.Count];
    private readonly int[] partners;
    private Int4[]? positions;
    private int knotsVersion;
    private Settings settings;
    private bool stale = true;

    private ShaderEngine(IShaderDevice device, SimulationSpec spec, Topology topology, BeadState state, ListShape shape)
    {
        (this.device, this.spec, beads, Step) = (device, spec, topology.Beads, state.Step);
        settings = Packing.SettingsOf(spec, shape);
        SetCapacity(shape.Capacity);
        var cells = new int[beads + settings.CellsAcross * settings.CellsAcross * settings.CellsAlong];
        Array.Fill(cells, -1);
        Upload(Store.Cells, cells);
        Upload(Store.Positions, Packing.Positions(topology, state.Positions), copies: 3);
        Upload(Store.Velocities, Packing.Velocities(state), copies: 2);
        Upload(Store.Links, Packing.Links(topology, bends: spec.System.Stiffness != 0));
        Upload(Store.Pairs, Packing.Pairs(spec.System));
        // Every buffer is bound, used or not, and none may be empty.
        partners = [.. Enumerable.Repeat(-1, spec.Catalyst ? 2 * beads : 1)];
        Upload(Store.Partners, partners);
        device.Allocate(Store.Knots, 1);
        device.Allocate(Store.Signals, Signal.Count);
        Allocate(Store.Measurements, (long)MeasurementRow.Count * beads);
    }

    public long Step { get; private set; }

    /// <param name="shape">Null chooses it from the system.</param>
    public static EngineFactory Factory(Func<IShaderDevice> open, ListShape? shape = null) => (spec, topology, state) =>
    {
        var device = open();
        try
        {
            return new ShaderEngine(device, spec, topology, state, shape ?? ListShape.For(spec.System));
        }
        catch
        {
            device.Dispose();
            throw;
        }
    };

    public bool TryAdvance(Stage stage, int steps)
    {
        settings.Measuring = 0;
        int block = Math.Clamp(BlockBeadSteps / beads, 1, MostBlockSteps);
        for (long end = Step + steps; Step < end;)
        {
            int done = RunBlock(stage, (int)Math.Min(block, end - Step));
            bool grew = GrowLists(), outOfRange = !grew && signals[Signal.OutOfRange] != 0;
            bool tooFast = !grew && !outOfRange && signals[Signal.TooFast] != 0;

            // As in the CPU engine, a step that is too long is still taken, by all beads but those at fault.
            done += tooFast ? 1 : 0;
            Step += done;
            settings.Current ^= done & 1;
            if (outOfRange || tooFast)
                return false;
        }
        return true;
    }

    public Thermo? Measure(Stage stage)
    {
        if (!TryMeasure(stage))
            return null;
        const int FirstRow = MeasurementRow.Energy;
        int[] rows = Download(Store.Measurements, FirstRow * beads, (MeasurementRow.Count - FirstRow) * beads);
        double Total(int row)
        {
            long wholes = 0, fractions = 0;
            for (int at = (row - FirstRow) * beads, end = at + beads; at < end; at++)
                (wholes, fractions) = (wholes + rows[at], fractions + rows[at + beads]);
            return wholes + fractions / (double)Settings.FractionScale;
        }

        double speeds = Total(MeasurementRow.SquareSpeed), virial = Total(MeasurementRow.Virial);
        return new(speeds / (3.0 * beads), Total(MeasurementRow.Energy), (speeds + virial) / (3 * spec.System.Volume));
    }

    public Vector3[]? Forces(Stage stage)
    {
        if (!TryMeasure(stage))
            return null;
        int[] rows = Download(Store.Measurements, MeasurementRow.Force * beads, 3 * beads);
        Vector3 ForceOn(int bead) => new Vector3(rows[bead], rows[beads + bead], rows[2 * beads + bead]) / Settings.ForceScale;
        return [.. Enumerable.Range(0, beads).Select(ForceOn)];
    }

    public Snapshot Snapshot() =>
        Packing.SnapshotOf(Download(Store.Positions, 4 * settings.Current * beads, 4 * beads), spec.System.Cell);

    public BeadState Save()
    {
        float[] Axis(int axis)
        {
            var values = new float[beads];
            device.Read(Store.Velocities, (3 * settings.Current + axis) * beads, MemoryMarshal.Cast<float, int>(values.AsSpan()));
            return values;
        }

        return new(Step, Snapshot(), Axis(0), Axis(1), Axis(2));
    }

    public void ReadPositions(Stickers stickers, Span<Int4> positions)
    {
        var all = this.positions ??= new Int4[beads];
        device.Read(Store.Positions, 4 * settings.Current * beads, MemoryMarshal.Cast<Int4, int>(all.AsSpan()));
        for (int i = 0; i < positions.Length; i++)
            positions[i] = all[stickers.Beads[i]];
    }

    public void SetPartners(Pairing pairing)
    {
        if (knotsVersion != pairing.Potentials.Version)
            Upload(Store.Knots, MemoryMarshal.Cast<Vector4, int>(pairing.Potentials.Knots));
        knotsVersion = pairing.Potentials.Version;
        Packing.Partners(pairing, partners);
        device.Write(Store.Partners, partners);
    }

    public void Dispose() => device.Dispose();

    private bool TryMeasure(Stage stage)
    {
        settings.Measuring = 1;
        do
            RunBlock(stage, 1);
        while (GrowLists());
        return signals[Signal.OutOfRange] == 0;
    }

    /// <summary>Gives the number of ticks that ran before any alarm.</summary>
    private int RunBlock(Stage stage, int ticks)
    {
        Array.Clear(signals);
        (signals[Signal.StaleAt], signals[Signal.StaleAt + 1], signals[Signal.HaltedAt]) = (stale ? 0 : -1, -1, ticks);
        device.Write(Store.Signals, signals);
        var now = settings;
        for (now.Tick = 0; now.Tick < ticks; now.Tick++, now.Current ^= 1)
        {
            long step = Step + now.Tick;
            Packing.SetStage(ref now, stage.At(step));
            // The step's upper half does not fit in the counter, so it moves the key.
            (now.Counter, now.Key1) = ((uint)step, (uint)(spec.Seed >> 32) + (uint)(step >> 32) * 0x9E3779B9);
            for (var pass = Pass.Bin; pass <= Pass.Move; pass++)
            {
                for (now.First = 0; now.First < beads; now.First += Settings.MostItems)
                    device.Launch(pass, Math.Min(Settings.MostItems, beads - now.First), now);
            }
        }
        device.Read(Store.Signals, 0, signals);
        int done = signals[Signal.HaltedAt];
        if (done < 0 || done > ticks)
            throw new InvalidOperationException($"The device reported {done} steps of {ticks}. Check it with percolate doctor.");
        stale = done < ticks || signals[Signal.StaleAt + (ticks & 1)] == ticks;
        return done;
    }

    /// <summary>True if a list overflowed. The halted tick then lacked pairs, so its other alarms mean nothing.</summary>
    private bool GrowLists()
    {
        if (signals[Signal.Overflow] == 0)
            return false;
        SetCapacity(signals[Signal.Overflow] + signals[Signal.Overflow] / 4 + 4);
        return true;
    }

    private void SetCapacity(int capacity)
    {
        Allocate(Store.Neighbours, (capacity + 1L) * beads);
        settings.Capacity = capacity;
    }

    private void Allocate(Store store, long words)
    {
        if (words > device.MostWords)
        {
            throw new InputException(
                $"{beads:N0} beads need {words * 4e-6:N0} MB for their {store.ToString().ToLowerInvariant()}, and this device's "
                + $"buffers end at {device.MostWords * 4e-6:N0} MB. Use --backend cpu, or fewer beads.");
        }

        device.Allocate(store, (int)words);
    }

    private void Upload(Store store, ReadOnlySpan<int> words, int copies = 1)
    {
        Allocate(store, (long)copies * words.Length);
        device.Write(store, words);
    }

    private int[] Download(Store store, int start, int count)
    {
        var words = new int[count];
        device.Read(store, start, words);
        return words;
    }
}
