using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using PercolationActors.Actors;
using PercolationActors.Actors.Cluster;
using PercolationActors.Kernels;
using PercolationActors.Storage;
using PercolationActors.Storage.State;

namespace PercolationActors.Host.Tests.Cluster;

/// <summary>One campaign's folder, certificates and processes, with short time-outs. It kills what it started.</summary>
internal sealed class TestCluster : IDisposable
{
    /// <summary>
    /// Many short tasks: a worker that has lost its coordinator soon runs dry, so the campaign outlasts any wait.
    /// </summary>
    public static readonly string ManyTasks = Campaigns.Small(collect: 300, replicas: 10);

    public static readonly string OneTask = Campaigns.Small("12", collect: 2500);

    private static readonly ConcurrentDictionary<string, Lazy<Task<string[]>>> LoneRuns = new();
    private static int lastPort = 10_000 + Environment.ProcessId % 200 * 100;

    private readonly ScratchFolder scratch = new();
    private readonly List<Percolate> started = [];
    private readonly string campaign;

    public TestCluster(string campaign, string timeOuts = "node-silence = 4s, lease = 5s")
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no such signals.");
        this.campaign = campaign;
        File = scratch.Write("campaign.toml", campaign);
        Out = scratch.PathOf("out");
        Credentials.Create(scratch.PathOf("certs"));
        Network = ["--tls", scratch.PathOf("certs"), "--hocon", scratch.Write("short.conf", $"percolate {{ {timeOuts} }}")];
    }

    public string File { get; }

    public string Out { get; }

    public string Address { get; } = FreeAddress();

    public string[] Network { get; }

    /// <summary>The same as <see cref="Network"/>, for a worker in this process.</summary>
    public NetworkOptions Options => new(Credentials: Credentials.Load(Network[1]), HoconFile: Network[3]);

    public string CheckpointEvery { get; init; } = "50ms";

    /// <summary>Below the range from which the system gives ports to outgoing connections, so that it stays free.</summary>
    public static string FreeAddress()
    {
        while (true)
        {
            int port = Interlocked.Increment(ref lastPort);
            try
            {
                using var probe = new Socket(SocketType.Stream, ProtocolType.Tcp);
                probe.Bind(new IPEndPoint(IPAddress.Loopback, port));
                return $"127.0.0.1:{port}";
            }
            catch (SocketException)
            {
                // Taken; try the next.
            }
        }
    }

    public Percolate Start(string[] launcher, params string[] args)
    {
        started.Add(Percolate.StartUnder(launcher, args));
        return started[^1];
    }

    public Percolate Coordinator(string? address = null, string[]? launcher = null, params string[] options) =>
        Start(
            launcher ?? [],
            [
                "run", File, "--out", Out, "--listen", address ?? Address, "--cores", "0", "--checkpoint-every", CheckpointEvery,
                .. Network, .. options,
            ]);

    public Percolate Worker(string? join = null, string[]? launcher = null, params string[] options) =>
        Start(launcher ?? [], ["worker", "--join", join ?? Address, "--cores", "1", .. Network, .. options]);

    /// <summary>One in this process that fails every simulation, for want of the device that it is told to use.</summary>
    public Task<bool> FaultyWorkerAsync(CancellationToken stop, params string[] coordinators) => WorkerRunner.RunAsync(
        [.. coordinators.DefaultIfEmpty(Address).Select(Endpoint.Parse)], new(1, long.MaxValue, new(Backend.Cuda, Device: 99)),
        Options, TimeSpan.FromHours(1), results: null, new Silence(), stop);

    /// <summary>Waits for a checkpoint to be written from now on.</summary>
    public Task CheckpointAsync(Percolate coordinator)
    {
        var now = DateTime.UtcNow;
        return coordinator.WaitUntilAsync(() => HasCheckpointSince(now));
    }

    public bool HasCheckpointSince(DateTime time) =>
        new ResultsFolder(Out).Checkpoints is var folder
        && Directory.Exists(folder)
        && Directory.GetFiles(folder, "*.checkpoint").Any(path => System.IO.File.GetLastWriteTimeUtc(path) > time);

    /// <summary>These all exit 0, and the tables are a lone run's, byte for byte.</summary>
    public async Task FinishAsync(params Percolate[] processes)
    {
        foreach (var process in processes)
            (await process.ExitAsync()).Expect(0);
        Assert.Equal(await LoneRuns.GetOrAdd(campaign, _ => new(RunAloneAsync)).Value, Results.Fingerprint(Out));
    }

    public void Dispose()
    {
        // The runner shows these if the test has failed.
        foreach (var process in started)
        {
            TestContext.Current.TestOutputHelper?.WriteLine($"--- {process.Id}\n{process.ErrorSoFar}");
            process.Dispose();
        }
        if (System.IO.File.Exists(Path.Combine(Out, "percolate.log")))
            TestContext.Current.TestOutputHelper?.WriteLine(System.IO.File.ReadAllText(Path.Combine(Out, "percolate.log")));
        scratch.Dispose();
    }

    private async Task<string[]> RunAloneAsync()
    {
        (await Percolate.RunAsync("run", File, "--out", scratch.PathOf("alone"))).Expect(0);
        return Results.Fingerprint(scratch.PathOf("alone"));
    }

    internal sealed class Silence : IRunObserver
    {
        public void Progress(CampaignStatus status)
        {
        }

        public void Warn(string message) => Note(message);

        public void Note(string message)
        {
        }
    }
}
