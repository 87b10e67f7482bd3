using PercolationActors.Scheduling;

namespace PercolationActors.Actors.Nodes;

/// <summary>Carries one attempt's bytes to and from the coordinator in chunks, and keeps trying until it is cancelled.</summary>
internal sealed class TaskClient(ICoordinatorLink link, Lease lease, CancellationToken cancel)
{
    private static readonly TimeSpan RetryAfter = TimeSpan.FromSeconds(0.5);

    public Task UploadAsync(UploadKind kind, byte[] bytes) =>
        KeepTryingAsync(async () =>
        {
            for (int offset = 0; offset < bytes.Length; offset += Chunk.Size)
            {
                var chunk = new UploadChunk(lease, kind, offset, bytes.Length, Chunk.Of(bytes, offset).Bytes);
                if (await link.AskAsync(chunk, cancel) is not Accepted)
                    return false;
            }
            return true;
        });

    /// <summary>Empty where no whole checkpoint is left.</summary>
    public async Task<byte[]> DownloadCheckpointAsync()
    {
        byte[]? whole = null;
        await KeepTryingAsync(async () =>
            (whole = await Chunk.GatherAsync(offset => link.AskAsync(new DownloadChunk(lease, offset), cancel))) is not null);
        return whole!;
    }

    public Task ReportFailureAsync(string reason, bool certain) =>
        KeepTryingAsync(async () => await link.AskAsync(new TaskFailed(lease, reason, certain), cancel) is Accepted);

    // On the thread pool, so that the chunks do not wait for the simulation's thread.
    private Task KeepTryingAsync(Func<Task<bool>> attempt) => Task.Run(async () =>
    {
        while (!await attempt())
            await Task.Delay(RetryAfter, cancel);
    }, cancel);
}
