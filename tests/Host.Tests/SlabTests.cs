namespace PercolationActors.Host.Tests;

/// <summary>Attraction and slabs, as a user meets them.</summary>
public sealed class SlabTests : IDisposable
{
    private const string Campaign = """
        methods = ["md"]
        system = { box = 7, slab = 6, bead_size = "1 nm" }
        beads.G.attraction = [0, 1.5]
        species.P = { sequence = "G4", count = 90 }
        md = { equilibrate = 150, collect = 100, sample_every = 2, friction = 0.3, trajectory_every = 50 }
        """;

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task A_layer_stays_or_dissolves_and_a_killed_run_leaves_the_same_bytes()
    {
        string folder = await scratch.FinishAsync(Campaign), killed = scratch.PathOf("killed");

        Assert.Equal([[0.0, false, null, null], [1.5, true, true, true]], Results.Query(folder, """
            select beads_g_attraction, coalesce(flags, '') like '%demixed%', c_dense between 0.85 and 1.05,
                c_dilute_bound > 0 and c_dilute is null and abs(species_p_c_dense_mm * 4 / 1660.539 / c_dense - 1) < 1e-6
                or if(c_dense is null, null, false)
            from points order by 1
            """));
        Assert.Equal([[true], [true]], Results.Query(
            folder, "select abs(avg(concentration) * 7 * 7 * 42 - 360) < 1e-6 from profiles group by point_id"));
        Assert.Contains("demixes at 1 of the 2", File.ReadAllText(Path.Combine(folder, "report.html")), StringComparison.Ordinal);
        string gsd = Directory.GetFiles(Path.Combine(folder, "trajectories"))[0];

        for (int kill = 0; kill < 2; kill++)
        {
            long saved = Results.SavedSteps(killed);
            using var run =
                Percolate.Start("run", scratch.PathOf("a.toml"), "--out", killed, "--checkpoint-every", "20ms", "--cores", "1");
            await run.WaitUntilAsync(() => Results.SavedSteps(killed) > saved + 5000);
        }

        (await Percolate.RunAsync("run", scratch.PathOf("a.toml"), "--out", killed)).Expect(0);
        Assert.Equal(Results.Fingerprint(folder), Results.Fingerprint(killed));
        Assert.Equal(File.ReadAllBytes(gsd), File.ReadAllBytes(Path.Combine(killed, "trajectories", Path.GetFileName(gsd))));
    }
}
