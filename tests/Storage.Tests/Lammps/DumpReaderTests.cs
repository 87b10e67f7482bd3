using System.IO.Compression;
using System.Text;
using PercolationActors.Formats.Lammps;
using PercolationActors.Formats.Trajectories;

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

        using var reader = Open(folder.PathOf("dump"), bonds ? data : null);
        var layout = LayOut(reader, binding == Binding.Homo ? ["2"] : ["2", "3"]);
        var found = new SnapshotAnalyzer(layout.Topology).Analyze(layout.Arrange(reader.Read()!));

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

    [Fact]
    public void A_data_file_that_ends_inside_a_bond_is_kept_with_a_warning()
    {
        const string BondsLast = "title\n2 atoms\n1 bonds\nAtoms\n70 1 2 0 0 0\n3 1 1 0 0 0\nBonds\n1 1 3 70";
        Assert.Equal([0], Steps(Text(0), BondsLast + "\n"));
        Assert.Equal([0], Steps(Text(0), BondsLast + "\nVelocities\n3 0 0 0"));
        Assert.Empty(warnings);

        Assert.Equal([0], Steps(Text(0), BondsLast));
        Assert.Contains("its last row, of Bonds, has no line break", Assert.Single(warnings));
    }

    [Fact]
    public void A_gzip_that_is_cut_off_gives_its_whole_frames_and_a_warning()
    {
        using var packed = new MemoryStream();
        // Stored as it is, so that the cut falls in a known frame.
        using (var zip = new GZipStream(packed, CompressionLevel.NoCompression))
            zip.Write(Encoding.ASCII.GetBytes(Text(0) + Text(1) + Text(2)));
        File.WriteAllBytes(folder.PathOf("dump.gz"), packed.ToArray()[..^(Text(2).Length / 2)]);

        using var reader = new DumpReader(folder.PathOf("dump.gz"), warnings.Add);

        Assert.Equal((0L, 1L, null), (reader.Read()?.Step, reader.Read()?.Step, reader.Read()?.Step));
        Assert.Contains("the last frame is cut off", Assert.Single(warnings));
    }

    [Fact]
    public void A_box_of_three_edges_and_an_origin_is_turned_upright()
    {
        // The edges (10, 0, 0), (2, 10, 0) and (1, -3, 8), turned about z by the angle whose cosine is 0.6.
        const string Dump = "ITEM: TIMESTEP\n0\nITEM: NUMBER OF ATOMS\n1\nITEM: BOX BOUNDS abc origin pp pp pp\n"
            + "6 8 0 1\n-6.8 7.6 0 -2\n3 -1 8 3\nITEM: ATOMS id type x y z\n1 1 1.35 3.05 9\n";

        using var reader = new DumpReader(folder.Write("dump", Dump), warnings.Add);
        var (box, x, y, z) = reader.Read()!.Positions;

        double[] found =
            [box.Lx, box.Ly, box.Lz, box.Xy, box.Xz, box.Yz, .. x.Concat(y).Concat(z).Select(u => u / Snapshot.Period)];
        Assert.Equal([10, 10, 8, 2, 1, -3, 0.25, 0.5, 0.75], found.Select(value => Math.Round(value, 8)));
    }

    [Fact]
    public void A_ring_across_a_face_is_one_whole_chain_and_no_cycle()
    {
        const string Dump = "ITEM: TIMESTEP\n0\nITEM: NUMBER OF ATOMS\n4\nITEM: BOX BOUNDS pp pp pp\n0 8\n0 8\n0 8\n"
            + "ITEM: ATOMS id type x y z\n1 1 7.5 1 1\n2 2 0.5 1 1\n3 1 0.5 2 1\n4 2 7.5 2 1\n";
        const string Ring = "title\n4 atoms\n4 bonds\nAtoms # bond\n1 1 1 0 0 0\n2 1 2 0 0 0\n3 1 1 0 0 0\n4 1 2 0 0 0\n"
            + "Bonds\n1 1 1 2\n2 1 2 3\n3 1 3 4\n4 1 4 1\n";

        using var reader = Open(folder.Write("dump", Dump), Ring);
        var layout = LayOut(reader, ["2"]);
        var sample = new SnapshotAnalyzer(layout.Topology).Analyze(layout.Arrange(reader.Read()!)).Sample;

        Assert.Equal((1, 0, 0), (sample.Network.Chains, sample.Network.Cycles, sample.Network.Spanning));
        Assert.Equal(Math.Sqrt(0.5), sample.RgA!.Value, 1e-8);
        Assert.Contains("close 1 rings", Assert.Single(layout.Notes));
    }

    [Theory]
    [InlineData("pp pp pp", "pp pp pf", "the boundaries should be")]
    [InlineData("0.125", "nan", "no finite number for zs")]
    [InlineData("70 2", "3 1", "appears twice")]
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

    private static ChainLayout LayOut(Trajectory reader, string[] stickers) =>
        new(reader.Particles, reader.Particles.Bonds.Ends, new(reader.Particles, stickers));

    private Trajectory Open(string path, string? data) =>
        new(FileSeries.Of(path), new(data is null ? null : folder.Write("data", data)), warnings.Add);

    private List<long> Steps(string dump, string data)
    {
        using var reader = Open(folder.Write("dump", dump), data);
        List<long> steps = [];
        while (reader.Read() is { } frame)
            steps.Add(frame.Step);
        return steps;
    }
}
