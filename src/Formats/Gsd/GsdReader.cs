using System.Buffers.Binary;
using PercolationActors.Formats.Text;
using PercolationActors.Formats.Trajectories;

namespace PercolationActors.Formats.Gsd;

/// <summary>Streams a GSD file in HOOMD-blue's schema.</summary>
public sealed class GsdReader : ITrajectoryReader
{
    private static readonly string[] BondChunks =
        [HoomdSchema.BondCount, HoomdSchema.Bonds, HoomdSchema.BondTypeIds, HoomdSchema.ConstraintCount, HoomdSchema.Constraints];

    private readonly string path;
    private readonly Action<string> warn;
    private readonly Axes walls;
    private readonly GsdFile file;
    private readonly HoomdFrame first;
    private long frames;
    private bool ended;

    public GsdReader(string path, Action<string> warn, Axes walls = Axes.None)
    {
        (this.path, this.warn, this.walls) = (path, warn, walls);
        file = new GsdFile(path);
        try
        {
            first = OpenFirstFrame();
            var (rigid, floppy) = first.ReadBodies();
            Particles = new(first.Count)
            {
                Types = first.ReadTypes(),
                Bonds = first.ReadBonds().Bonds,
                Bodies = rigid,
                Molecules =
                floppy
            };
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

    public Frame? Read(bool images = false)
    {
        if (Next() is not { } frame)
            return null;
        if (frame.Count != Particles.Count)
        {
            throw frame.Error($"{HoomdSchema.Count} changes from {Particles.Count} to {frame.Count}. "
                + "The particles must stay the same; split the file where they change.");
        }
        bool retyped = frame != first && (frame.Has(HoomdSchema.TypeNames) || frame.Has(HoomdSchema.TypeIds));
        var (bonds, partners) = BondChunks.Any(frame.Has) ? frame.ReadBonds() : default;
        return frame.ReadPositions(walls, images) with
        {
            Types = retyped ? frame.ReadTypes() : null,
            Bonds = bonds?.TypeNames.Length > 0 ? bonds : null,
            Partners = partners,
        };
    }

    public long? Skip() => Next()?.Step;

    public void Dispose() => file.Dispose();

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
}
