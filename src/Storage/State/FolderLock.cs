using System.Diagnostics;
using System.Text.Json;

namespace PercolationActors.Storage.State;

/// <summary>
/// Keeps other runs out of a folder. <c>flock</c> does that at once where it works, but Lustre often has none, or one for each
/// machine, and .NET then carries on without a word. So each run also keeps a claim, a file that it rewrites as a heartbeat. It
/// writes its own before it reads the others', so of two that start together at least one sees the other.
/// </summary>
public sealed class FolderLock : IDisposable
{
    private const string Pattern = "claim-*.json";

    private static readonly TimeSpan BeatEvery = TimeSpan.FromSeconds(1), WatchEvery = TimeSpan.FromSeconds(0.1);

    /// <summary>
    /// A claim that does not change for this long is abandoned. Clocks may differ, so it is watched and not dated.
    /// </summary>
    private static readonly TimeSpan Abandoned = TimeSpan.FromSeconds(30);

    /// <summary>No clocks differ by this much, so an older claim needs no watching.</summary>
    private static readonly TimeSpan LongAgo = TimeSpan.FromHours(1);

    private readonly string root, path;
    private readonly FileStream flock;
    private readonly ManualResetEventSlim released = new();
    private readonly Thread heartbeat;
    private Claim claim;
    private long lastBeat = Stopwatch.GetTimestamp();

    /// <param name="shared">Lets in others that take turns by a lease, as this run does.</param>
    /// <param name="note">Hears why it takes a while.</param>
    internal FolderLock(ResultsFolder folder, bool shared, Action<string>? note)
    {
        (root, path) =
            (folder.Root, Path.Combine(folder.State, Pattern.Replace("*", $"{Guid.NewGuid():N}", StringComparison.Ordinal)));
        claim = new(Environment.MachineName, Environment.ProcessId, shared, Beats: 0);
        string lockFile = Path.Combine(folder.State, "lock");
        try
        {
            flock = new FileStream(
                lockFile, FileMode.OpenOrCreate, shared ? FileAccess.Read : FileAccess.ReadWrite,
                shared ? FileShare.Read : FileShare.None);
        }
        catch (IOException) when (File.Exists(lockFile))
        {
            throw InUse("");
        }
        // A thread of its own, so that no load on the pool can make this run look dead.
        heartbeat = new(KeepBeating) { IsBackground = true };
        try
        {
            Write(FileMode.CreateNew);
            heartbeat.Start();
            foreach (string other in Directory.GetFiles(folder.State, Pattern).Where(other => other != path))
                Outlast(other, note);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <summary>Throws if another run has taken the folder while this one was suspended.</summary>
    public void Require()
    {
        if (Stopwatch.GetElapsedTime(Volatile.Read(ref lastBeat)) > 2 * BeatEvery && !File.Exists(path))
            throw new InputException(
                $"{root}: another run took this folder while this one was suspended. See `percolate status`.");
    }

    public void Dispose()
    {
        released.Set();
        if (heartbeat.IsAlive)
            heartbeat.Join();
        released.Dispose();
        if (File.Exists(path))
            File.Delete(path);
        flock.Dispose();
    }

    private static Claim? Read(string file)
    {
        try
        {
            return Json.Read<Claim>(file);
        }
        catch (Exception error) when (error is IOException or InvalidDataException)
        {
            // It is gone, or is being written.
            return null;
        }
    }

    /// <summary>By the file server's clock, which has just dated this run's own claim.</summary>
    private bool IsOld(string other) => File.GetLastWriteTimeUtc(path) - File.GetLastWriteTimeUtc(other) > LongAgo;

    /// <summary>Returns once that claim is no obstacle, and removes it if it is abandoned.</summary>
    private void Outlast(string other, Action<string>? note)
    {
        var watch = Stopwatch.StartNew();
        Claim? first = null;
        for (bool noted = false; File.Exists(other); Thread.Sleep(WatchEvery))
        {
            var now = Read(other);
            first ??= now;
            if (now is { Shared: true } && claim.Shared && Processes.MayBeAlive(now.Host, now.ProcessId) && !IsOld(other))
                return;
            if (now is not null && now != first)
                throw InUse($", on {now.Host}");
            if (watch.Elapsed > Abandoned || IsOld(other) || now is not null && !Processes.MayBeAlive(now.Host, now.ProcessId))
            {
                File.Delete(other);
                return;
            }
            if (!noted && (noted = watch.Elapsed > 3 * BeatEvery))
                note?.Invoke($"Waiting up to {Abandoned.TotalSeconds} s to be sure that the last run in {root} has ended.");
        }
    }

    private void KeepBeating()
    {
        while (!released.Wait(BeatEvery))
        {
            try
            {
                claim = claim with { Beats = claim.Beats + 1 };
                Write(FileMode.Open);
                Volatile.Write(ref lastBeat, Stopwatch.GetTimestamp());
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                // If the claim has been removed, Require says so; any other trouble will stop the run's own writes.
            }
        }
    }

    /// <summary>In place, as the text only grows: a claim that was removed must not come back.</summary>
    private void Write(FileMode mode)
    {
        using var file = new FileStream(path, mode, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete);
        file.Write(JsonSerializer.SerializeToUtf8Bytes(claim, Json.Options));
    }

    private InputException InUse(string where) =>
        new($"{root}: another run is using this folder{where}. See `percolate status`, or choose another --out.");

    private sealed record Claim(string Host, int ProcessId, bool Shared, long Beats);
}
