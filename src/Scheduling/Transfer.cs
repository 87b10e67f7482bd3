namespace PercolationActors.Scheduling;

/// <summary>An upload that has arrived whole. Disposing of it makes room for others.</summary>
public sealed record Upload(byte[] Bytes, IDisposable Reservation) : IDisposable
{
    public void Dispose() => Reservation.Dispose();
}

/// <summary>The bytes on their way between the coordinator and one attempt, in one direction at a time.</summary>
public sealed class Transfer(TransferBudget budget)
{
    private IDisposable? reservation;
    private byte[]? arriving, leaving;
    private UploadKind kind;
    private int received;

    /// <summary>False if the chunk does not follow the one before, or there is no room; the sender then starts over.</summary>
    public bool TryAdd(UploadChunk chunk, out Upload? whole)
    {
        whole = null;
        if (chunk is { Offset: 0, Total: > 0 } && TryBegin(chunk.Total))
            (arriving, kind, received) = (new byte[chunk.Total], chunk.Kind, 0);
        if (arriving?.Length != chunk.Total || kind != chunk.Kind || chunk.Offset != received
            || chunk.Bytes.Length > chunk.Total - received)
            return false;
        chunk.Bytes.CopyTo(arriving, received);
        received += chunk.Bytes.Length;
        if (received == chunk.Total)
            (whole, arriving, reservation) = (new(arriving, reservation!), null, null);
        return true;
    }

    /// <summary>Drops what was under way, and makes room for that many bytes if it can.</summary>
    public bool TryBegin(long bytes)
    {
        Abandon();
        return (reservation = budget.TryReserve(bytes)) is not null;
    }

    /// <summary>Holds a checkpoint until its last chunk has gone, and gives the first.</summary>
    /// <returns>Null if the download has been abandoned meanwhile.</returns>
    public Chunk? Send(byte[] checkpoint)
    {
        leaving = reservation is null || arriving is not null ? null : checkpoint;
        return Next(0);
    }

    /// <summary>Null if no download is under way.</summary>
    public Chunk? Next(int offset)
    {
        if (leaving is not { } whole)
            return null;
        if (offset + Chunk.Size >= whole.Length)
            Abandon();
        return Chunk.Of(whole, offset);
    }

    public void Abandon()
    {
        reservation?.Dispose();
        (reservation, arriving, leaving) = (null, null, null);
    }
}
