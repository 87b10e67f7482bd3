namespace PercolationActors.Host.Tests;

public sealed class ReactingLammpsTests : IDisposable
{
    /// <summary>LAMMPS itself finds the fragments that all bonds make.</summary>
    private const string Deck = """
        units lj
        atom_style bond
        read_data start.data extra/bond/per/atom 2 extra/special/per/atom 40
        bond_style harmonic
        bond_coeff 1 100 1.0
        bond_coeff 2 20 1.0
        special_bonds lj 0 1 1
        pair_style lj/cut 1.15
        pair_coeff * * 1 1
        comm_modify cutoff 3.5
        velocity all create 1 7
        timestep 0.005
        fix 1 all nve
        fix 2 all langevin 1 1 1 7
        fix make all bond/create 20 2 2 1.15 2 prob 0.5 11 iparam 1 2 jparam 1 2
        fix cut all bond/break 21 2 1.45
        compute bonds all property/local batom1 batom2 btype
        compute length all bond/local dist
        compute fragment all fragment/atom
        dump 1 all custom 420 run.lammpstrj id type x y z c_fragment
        dump 2 all local 420 bonds.dump index c_bonds[*] c_length
        run 4200
        """;

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task A_run_that_makes_and_breaks_bonds_has_the_clusters_that_LAMMPS_finds()
    {
        Assert.SkipUnless(Lammps.IsInstalled, "LAMMPS is not installed.");
        File.Copy(Checkout.PathOf("tests/Reference/trajectories/lammps-formats/start.data"), scratch.PathOf("start.data"));
        scratch.Write("run.in", Deck);
        await Lammps.RunAsync(scratch.PathOf(""));

        (await Percolate.RunAsync(
            "analyze", scratch.PathOf("run.lammpstrj"), "--topology", scratch.PathOf("start.data"), "--stickers", "2",
            "--links", scratch.PathOf("bonds.dump"), "--link-types", "2", "--out", scratch.PathOf("out"))).Expect(0);

        long[] links = [.. Frames("bonds.dump").Select(rows => (long)rows.Count(row => row[3] == "2"))];
        long[] fragments = [.. Frames("run.lammpstrj").Select(rows => (long)rows.DistinctBy(row => row[5]).Count())];
        Assert.Equal(
            links.Zip(fragments, (bonds, clusters) => new object?[] { bonds, clusters, bonds - 12 + clusters }),
            Results.Query(scratch.PathOf("out"), "select bonds, clusters, cycles from samples order by sample"));
        Assert.True(links.Max() > 5 && links.Zip(links.Skip(1), (before, after) => after < before).Contains(true),
            string.Join(' ', links));
    }

    private IEnumerable<string[][]> Frames(string file) => File.ReadAllText(scratch.PathOf(file)).Split("ITEM: TIMESTEP\n")[1..]
        .Select(frame => frame.Split('\n', StringSplitOptions.RemoveEmptyEntries)[8..].Select(row => row.Split(' ')).ToArray());
}
