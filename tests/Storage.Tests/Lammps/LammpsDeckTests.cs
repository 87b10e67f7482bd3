using System.Diagnostics;
using System.Globalization;
using PercolationActors.Formats.Lammps;

namespace PercolationActors.Storage.Tests.Lammps;

public sealed class LammpsDeckTests : IDisposable
{
    private static readonly MdSettings Md =
        MdSettings.Fixed(0.005, equilibrate: 0.1, collect: 0.2, sampleEvery: 0.1);

    private static readonly string? Lmp = Environment.GetEnvironmentVariable("PATH")?.Split(Path.PathSeparator)
        .Select(folder => Path.Combine(folder, OperatingSystem.IsWindows() ? "lmp.exe" : "lmp")).FirstOrDefault(File.Exists);

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(Binding.Homo)]
    [InlineData(Binding.Hetero)]
    public async Task Lammps_finds_the_reference_energies(Binding binding)
    {
        var reference = ReferenceSnapshot.Load(binding);
        Write(reference.System, reference.Snapshot);

        var thermo = (await Run("-var", "steps", "0", "-var", "every", "0")).Single();

        Assert.Equal(reference.Values["potential_energy"], thermo["PotEng"], 1e-3);
        Assert.Equal(reference.Values["bending_energy"], thermo["E_angle"], 1e-3);
        Assert.Equal(reference.Values["virial_pressure"], thermo["Press"], 1e-5);
        Assert.False(File.Exists(folder.PathOf("traj.dump")));
    }

    [Theory]
    [InlineData(BondModel.Fene)]
    [InlineData(BondModel.Harmonic)]
    public async Task Bonded_stickers_and_side_beads_get_wca_once(BondModel bond)
    {
        // Two stickers with two side beads each: five bonds of one length, and no other pair within reach.
        const double R = 0.9537;
        var system = new PolymerSystem(Binding.Homo, 10, 8, 0, bond, [new Species("A", "SS", 1, Side.A)]);
        uint[] Axis(params double[] at) => [.. at.Select(x => Snapshot.ToFraction(x / 10))];
        Write(system, new Snapshot(Box.Cube(10), Axis(0, R, 0, 0, R, R), Axis(0, 0, R, -R, 0, 0), Axis(0, 0, 0, 0, R, -R)));

        double spring = bond == BondModel.Fene ? -33.75 * Math.Log(1 - R * R / 2.25) : 15 * Math.Pow(R - Math.Pow(2, 1.0 / 6), 2);
        double wca = 4 * (Math.Pow(R, -12) - Math.Pow(R, -6)) + 1;
        Assert.Equal(5 * (spring + wca), (await Run("-var", "steps", "0")).Single()["PotEng"], 1e-5);
    }

    [Theory]
    [InlineData(Binding.Homo, BondModel.Harmonic)]
    [InlineData(Binding.Hetero, BondModel.Harmonic)]
    public async Task Without_friction_a_deck_keeps_its_energy_and_dumps_each_sample(Binding binding, BondModel bond)
    {
        var reference = ReferenceSnapshot.Load(binding);
        var system = reference.System with { Bond = bond };
        Write(system, reference.Snapshot,
            MdSettings.Fixed(0.0005, equilibrate: 0.05, collect: 0.1, sampleEvery: 0.05).With(MdKeys.Friction, 0));

        var rows = await Run();

        double Energy(Dictionary<string, double> row) => row["PotEng"] + 1.5 * (system.Beads - 1) * row["Temp"];
        Assert.Equal([0, 100, 200, 300], rows.Select(row => row["Step"]));
        Assert.True(rows[^1]["Temp"] > 0.1);
        Assert.Equal(Energy(rows[0]), Energy(rows[^1]), 0.5);
        Assert.Equal(4, File.ReadLines(folder.PathOf("traj.dump")).Count(line => line == "ITEM: ATOMS id mol type xu yu zu"));
    }

    [Fact]
    public async Task Lone_beads_need_no_bonds_and_stickers_on_one_spot_sit_in_the_well()
    {
        var system =
            new PolymerSystem(Binding.Hetero, 4, 6, 5, BondModel.Fene, [new("A", "S", 1, Side.A), new("B", "S", 1, Side.B)]);
        Write(system, new Snapshot(Box.Cube(4), [7, 7], [0, 0], [uint.MaxValue, uint.MaxValue]));

        var rows = await Run();

        Assert.Equal(-12, rows[0]["PotEng"], 1e-9);
        Assert.InRange(rows[^1]["PotEng"], -11.9999, -6);
    }

    [Fact]
    public void The_data_file_has_whole_chains_and_the_velocities()
    {
        var reference = ReferenceSnapshot.Load(Binding.Hetero);
        float[] Speeds(float scale) => [.. reference.Snapshot.X.Select((_, i) => scale * i)];
        LammpsDeck.Write(
            folder.Root, reference.System, Md, new BeadState(0, reference.Snapshot, Speeds(1), Speeds(-2), Speeds(0.5f)), 1);

        double[][] atoms = Section("Atoms # angle"), bonds = Section("Bonds");
        double Whole(double id, int axis) => atoms[(int)id - 1][3 + axis] + 16 * atoms[(int)id - 1][6 + axis];
        Assert.Equal(6 * 64 + 24 * 22, bonds.Length);
        Assert.Equal(6 * 63 + 24 * 21, Section("Angles").Length);
        Assert.Contains(atoms, atom => atom[6] != 0);
        Assert.All(bonds, b =>
            Assert.InRange(Enumerable.Range(0, 3).Sum(k => Math.Pow(Whole(b[2], k) - Whole(b[3], k), 2)), 0.7, 4));
        Assert.All(bonds, b => Assert.Equal(atoms[(int)b[2] - 1][1], atoms[(int)b[3] - 1][1]));
        Assert.Equal(30, atoms[^1][1]);
        Assert.Equal([4, 3, -6, 1.5], Section("Velocities")[3]);
    }

    private static string[] Words(string line) =>
        line.Split(' ', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);

    private static double[] Numbers(string line) =>
        [.. Words(line).Select(word => double.Parse(word, CultureInfo.InvariantCulture))];

    private double[][] Section(string title) =>
        [.. File.ReadLines(folder.PathOf("start.data"))
            .SkipWhile(line => line != title).Skip(2).TakeWhile(line => line != "").Select(Numbers)];

    private void Write(PolymerSystem system, Snapshot positions, MdSettings? md = null)
    {
        float[] rest = new float[positions.X.Length];
        LammpsDeck.Write(folder.Root, system, md ?? Md, new BeadState(0, positions, rest, rest, rest), ulong.MaxValue);
    }

    /// <summary>Runs the deck and returns the rows of its thermodynamic output.</summary>
    private async Task<List<Dictionary<string, double>>> Run(params string[] options)
    {
        Assert.SkipWhen(Lmp is null, "LAMMPS (lmp) is not on the PATH.");
        var start = new ProcessStartInfo(Lmp, ["-in", "run.in", .. options])
        {
            WorkingDirectory = folder.Root,
            RedirectStandardOutput = true,
        };
        using var lmp = Process.Start(start)!;
        string output = await lmp.StandardOutput.ReadToEndAsync(TestContext.Current.CancellationToken);
        await lmp.WaitForExitAsync(TestContext.Current.CancellationToken);
        Assert.True(lmp.ExitCode == 0, output);
        Assert.DoesNotContain("Inconsistent image flags", output);
        string[] table = [.. output.Split('\n').SkipWhile(line => Words(line) is not ["Step", ..])
            .TakeWhile(line => Words(line) is not ["Loop", ..])];
        return [.. table.Skip(1).Select(line => Words(table[0]).Zip(Numbers(line)).ToDictionary())];
    }
}
