using System.IO.Compression;
using System.Text;
using PercolationActors.Model;
using PercolationActors.Model.Chains;
using PercolationActors.Model.Networks;
using PercolationActors.Storage.Lammps;
using PercolationActors.Storage.Trajectories;

namespace PercolationActors.Storage.Tests.Lammps;

public sealed class DumpReaderTests : IDisposable
{
    private const string Data =
        "title\n2 atoms\n1 bonds\nBonds\n\n1 1 3 70\nAtoms\n\n70 1 S 0 0 0#c\r\n3 1 1 0 0 0\nAtom Type Labels\n2 S\n";

    private readonly ScratchFolder folder = new();
    private readonly List<string> warnings = [];

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(Binding.Homo, true)]
    [InlineData(Binding.Homo, false)]
    [InlineData(Binding.Hetero, true)]
    [InlineData(Binding.Hetero, false)]
    public void A_shuffled_tilted_dump_gives_the_reference_network(Binding binding, bool bonds)
    {
        var (system, at, _, _) = ReferenceSnapshot.Load(binding);
        var (topology, l, u) = (Topology.Of(system), system.Box, system.Box / Snapshot.Period);
        var beads = Enumerable.Range(0, topology.Beads).ToArray();
        new Random(1).Shuffle(beads);
        int Chain(int i) => topology.ChainStarts.Count(start => start <= i);
        // A tilt of one whole edge is the same lattice.
        string dump =
            $"ITEM: TIMESTEP\n0\nITEM: NUMBER OF ATOMS\n{beads.Length}\nITEM: BOX BOUNDS xy xz yz pp pp pp\n"
            + $"{-3 - l} {l - 3} {-l}\n1 {l + 1} 0\n0 {l} 0\nITEM: ATOMS zu type element xu id yu mol\n"
            + string.Concat(beads.Select(i => $"{at.Z[i] * u:E9} {(int)topology.Kinds[i] + 1} C "
                + $"{at.X[i] * u - 2 * l:F6} {9 * i + 1} {at.Y[i] * u} {Chain(i)}\n"));
        string data =
            $"title\n{beads.Length} atoms\n{beads.Length - topology.Chains} bonds\nAtoms # full\n"
            + string.Concat(beads.Select(i => $"{9 * i + 1} 0 {(int)topology.Kinds[i] + 1} 0.0 0 0 0\n"))
            + "Bonds\n"
            + string.Concat(
                beads.Where(i => topology.Parents[i] >= 0).Select(i => $"1 1 {9 * i + 1} {9 * topology.Parents[i] + 1}\n"));
        using (var zip = new GZipStream(File.Create(folder.PathOf("dump")), CompressionLevel.Fastest))
            zip.Write(Encoding.ASCII.GetBytes(dump));

        using var reader = new DumpReader(folder.PathOf("dump"), bonds ? folder.Write("data", data) : null, warnings.Add);
        var layout = ChainLayout.Of(reader.Particles, binding == Binding.Homo ? ["2"] : ["2", "3"]);
        var found = new SnapshotAnalyzer(layout.Topology).Analyze(layout.Arrange(reader.Read()!.Positions));

        var expected = new SnapshotAnalyzer(topology).Analyze(at);
        Assert.Equal(topology.Kinds, layout.Topology.Kinds);
        Assert.Equal(topology.Parents, layout.Topology.Parents);
        Assert.Equal(expected.Bonds, found.Bonds);
        Assert.Equal(expected.Sample.RgA!.Value, found.Sample.RgA!.Value, 1e-5);
        Assert.Empty(warnings);
    }

    [Fact]
    public void Cut_torn_and_repeated_frames_are_left_out()
    {
        for (int cut = 1; cut < Text(9).Length; cut++)
        {
            warnings.Clear();
            Assert.Equal([0, 1, 2], Steps(Text(0) + Text(1) + Text(1) + Text(2)[..^4] + Text(2) + Text(9)[..cut], Data));
            Assert.Equal(3, warnings.Count);
        }
    }

    [Fact]
    public void An_only_frame_without_its_last_line_break_is_kept_with_a_warning()
    {
        Assert.Equal([0], Steps(Text(0).TrimEnd(), Data));
        Assert.Contains("without a line break", Assert.Single(warnings));
    }

    [Theory]
    [InlineData("pp pp pp", "pp pp ff", "not periodic")]
    [InlineData("0.125", "nan", "no finite number for zs")]
    [InlineData("70 2", "3 1", "appears twice")]
    [InlineData("70 2", "70 1", "another type")]
    [InlineData("ATOMS\n2", "ATOMS\n1", "number of atoms changes")]
    public void Faults_are_named(string old, string changed, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Steps(Text(0) + Text(1).Replace(old, changed), Data)).Message);

    [Fact]
    public void Mutations_end_in_a_result_or_a_refusal()
    {
        var random = new Random(7);
        string Mutate(string text) => text.Remove(random.Next(text.Length - 4), random.Next(4))
            .Insert(random.Next(text.Length - 4), "0199999999 \n-.e#\0é".Substring(random.Next(16), random.Next(3)));
        var errors = Enumerable.Range(0, 2000).Select(i => Record.Exception(() =>
            i % 2 == 0 ? Steps(Mutate(Text(0) + Text(1) + Text(2)), Data) : Steps(Text(0), Mutate(Data)))).ToList();
        Assert.All(errors, error => Assert.True(error is null or InputException, error?.ToString()));
        Assert.Contains(null, errors);
    }

    private static string Text(int step) => $"ITEM: TIMESTEP\n{step}\nITEM: NUMBER OF ATOMS\n2\nITEM: BOX BOUNDS pp pp pp\n"
        + "0 8\n0 8\n0 8\nITEM: ATOMS id type xs ys zs\n70 2 0.5 0.5 0.5\n3 1 0.5 -0.25 0.125\n";

    private List<long> Steps(string dump, string data)
    {
        using var reader = new DumpReader(folder.Write("dump", dump), folder.Write("data", data), warnings.Add);
        List<long> steps = [];
        while (reader.Read() is { } frame)
            steps.Add(frame.Step);
        return steps;
    }
}
