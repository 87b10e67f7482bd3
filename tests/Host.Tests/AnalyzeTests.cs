using System.Globalization;

namespace PercolationActors.Host.Tests;

public sealed class AnalyzeTests : IDisposable
{
    private const string Counts = "bonds, clusters, cycles, self_loops, redundant_bonds, wrap_dimension, crowded_stickers";

    private readonly ScratchFolder scratch = new();

    private static string Hetero => Checkout.PathOf("tests/Reference/hetero.gsd");

    private string Out => scratch.PathOf("out");

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(Binding.Hetero, "hetero.gsd", "D,A")]
    [InlineData(Binding.Homo, "homo.gsd", "B")]
    public async Task Every_frame_gives_the_reference_network(Binding binding, string file, string stickers)
    {
        var reference = ReferenceSnapshot.Load(binding);

        (await AnalyzeAsync(Checkout.PathOf($"tests/Reference/{file}"), "--stickers", stickers)).Expect(0);

        var frames = Results.Query(Out, $"select {Counts}, largest_fraction, p_a, rg_a from samples");
        double[] expected = [.. $"{Counts}, largest_fraction, p_a, rg_65".Split(", ").Select(name => reference.Values[name])];
        Assert.True(frames.Count >= 3);
        Assert.All(frames, frame =>
            Assert.Equal(expected, frame.Select(value => Convert.ToDouble(value, CultureInfo.InvariantCulture)), (a, b) =>
                Math.Abs(a - b) < 1e-4));
        Assert.Equal(reference.System.Concentration, Results.Single<double>(Out, "select concentration from points"), 1e-9);
    }

    [Fact]
    public async Task Without_stickers_the_types_are_listed()
    {
        var outcome = (await AnalyzeAsync(Hetero)).Expect(2);

        Assert.Contains("D (60 particles)", outcome.Error, StringComparison.Ordinal);
        Assert.False(Directory.Exists(Out));
    }

    [Fact]
    public async Task A_bad_file_fails_alone_and_no_earlier_result_is_given_up()
    {
        string copy = scratch.PathOf("=copy.gsd"), bad = scratch.Write("bad.dump", "not a dump\n");
        File.Copy(Hetero, copy);

        (await AnalyzeAsync(Hetero, bad, copy, "--stickers", "D,A", "--skip", "1")).Expect(1);

        Assert.Equal(
            [
                [Hetero, "done", 6L], [bad, "failed", null], [copy, "done", 6L],
            ],
            Results.Query(Out, "select source, status, n_a from points"));
        Assert.Contains("=copy.gsd", (await AnalyzeAsync(Hetero, "--stickers", "D,A")).Expect(2).Error, StringComparison.Ordinal);
        (await AnalyzeAsync(Hetero, copy, "--stickers", "D,A", "--bond-distance", "0.001")).Expect(0);
        Assert.Equal(0, Results.Single<long>(Out, "select max(bonds) from samples"));
    }

    [Fact]
    public async Task A_file_is_known_by_its_full_path_and_keeps_its_rows_once_it_is_damaged()
    {
        string copy = scratch.PathOf("copy.gsd");
        File.Copy(Hetero, copy);
        (await AnalyzeAsync(Hetero, Path.GetRelativePath(".", copy), "--stickers", "D,A")).Expect(0);
        string[] before = Results.Fingerprint(Out);

        File.WriteAllText(copy, "damaged");
        (await AnalyzeAsync(Hetero, copy, "--stickers", "D,A")).Expect(2);

        Assert.Equal([[Hetero], [copy]], Results.Query(Out, "select source from points"));
        Assert.Equal(before, Results.Fingerprint(Out));
    }

    [Fact]
    public async Task A_runs_own_trajectory_gives_its_samples()
    {
        string run = scratch.PathOf("run");
        (
            await Percolate.RunAsync(
                "run",
                scratch.Write("a.toml", Campaigns.Small("12", 100, md: "trajectory_every = 2")),
                "--out", run)).Expect(0);

        (await AnalyzeAsync(Directory.GetFiles(Path.Combine(run, "trajectories")).Single(), "--stickers", "A,B")).Expect(0);

        const string Rows = $"select time, {Counts}, surviving_bonds, round(rg_a, 3) from samples";
        Assert.Equal(Results.Query(run, Rows), Results.Query(Out, Rows));
    }

    [Fact]
    public async Task A_LAMMPS_run_of_our_deck_is_read_alike_with_and_without_its_bonds()
    {
        Assert.SkipUnless(Lammps.IsInstalled, "LAMMPS is not installed.");
        string campaign = scratch.Write("a.toml", Campaigns.Small("12")), deck = scratch.PathOf("deck");
        string id = Storage.Campaigns.CampaignFile.Load(campaign).Points[0].SystemId;
        (await Percolate.RunAsync("export", campaign, "--lammps", id, "--out", deck)).Expect(0);
        await Lammps.RunAsync(deck);
        string dump = Path.Combine(deck, "traj.dump");

        (await AnalyzeAsync(dump, "--stickers", "2,3")).Expect(0);
        var byMolecule = Results.Query(Out, $"select {Counts} from samples");
        (
            await AnalyzeAsync(dump, "--stickers", "2,3", "--topology", Path.Combine(deck, "start.data"), "--time-step", "0.005")
        ).Expect(0);

        Assert.Equal(byMolecule, Results.Query(Out, $"select {Counts} from samples"));
        Assert.Equal([[30.0, true]], Results.Query(Out, "select max(time), max(bonds) > 0 from samples"));
    }

    private Task<Outcome> AnalyzeAsync(params string[] arguments) => Percolate.RunAsync(["analyze", .. arguments, "--out", Out]);
}
