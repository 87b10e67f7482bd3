using System.IO.Compression;
using SharpCompress.Compressors.BZip2;
using SharpCompress.Compressors.Xz;

namespace PercolationActors.Formats.Text;

/// <summary>A file's bytes from start to end, unpacked if gzip, bzip2, xz or zstd has packed them.</summary>
internal sealed class UnpackedFile : Stream
{
    /// <summary>
    /// Trajectories shrink 3 to 10 times. A file that unpacks to more than this many times its size is refused.
    /// </summary>
    public const int MostRatio = 1000;

    private const long AlwaysAllowed = 16 << 20;

    private readonly string path;
    private readonly FileStream file;
    private readonly BufferedStream packed;
    private Stream? stream;
    private long unpacked;
    private bool ended;

    public UnpackedFile(string path)
    {
        (this.path, file) = (path, InputFile.Open(path));
        packed = new BufferedStream(file, 1 << 16);
        if (!file.CanSeek)
            return;
        Span<byte> head = stackalloc byte[8];
        RandomAccess.Read(file.SafeFileHandle, head, 0);
        Packer = head switch
        {
            [0x1F, 0x8B, ..] => "gzip",
            [0x28, 0xB5, 0x2F, 0xFD, ..] or [>= 0x50 and <= 0x5F, 0x2A, 0x4D, 0x18, ..] => "zstd",
            [0xFD, (byte)'7', (byte)'z', (byte)'X', ..] => "xz",
            [(byte)'B', (byte)'Z', (byte)'h', _, (byte)'1', (byte)'A', ..] => "bzip2",
            _ => null,
        };
    }

    /// <summary>Null for a plain file.</summary>
    public string? Packer { get; }

    /// <summary>Whether the file has ended before its packed data did.</summary>
    public bool IsCutOff { get; private set; }

    public double Progress => file.CanSeek && file.Length > 0 ? Math.Min(1, (double)file.Position / file.Length) : 0;

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => unpacked; set => throw new NotSupportedException(); }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override int Read(Span<byte> buffer)
    {
        int count = ended || buffer.IsEmpty ? 0 : Unpack(buffer);
        unpacked += count;
        return Packer is null || unpacked <= AlwaysAllowed || unpacked <= MostRatio * file.Position ? count
            : throw new InputException($"{path}: unpacks to more than {MostRatio:N0} times its size, which is the limit; "
                + "if it is a trajectory, unpack it yourself");
    }

    /// <summary>Null if the file ends first. The array grows as bytes arrive, so a false length takes no memory.</summary>
    public byte[]? ReadBlock(int length)
    {
        byte[] block = new byte[Math.Min(length, 1 << 20)];
        for (int filled = 0; filled < length;)
        {
            if (filled == block.Length)
                Array.Resize(ref block, (int)Math.Min(length, 4L * filled));
            int count = Read(block.AsSpan(filled));
            if (count == 0)
                return null;
            filled += count;
        }
        return block;
    }

    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        stream?.Dispose();
        packed.Dispose();
        base.Dispose(disposing);
    }

    private int Unpack(Span<byte> buffer)
    {
        try
        {
            int count = (stream ??= Open()).Read(buffer);
            // Files that were appended to hold several streams, and the xz reader stops after each.
            while (count == 0 && Packer == "xz" && AtNextStream())
                count = (stream = Open()).Read(buffer);
            return count;
        }
        catch (Exception error) when (Packer is null && error is IOException)
        {
            throw InputFile.Unreadable(path, error);
        }
        // The libraries meet damage with exceptions of many kinds.
        catch (Exception error) when (Packer is not null && error is not (OutOfMemoryException or FileNotFoundException))
        {
            ended = true;
            IsCutOff = error is not InvalidDataException && unpacked > 0 && packed.Position >= file.Length;
            return IsCutOff ? 0 : throw new InputException(
                $"{path}: the {Packer} data is damaged after {unpacked:N0} bytes; copy the file again, or save what "
                    + $"{Packer} can read");
        }
    }

    private bool AtNextStream()
    {
        int next;
        while ((next = packed.ReadByte()) == 0)
            continue;
        packed.Position -= next < 0 ? 0 : 1;
        return next >= 0;
    }

    // Apart, so that a plain file does not wait for the libraries to load.
    private Stream Open() => Packer is null ? file : OpenPacked();

    private Stream OpenPacked() => Packer switch
    {
        "gzip" => new GZipStream(packed, CompressionMode.Decompress),
        "zstd" => new ZstdSharp.DecompressionStream(packed),
        "xz" => new XZStream(packed),
        _ => BZip2Stream.Create(packed, SharpCompress.Compressors.CompressionMode.Decompress, decompressConcatenated: true),
    };
}
