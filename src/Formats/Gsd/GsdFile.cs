using System.Numerics;
using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace PercolationActors.Formats.Gsd;

/// <summary>
/// GSD's file layer: walks the index frame by frame, and reads chunks. It holds one page of the index at a time.
/// </summary>
internal sealed class GsdFile : IDisposable
{
    private const int MostNameBytes = 16 << 20;

    private readonly string path;
    private readonly SafeFileHandle file;
    private readonly GsdHeader header;
    private readonly GsdEntry[] page = new GsdEntry[512];
    private readonly byte[] buffer = new byte[1 << 16];
    private string[] names;
    private long entry, pageStart, pageEnd, frame;
    private bool indexIsCut;

    public GsdFile(string path)
    {
        this.path = path;
        file = Open();
        try
        {
            header = ReadHeader();
            names = ReadNames();
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    public string Schema => TextOf(header.Schema);

    public uint SchemaVersion => header.SchemaVersion;

    public long Length => RandomAccess.GetLength(file);

    /// <summary>Where the furthest chunk so far ends.</summary>
    public long Reached { get; private set; }

    /// <summary>Whether the frames ended because the file does.</summary>
    public bool IsCutOff { get; private set; }

    public void Dispose() => file.Dispose();

    public InputException Error(string problem) => new($"{path}: {problem}");

    public InputException Damaged(string problem) => Error($"is damaged: {problem}. Copy or write it again.");

    /// <summary>The next frame's own chunks, which may be none; null after the last whole frame.</summary>
    public Dictionary<string, GsdEntry>? NextFrame()
    {
        if (IsCutOff)
            return null;
        var chunks = ReadEntries(out bool whole);
        if (whole)
            return chunks;
        long broken = frame - 1;
        while (ReadEntries(out whole) is { } later)
        {
            if (whole && later.Count > 0)
                throw Damaged($"frame {broken} claims data beyond the end of the file, and later frames do not");
        }
        IsCutOff = true;
        return null;
    }

    /// <summary>Reads a chunk's items from <paramref name="first"/> on, whichever type they are stored in.</summary>
    public void Read<T>(GsdEntry chunk, long first, Span<T> items) where T : INumberBase<T>
    {
        while (!items.IsEmpty)
        {
            int count = Math.Min(items.Length, buffer.Length / chunk.ItemBytes);
            var bytes = buffer.AsSpan(0, count * chunk.ItemBytes);
            if (ReadAt(chunk.Location + first * chunk.ItemBytes, bytes) < bytes.Length)
                throw Error("became shorter while it was read. Try again when nothing is rewriting it.");
            switch (chunk.Type)
            {
                case GsdType.UInt16: Convert<ushort, T>(bytes, items); break;
                case GsdType.UInt32: Convert<uint, T>(bytes, items); break;
                case GsdType.UInt64: Convert<ulong, T>(bytes, items); break;
                case GsdType.Int8: Convert<sbyte, T>(bytes, items); break;
                case GsdType.Int16: Convert<short, T>(bytes, items); break;
                case GsdType.Int32: Convert<int, T>(bytes, items); break;
                case GsdType.Int64: Convert<long, T>(bytes, items); break;
                case GsdType.Float: Convert<float, T>(bytes, items); break;
                case GsdType.Double: Convert<double, T>(bytes, items); break;
                default: Convert<byte, T>(bytes, items); break;
            }
            first += count;
            items = items[count..];
        }
    }

    private static void Convert<TStored, T>(ReadOnlySpan<byte> bytes, Span<T> items)
        where TStored : struct, INumberBase<TStored> where T : INumberBase<T>
    {
        var stored = MemoryMarshal.Cast<byte, TStored>(bytes);
        for (int i = 0; i < stored.Length; i++)
            items[i] = T.CreateSaturating(stored[i]);
    }

    private static string TextOf(GsdName name) => GsdName.Read(name);

    private SafeFileHandle Open()
    {
        try
        {
            return File.OpenHandle(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw Error($"cannot be opened. {error.Message}");
        }
    }

    private GsdHeader ReadHeader()
    {
        var bytes = buffer.AsSpan(0, GsdHeader.Size);
        int length = ReadAt(0, bytes);
        if (!GsdReader.IsGsd(bytes[..length]))
            throw Error("is not a GSD file. Give a trajectory that HOOMD-blue or the gsd package wrote.");
        if (length < bytes.Length)
            throw Damaged("it ends inside its header");
        var found = MemoryMarshal.Read<GsdHeader>(bytes);
        if (found.FileVersion >> 16 is not (1 or 2))
            throw Error($"is GSD version {found.FileVersion >> 16}.{found.FileVersion & 0xFFFF}. Convert it to version 1 or 2.");
        if (found.IndexAt < GsdHeader.Size || found.IndexAt >= Length || found.IndexEntries <= 0)
            throw Damaged("its index lies outside the file, as in a copy that was cut short");
        if (found.NamesAt < GsdHeader.Size || found.NameSegments <= 0
            || found.NameSegments > (Length - found.NamesAt) / GsdName.Size)
            throw Damaged("its list of chunk names lies outside the file, as in a copy that was cut short");
        return found;
    }

    private string[] ReadNames()
    {
        var bytes = new byte[Math.Min(header.NameSegments * GsdName.Size, MostNameBytes)];
        ReadAt(header.NamesAt, bytes);
        bool padded = header.FileVersion >> 16 == 1;
        var found = new List<string>();
        for (var rest = bytes.AsSpan(); rest is [not 0, ..] && found.Count <= ushort.MaxValue;)
        {
            int length = padded ? GsdName.Size : rest.IndexOf((byte)0) is >= 0 and var end ? end + 1 : rest.Length;
            found.Add(GsdName.Read(rest[..length]));
            rest = rest[length..];
        }
        return [.. found];
    }

    private Dictionary<string, GsdEntry>? ReadEntries(out bool whole)
    {
        whole = true;
        var next = Peek();
        var chunks = next is null ? null : new Dictionary<string, GsdEntry>();
        for (long length = Length; next is { } chunk && chunk.Frame == frame; entry++, next = Peek())
        {
            chunks![names[chunk.NameId]] = chunk;
            if (chunk.Location + chunk.Bytes > length)
                whole = false;
            else
                Reached = Math.Max(Reached, chunk.Location + (long)chunk.Bytes);
        }
        // Where the file ends inside its index, nothing tells that the last frame has all its entries.
        whole &= next is not null || !indexIsCut;
        frame++;
        return chunks;
    }

    private GsdEntry? Peek()
    {
        if (entry == pageEnd && entry < header.IndexEntries)
        {
            var wanted = page.AsSpan(0, (int)Math.Min(page.Length, header.IndexEntries - entry));
            int count = ReadAt(header.IndexAt + entry * GsdEntry.Size, MemoryMarshal.AsBytes(wanted)) / GsdEntry.Size;
            (pageStart, pageEnd, indexIsCut) = (entry, entry + count, count == 0);
        }
        if (entry == pageEnd || page[entry - pageStart] is not { Location: not 0 } next)
            return null;
        // A writer may have added a name since the file was opened.
        if (next.NameId >= names.Length)
            names = ReadNames();
        if (next is not { Location: >= GsdHeader.Size, Rows: >= 0, Columns: > 0, ItemBytes: > 0, Flags: 0 }
            || next.NameId >= names.Length
            || next.Frame < frame
            || next.Frame >= Math.Min(header.IndexEntries, Length / GsdEntry.Size))
        {
            throw Damaged($"entry {entry} of its index is not valid");
        }
        return next;
    }

    private int ReadAt(long offset, Span<byte> bytes)
    {
        int done = 0;
        while (done < bytes.Length && RandomAccess.Read(file, bytes[done..], offset + done) is > 0 and var count)
            done += count;
        return done;
    }
}
