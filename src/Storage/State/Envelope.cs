using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;

namespace PercolationActors.Storage.State;

/// <summary>
/// What surrounds a binary format: four bytes that name it, its version, the body, and the SHA-256 of all those.
/// </summary>
internal sealed class Envelope(string magic, int version, string name)
{
    public const int HeaderLength = 8;

    private readonly byte[] signature = Encoding.ASCII.GetBytes(magic);

    /// <summary>Of sealed bytes that have been opened.</summary>
    public static int VersionOf(byte[] bytes) => BinaryPrimitives.ReadInt32LittleEndian(bytes.AsSpan(4));

    public byte[] Seal(long sizeHint, Action<BinaryWriter> writeBody)
    {
        using var stream = new MemoryStream((int)Math.Min(sizeHint + 256, Array.MaxLength));
        using var writer = new BinaryWriter(stream);
        writer.Write(signature);
        writer.Write(version);
        writeBody(writer);
        writer.Write(SHA256.HashData(stream.GetBuffer().AsSpan(0, (int)stream.Length)));
        return stream.ToArray();
    }

    /// <summary>A reader of the body.</summary>
    /// <exception cref="InvalidDataException">The bytes are cut short or damaged.</exception>
    public BinaryReader Open(byte[] bytes)
    {
        int end = bytes.Length - SHA256.HashSizeInBytes;
        if (end < HeaderLength || !bytes.AsSpan().StartsWith(signature)
            || !SHA256.HashData(bytes.AsSpan(0, end)).AsSpan().SequenceEqual(bytes.AsSpan(end)))
        {
            throw new InvalidDataException($"the {name} is cut short or damaged");
        }
        int found = VersionOf(bytes);
        if (found > version)
            throw new InputException($"A {name} was written by a newer percolate (format {found}). Update this one.");
        return new BinaryReader(new MemoryStream(bytes, HeaderLength, end - HeaderLength, writable: false));
    }
}
