using System.Buffers.Binary;
using Microsoft.Win32.SafeHandles;

namespace PercolationActors.Formats.Gsd;

/// <summary>
/// Adds and drops the last frames of a file in a <see cref="GsdLayout"/>. Data is on disk before the index names it, and leaves
/// the index before it leaves the disk, so the file is whole after every single write.
/// </summary>
internal sealed class GsdAppender(SafeFileHandle file, GsdLayout layout, Action fence)
{
    private GsdLayout.Era era;

    public long Frames { get; private set; }

    public static void Create(string path, GsdLayout layout, GsdChunk[] once, GsdChunk[] frame, Action fence)
    {
        var era = layout.EraOf(0);
        using var created = new AtomicFile(path, fence);
        created.Stream.Write(layout.Head(era));
        foreach (var chunk in once)
            created.Stream.Write(chunk.Bytes());
        created.Stream.Position = era.IndexAt;
        created.Stream.Write([.. layout.OnceEntries(), .. layout.Slot(0)]);
        created.Stream.Position = era.DataAt;
        foreach (var chunk in frame)
            created.Stream.Write(GsdLayout.Padded(chunk));
        created.Commit();
    }

    /// <summary>Counts the frames. False if the file is not in this layout, or has lost its end.</summary>
    public bool TryOpen()
    {
        byte[] head = Read(0, (int)GsdLayout.OnceAt);
        era = layout.Eras().FirstOrDefault(candidate => layout.Head(candidate).AsSpan().SequenceEqual(head));
        Frames = Leading(era.End, frame => layout.IsSlot(frame, Read(SlotAt(frame), layout.SlotBytes)));
        return Frames > 0 && RandomAccess.GetLength(file) >= layout.EndOf(Frames - 1);
    }

    public long StepOf(long frame) => BinaryPrimitives.ReadInt64LittleEndian(Read(layout.StartOf(frame), sizeof(long)));

    public long FramesBefore(long step) => Leading(Frames, frame => StepOf(frame) < step);

    /// <summary>Leaves the bytes that the file had with that many frames, at least one.</summary>
    public void Keep(long frames)
    {
        if (era != layout.EraOf(frames - 1))
        {
            Enter(layout.EraOf(frames - 1));
            Frames = era.End;
        }
        // From the end and each flushed, since readers take the index to have no hole.
        while (Frames > frames)
            Publish(SlotAt(--Frames), new byte[layout.SlotBytes]);
        if (RandomAccess.GetLength(file) == layout.EndOf(frames - 1))
            return;
        fence();
        RandomAccess.SetLength(file, layout.EndOf(frames - 1));
        RandomAccess.FlushToDisk(file);
    }

    /// <summary>Call <see cref="Keep"/> first, which removes what a killed writer left behind the last frame.</summary>
    public void Append(GsdChunk[] frame)
    {
        var next = layout.EraOf(Frames);
        long at = layout.StartOf(Frames);
        foreach (byte[] bytes in frame.Select(GsdLayout.Padded))
        {
            RandomAccess.Write(file, bytes, at);
            at += bytes.Length;
        }
        if (next != era)
        {
            RandomAccess.Write(file, layout.OnceEntries(), next.IndexAt);
            for (long earlier = 0; earlier < Frames; earlier++)
                RandomAccess.Write(file, Read(SlotAt(earlier), layout.SlotBytes), next.SlotsAt + earlier * layout.SlotBytes);
            RandomAccess.Write(file, layout.Slot(Frames), next.SlotsAt + Frames * layout.SlotBytes);
        }
        RandomAccess.FlushToDisk(file);
        if (next != era)
            Enter(next);
        else
            Publish(SlotAt(Frames), layout.Slot(Frames));
        Frames++;
    }

    /// <summary>How many of the first frames pass a test that no later one passes.</summary>
    private static long Leading(long frames, Func<long, bool> passes)
    {
        long low = 0;
        while (low < frames)
        {
            long middle = (low + frames) / 2;
            (low, frames) = passes(middle) ? (middle + 1, frames) : (low, middle);
        }
        return low;
    }

    private long SlotAt(long frame) => era.SlotsAt + frame * layout.SlotBytes;

    private void Enter(GsdLayout.Era next) => Publish(0, layout.Head(era = next).AsSpan(0, GsdHeader.Size));

    private void Publish(long at, ReadOnlySpan<byte> bytes)
    {
        fence();
        RandomAccess.Write(file, bytes, at);
        RandomAccess.FlushToDisk(file);
    }

    private byte[] Read(long at, int length)
    {
        var bytes = new byte[length];
        RandomAccess.Read(file, bytes, at);
        return bytes;
    }
}
