namespace PercolationActors.Scheduling;

/// <summary>Bounds the bytes that the coordinator holds for its nodes. Those that must wait simply ask again.</summary>
public sealed class TransferBudget(long limit)
{
    private long held;

    /// <summary>Null while there is no room. What is larger than the limit gets its turn alone. One thread asks.</summary>
    /// <returns>To be disposed of, from any thread, once the bytes are no longer needed.</returns>
    public IDisposable? TryReserve(long bytes)
    {
        if (Volatile.Read(ref held) is > 0 and var now && bytes > limit - now)
            return null;
        Interlocked.Add(ref held, bytes);
        return new Reservation(this, bytes);
    }

    private sealed class Reservation(TransferBudget budget, long bytes) : IDisposable
    {
        public void Dispose() => Interlocked.Add(ref budget.held, -Interlocked.Exchange(ref bytes, 0));
    }
}
