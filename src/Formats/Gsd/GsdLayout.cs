using System.Runtime.InteropServices;
using System.Text;

namespace PercolationActors.Formats.Gsd;

/// <summary>
/// Where everything lies in a file that we write, as a function of the number of frames alone: the header, the names, the
/// chunks that only frame 0 has, and then eras. An era is an index of all frames so far, and the frames for which it has room.
/// </summary>
internal sealed class GsdLayout
{
    private const int NameBytes = 1024, FirstCapacity = 16, Growth = 4;

    private readonly string[] names;
    private readonly GsdEntry[] once, each;
    private readonly int[] rooms;
    private readonly long onceBytes, frameBytes;

    public GsdLayout(GsdChunk[] once, GsdChunk[] each)
    {
        names = [.. once.Concat(each).Select(chunk => chunk.Name)];
        rooms = Array.ConvertAll(each, chunk => chunk.Room);
        (this.once, onceBytes) = Pack(once, firstId: 0);
        (this.each, frameBytes) = Pack(each, firstId: once.Length);
    }

    public static long OnceAt => GsdHeader.Size + NameBytes;

    /// <summary>
    /// A frame's entries are aligned to this size, 256 or 512 bytes, so that they share a sector and appear all at once.
    /// </summary>
    public int SlotBytes => each.Length * GsdEntry.Size;

    public IEnumerable<Era> Eras()
    {
        long onceEntries = once.Length * GsdEntry.Size;
        for (long first = 0, end = FirstCapacity, at = OnceAt + onceBytes; end <= 1L << 32; first = end, end *= Growth)
        {
            long slotsAt = (at + onceEntries + SlotBytes - 1) / SlotBytes * SlotBytes;
            var era = new Era(first, end, slotsAt - onceEntries, slotsAt, slotsAt + end * SlotBytes);
            yield return era;
            at = era.DataAt + (end - first) * frameBytes;
        }
    }

    public Era EraOf(long frame) => Eras().First(era => frame < era.End);

    public long StartOf(long frame)
    {
        var era = EraOf(frame);
        return era.DataAt + (frame - era.First) * frameBytes;
    }

    public long EndOf(long frame) => StartOf(frame) + frameBytes;

    /// <summary>The header and the names.</summary>
    public byte[] Head(Era era)
    {
        var bytes = new byte[OnceAt];
        MemoryMarshal.Write(bytes, new GsdHeader(
            GsdHeader.GsdMagic, era.IndexAt, once.Length + era.End * each.Length, GsdHeader.Size, NameBytes / GsdName.Size,
            SchemaVersion: 1 << 16 | 4, FileVersion: 2 << 16, GsdName.Of("percolate"), GsdName.Of(HoomdSchema.Name)));
        Encoding.ASCII.GetBytes(string.Join('\0', names), bytes.AsSpan(GsdHeader.Size));
        return bytes;
    }

    public byte[] OnceEntries() => Place(once, 0, OnceAt);

    /// <summary>The entries of the chunks that this layout was made from, as that frame.</summary>
    public byte[] Slot(long frame) => Place(each, frame, StartOf(frame));

    /// <summary>Whether the bytes are that frame's entries, with any rows for which there is room.</summary>
    public bool IsSlot(long frame, byte[] bytes)
    {
        var (found, expected) = (MemoryMarshal.Cast<byte, GsdEntry>(bytes).ToArray(), Slot(frame));
        for (int i = 0; i < found.Length; i++)
        {
            if (found[i].Rows >= 0 && found[i].Rows <= rooms[i])
                found[i] = found[i] with { Rows = each[i].Rows };
        }
        return MemoryMarshal.AsBytes(found.AsSpan()).SequenceEqual(expected);
    }

    /// <summary>A chunk's bytes, with zeros in the rest of its room.</summary>
    public static byte[] Padded(GsdChunk chunk)
    {
        byte[] bytes = chunk.Bytes();
        Array.Resize(ref bytes, (int)RoomOf(chunk));
        return bytes;
    }

    private static long RoomOf(GsdChunk chunk) => (long)new GsdEntry(0, chunk.Room, 0, (uint)chunk.Columns, 0, chunk.Type).Bytes;

    private static byte[] Place(GsdEntry[] entries, long frame, long at) => MemoryMarshal.AsBytes(
        Array.ConvertAll(entries, entry => entry with { Frame = frame, Location = at + entry.Location }).AsSpan()).ToArray();

    private static (GsdEntry[] Entries, long Bytes) Pack(GsdChunk[] chunks, int firstId)
    {
        var entries = new GsdEntry[chunks.Length];
        long at = 0;
        for (int i = 0; i < chunks.Length; at += RoomOf(chunks[i++]))
            entries[i] = new GsdEntry(0, chunks[i].Rows, at, (uint)chunks[i].Columns, (ushort)(firstId + i), chunks[i].Type);
        return (entries, at);
    }

    /// <summary>Holds the frames from <paramref name="First"/> up to, but without, <paramref name="End"/>.</summary>
    public readonly record struct Era(long First, long End, long IndexAt, long SlotsAt, long DataAt);
}
