namespace PercolationActors.Scheduling;

/// <summary>The bytes on their way between the coordinator and one attempt.</summary>
public sealed class Transfer
{
    private byte[]? arriving;
    private UploadKind kind;
    private int received;

    /// <summary>The checkpoint being fetched, held until its last chunk has gone.</summary>
    public byte[]? Leaving { get; set; }

    /// <summary>False if the chunk does not follow the one before; the sender then starts over.</summary>
    public bool TryAdd(UploadChunk chunk, out byte[]? whole)
    {
        whole = null;
        if (chunk is { Offset: 0, Total: > 0 })
            (arriving, kind, received) = (new byte[chunk.Total], chunk.Kind, 0);
        if (
            arriving?.Length != chunk.Total
            || kind != chunk.Kind
            || chunk.Offset != received
            || chunk.Bytes.Length > chunk.Total - received)
            return false;
        chunk.Bytes.CopyTo(arriving, received);
        received += chunk.Bytes.Length;
        if (received == chunk.Total)
            (whole, arriving) = (arriving, null);
        return true;
    }

    public Chunk Next(int offset)
    {
        byte[] whole = Leaving ?? [];
        var chunk = Chunk.Of(whole, offset);
        if (offset + Chunk.Size >= whole.Length)
            Leaving = null;
        return chunk;
    }
}
