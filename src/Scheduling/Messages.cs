using System.Collections.Immutable;

namespace PercolationActors.Scheduling;

/// <summary>
/// From a node to the coordinator. Nodes ask and the coordinator answers, and every request may be repeated, so a lost
/// message costs only time.
/// </summary>
public interface IRequest : IMessage;

/// <summary>A request about one attempt at a task. A stale attempt's is answered with <see cref="Refused"/>.</summary>
public interface ILeasedRequest : IRequest
{
    Lease Lease { get; }
}

/// <param name="Steps">How far a simulation is to run, which its id leaves out so that <c>collect</c> may change.</param>
/// <param name="StepsPerFrame">Of its trajectory, which the id leaves out as it changes no result.</param>
public sealed record Lease(string TaskId, long Attempt, long Steps = 0, long StepsPerFrame = 0);

public sealed record TaskReport(Lease Lease, double Progress, double BeadStepsPerSecond);

/// <summary>A node's heartbeat: all that it holds, and how much more it can take. Answered with <see cref="Orders"/>.</summary>
/// <param name="Sequence">Tells a report that was overtaken on its way.</param>
public sealed record NodeReport(
    string NodeId, string Name, long Sequence, int Cores, int FreeCores, long FreeMemory,
    ImmutableArray<TaskReport> Tasks) : IRequest
{
    /// <summary>Its last report: it has handed everything in.</summary>
    public bool Leaving { get; init; }
}

/// <summary>Paused: checkpoint and let go of every task, and ask again later.</summary>
public enum Phase { Running, Paused, Finished }

public sealed record Assignment(Lease Lease, WorkItem Work, bool HasCheckpoint, TimeSpan CheckpointEvery);

/// <param name="Drop">Attempts that have been given to another node or are no longer needed.</param>
public sealed record Orders(Phase Phase, ImmutableArray<Assignment> Start, ImmutableArray<Lease> Drop) : IMessage
{
    /// <summary>Attempts to checkpoint and let go of, for another node to go on with.</summary>
    public ImmutableArray<Lease> Move { get; init; } = [];

    /// <summary>Why the node is to leave the campaign; null if it is not.</summary>
    public string? Dismissal { get; init; }
}

public enum UploadKind { Checkpoint, Output, Frame }

/// <summary>The last one is answered only when the whole is safe on disk.</summary>
public sealed record UploadChunk(Lease Lease, UploadKind Kind, int Offset, int Total, byte[] Bytes) : ILeasedRequest;

/// <summary>Asks for a piece of the checkpoint from which the task goes on.</summary>
public sealed record DownloadChunk(Lease Lease, int Offset) : ILeasedRequest;

/// <param name="Total">0 where no whole checkpoint is left.</param>
public sealed record Chunk(int Total, byte[] Bytes) : IMessage
{
    /// <summary>In base64 this stays below Akka's frame limit, and lets heartbeats in between.</summary>
    public const int Size = 64 * 1024;

    public static Chunk Of(byte[] whole, int offset)
    {
        var rest = whole.AsSpan(Math.Clamp(offset, 0, whole.Length));
        return new Chunk(whole.Length, rest[..Math.Min(rest.Length, Size)].ToArray());
    }

    /// <summary>Asks for the chunk at each offset in turn. Null if an answer is no chunk, or one of another whole.</summary>
    public static async Task<byte[]?> GatherAsync(Func<int, Task<IMessage?>> ask)
    {
        byte[]? whole = null;
        for (int offset = 0; whole is null || offset < whole.Length; offset += Size)
        {
            if (await ask(offset) is not Chunk chunk || chunk.Total != (whole ??= new byte[chunk.Total]).Length)
                return null;
            chunk.Bytes.CopyTo(whole, offset);
        }
        return whole;
    }
}

/// <param name="Certain">Whether another try would fail in the same way.</param>
public sealed record TaskFailed(Lease Lease, string Reason, bool Certain) : ILeasedRequest;

public sealed record Accepted : IMessage;

/// <summary>The attempt is not known, the chunk does not follow the one before, or there is no room for it now.</summary>
public sealed record Refused : IMessage;
