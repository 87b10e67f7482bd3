using System.Buffers.Binary;
using PercolationActors.Formats.Text;
using PercolationActors.Formats.Trajectories;

namespace PercolationActors.Formats.Gsd;

/// <summary>Streams a GSD file in HOOMD-blue's schema. Particles and bonds are those of frame 0.</summary>
public sealed class GsdReader : ITrajectoryReader
{
    private readonly string path;
    private readonly Action<string> warn;
    private readonly GsdFile file;
    private readonly HoomdFrame first;
    private long frames;
    private bool ended, bondsChanged;

    public GsdReader(string path, Action<string> warn)
    {
        (this.path, this.warn) = (path, warn);
        file = new GsdFile(path);
        try
        {
            first = OpenFirstFrame();
            var (names, ids) = first.ReadTypes();
            Particles = new Particles(names, ids, Molecules: null, first.ReadBonds().Permanent);
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    public Particles Particles { get; }

    public double Progress => ended ? 1 : Math.Min(1, (double)file.Reached / Math.Max(1, file.Length));

    /// <param name="firstBytes">At least eight, if the file has them.</param>
    public static bool IsGsd(ReadOnlySpan<byte> firstBytes) =>
        BinaryPrimitives.TryReadUInt64LittleEndian(firstBytes, out ulong magic) && magic == GsdHeader.GsdMagic;

    public Frame? Read()
    {
        if (Next() is not { } frame)
            return null;
        if (frame != first)
            CheckParticles(frame);
        var (permanent, partners) =
            frame.Has(HoomdSchema.BondCount) || frame.Has(HoomdSchema.Bonds) ? frame.ReadBonds() : default;
        if (permanent is not null)
            CheckBonds(permanent);
        return new Frame(frame.Step, frame.Time, frame.ReadPositions()) { Partners = partners };
    }

    public bool Skip() => Next() is not null;

    public void Dispose() => file.Dispose();

    private static long[] Sorted(int[] bonds)
    {
        var pairs = new long[bonds.Length / 2];
        for (int i = 0; i < pairs.Length; i++)
            pairs[i] = (long)Math.Min(bonds[2 * i], bonds[2 * i + 1]) << 32 | (uint)Math.Max(bonds[2 * i], bonds[2 * i + 1]);
        Array.Sort(pairs);
        return pairs;
    }

    private HoomdFrame OpenFirstFrame()
    {
        if (file.Schema != HoomdSchema.Name)
            throw file.Error(
                $"is GSD with the schema \"{ErrorText.Excerpt(file.Schema)}\", not \"hoomd\". Give a HOOMD-blue trajectory.");
        if (file.SchemaVersion >> 16 > 2)
            throw file.Error($"has version {file.SchemaVersion >> 16} of the hoomd schema. Convert it to version 1 or 2.");
        var chunks = file.NextFrame()
            ?? throw file.Error("holds no whole frame. If it is still being written, wait, or have its writer flush.");
        var frame = new HoomdFrame(file, 0, chunks, first: null);
        return frame.Count > 0
            ? frame
            : throw frame.Error("there are no particles. Give a file whose first frame holds the system.");
    }

    private HoomdFrame? Next()
    {
        if (ended)
            return null;
        if (frames == 0)
        {
            frames++;
            return first;
        }
        if (file.NextFrame() is { } chunks)
            return new HoomdFrame(file, frames++, chunks, first);
        ended = true;
        if (file.IsCutOff)
            warn($"{path}: frame {frames} is cut off or still being written; using the {frames} whole frame(s) before it.");
        return null;
    }

    private void CheckParticles(HoomdFrame frame)
    {
        const string Remedy = "The particles must stay the same; split the file where they change.";
        if (frame.Count != Particles.Types.Length)
            throw frame.Error($"{HoomdSchema.Count} changes from {Particles.Types.Length} to {frame.Count}. {Remedy}");
        if (!frame.Has(HoomdSchema.TypeNames) && !frame.Has(HoomdSchema.TypeIds))
            return;
        var (names, ids) = frame.ReadTypes();
        for (int i = 0; i < ids.Length; i++)
        {
            string was = Particles.TypeNames[Particles.Types[i]], now = names[ids[i]];
            if (was != now)
                throw frame.Error(
                    $"particle {i} changes its type from {ErrorText.Excerpt(was)} to {ErrorText.Excerpt(now)}. {Remedy}");
        }
    }

    private void CheckBonds(int[] bonds)
    {
        if (bondsChanged)
            return;
        bondsChanged =
            !bonds.AsSpan().SequenceEqual(Particles.Bonds) && !Sorted(bonds).AsSpan().SequenceEqual(Sorted(Particles.Bonds));
        if (bondsChanged)
            warn($"{path}: the bonds of frame {frames - 1} differ from those of frame 0; "
                + "chains come from frame 0's bonds throughout.");
    }
}
