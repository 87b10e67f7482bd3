using System.Globalization;

namespace PercolationActors.Host.Tests;

/// <summary>The trajectory of an unbroken run, long enough for its index to move twice.</summary>
public sealed class UnbrokenTrajectory : IAsyncLifetime
{
    public const int Collect = 600, Every = 3;

    private readonly ScratchFolder scratch = new();

    public string File => In(scratch.PathOf("out"));

    public static string Campaign(double collect = Collect) => Campaigns.Small("12", collect, md: $"trajectory_every = {Every}");

    public static string In(string folder) => Directory.GetFiles(Path.Combine(folder, "trajectories")).Single();

    public async ValueTask InitializeAsync() =>
        (await Percolate.RunAsync("run", scratch.Write("a.toml", Campaign()), "--out", scratch.PathOf("out"))).Expect(0);

    public ValueTask DisposeAsync()
    {
        scratch.Dispose();
        return ValueTask.CompletedTask;
    }
}

public sealed class TrajectoryTests(UnbrokenTrajectory unbroken) : IClassFixture<UnbrokenTrajectory>, IDisposable
{
    private const string Measure = """
        import sys, numpy, gsd.hoomd
        frames = list(gsd.hoomd.open(sys.argv[1]))
        r = numpy.array([f.particles.position + f.particles.image * f.configuration.box[:3] for f in frames])
        last = frames[-1]
        bonds = numpy.linalg.norm(r[:, last.bonds.group[:, 0]] - r[:, last.bonds.group[:, 1]], axis=2)
        print(len(frames), last.particles.N, last.bonds.N, *numpy.bincount(last.particles.typeid), *last.particles.types)
        print(*set(numpy.diff([int(f.configuration.step) for f in frames])))
        print(bonds.max(), abs(numpy.diff(r, axis=0)).max(), abs(last.particles.image).max())
        """;

    private readonly ScratchFolder scratch = new();

    private string Out => scratch.PathOf("out");

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task Two_kills_leave_the_same_bytes()
    {
        string file = scratch.Write("a.toml", UnbrokenTrajectory.Campaign());
        foreach (string cores in new[] { "1", "2" })
        {
            long saved = Math.Max(Results.SavedSteps(Out), 1_000_000);
            using var run = Percolate.Start("run", file, "--out", Out, "--checkpoint-every", "50ms", "--cores", cores);
            await run.WaitUntilAsync(() => Results.SavedSteps(Out) > saved + 10_000);
        }
        Assert.InRange(new FileInfo(UnbrokenTrajectory.In(Out)).Length, 1, new FileInfo(unbroken.File).Length - 1);

        await FinishAsync();
    }

    [Fact]
    public async Task A_raised_collect_leaves_the_same_bytes()
    {
        (
            await Percolate.RunAsync("run", scratch.Write("a.toml", UnbrokenTrajectory.Campaign(collect: 100)), "--out", Out)
        ).Expect(0);

        await FinishAsync();
    }

    [Fact]
    public async Task The_gsd_package_reads_every_frame_with_whole_chains()
    {
        string[] lines = (await Python.RunWithGsdAsync(Measure, unbroken.File)).Split('\n');

        // 10 chains of 19 beads with 6 stickers, and 12 of 9 beads with 3.
        Assert.Equal($"{UnbrokenTrajectory.Collect / UnbrokenTrajectory.Every} 298 276 202 60 36 L A B", lines[0]);
        Assert.Equal("600", lines[1]);
        double[] largest = [.. lines[2].Split(' ').Select(text => double.Parse(text, CultureInfo.InvariantCulture))];
        // A wrong image would stretch a bond, or move a bead between frames, by about the box's 12.
        Assert.InRange(largest[0], 1, 2.5);
        Assert.InRange(largest[1], 0.1, 9);
        Assert.True(largest[2] >= 1, "No bead left the box.");
    }

    private async Task FinishAsync()
    {
        (await Percolate.RunAsync("run", scratch.Write("a.toml", UnbrokenTrajectory.Campaign()), "--out", Out)).Expect(0);
        Assert.Equal(File.ReadAllBytes(unbroken.File), File.ReadAllBytes(UnbrokenTrajectory.In(Out)));
    }
}
