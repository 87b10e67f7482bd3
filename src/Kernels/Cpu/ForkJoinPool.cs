using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;

namespace PercolationActors.Kernels.Cpu;

/// <param name="thread">Which thread does the chunk, for choosing scratch memory. The caller of the pool is 0.</param>
internal delegate void Job(int chunk, int thread);

/// <summary>
/// Threads that share out the chunks of one job after another. Each starts on the same chunks every time, which are then
/// in its cache, and goes on to any that nobody has begun. A job ends when its chunks are done, not when every thread has
/// come by, so a thread without a core holds up nothing that it has not begun.
/// </summary>
internal sealed class ForkJoinPool : IDisposable
{
    // Counters lie this many longs apart, so that no two share a cache line or a prefetched pair of lines.
    private const int Spacing = 16, Posted = Spacing, Done = 2 * Spacing, FirstClaim = 3 * Spacing;

    // A posting is the job's serial number above its chunk count, so that one read gives both.
    private const int ChunkBits = 16;

    private readonly long[] counters;
    private readonly Thread[] helpers;
    private readonly Gate posted = new(), done = new();
    private Job? job;
    private long chunksSoFar;
    private ExceptionDispatchInfo? failure;

    public ForkJoinPool(int size, int mostChunks)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(mostChunks, 1 << ChunkBits);
        counters = new long[FirstClaim + mostChunks * Spacing];
        helpers = [.. Enumerable.Range(1, size - 1)
            .Select(thread => new Thread(() => Help(thread)) { IsBackground = true, Name = "md helper" })];
        foreach (var helper in helpers)
            helper.Start();
    }

    public int Size => helpers.Length + 1;

    [MethodImpl(Kernel)]
    public void Run(Job job, int chunks)
    {
        if (helpers.Length == 0)
        {
            for (int chunk = 0; chunk < chunks; chunk++)
                job(chunk, 0);
            return;
        }
        this.job = job;
        chunksSoFar += chunks;
        long posting = (((counters[Posted] >> ChunkBits) + 1) << ChunkBits) + chunks;
        Post(posting);
        Work(posting, thread: 0);
        done.WaitUntil(ref counters[Done], chunksSoFar);
        failure?.Throw();
    }

    public void Dispose()
    {
        Post(long.MaxValue);
        foreach (var helper in helpers)
            helper.Join();
    }

    private void Post(long posting)
    {
        Interlocked.Exchange(ref counters[Posted], posting);
        posted.Wake();
    }

    private void Help(int thread)
    {
        for (long posting = 0; (posting = posted.WaitUntil(ref counters[Posted], posting + 1)) != long.MaxValue;)
            Work(posting, thread);
    }

    [MethodImpl(Kernel)]
    private void Work(long posting, int thread)
    {
        int chunks = (int)(posting & ((1 << ChunkBits) - 1)), home = thread * chunks / Size;
        for (int n = 0; n < chunks && Volatile.Read(ref counters[Posted]) == posting; n++)
        {
            // A thread that comes late claims nothing: every chunk of a finished job bears that posting or a later one.
            int chunk = (home + n) % chunks;
            ref long claim = ref counters[FirstClaim + chunk * Spacing];
            long last = Volatile.Read(ref claim);
            if (last >= posting || Interlocked.CompareExchange(ref claim, posting, last) != last)
                continue;
            long goal = chunksSoFar;
            try
            {
                job!(chunk, thread);
            }
            catch (Exception error)
            {
                failure = ExceptionDispatchInfo.Capture(error);
            }
            if (Interlocked.Increment(ref counters[Done]) == goal)
            {
                done.Wake();
                return;
            }
        }
    }

    /// <summary>Where threads wait for a counter: spinning while the wait is as short as a step's, and then asleep.</summary>
    private sealed class Gate
    {
        private static readonly long SpinTicks = Stopwatch.Frequency / 5000;

        private readonly object monitor = new();
        private int sleepers;

        [MethodImpl(Kernel)]
        public long WaitUntil(ref long counter, long least)
        {
            long value, deadline = Stopwatch.GetTimestamp() + SpinTicks;
            while ((value = Volatile.Read(ref counter)) < least && Stopwatch.GetTimestamp() < deadline)
                Thread.SpinWait(2);
            if (value >= least)
                return value;
            lock (monitor)
            {
                Interlocked.Increment(ref sleepers);
                while ((value = Volatile.Read(ref counter)) < least)
                    Monitor.Wait(monitor);
                Interlocked.Decrement(ref sleepers);
            }
            return value;
        }

        /// <summary>Must follow an interlocked change of the counter, or a thread falling asleep could miss both.</summary>
        public void Wake()
        {
            if (Volatile.Read(ref sleepers) == 0)
                return;
            lock (monitor)
                Monitor.PulseAll(monitor);
        }
    }
}
