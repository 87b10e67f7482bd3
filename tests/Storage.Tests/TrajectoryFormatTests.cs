using System.IO.Compression;
using System.Text;
using PercolationActors.Formats.Trajectories;

namespace PercolationActors.Storage.Tests;

public sealed class TrajectoryFormatTests : IDisposable
{
    private readonly ScratchFolder scratch = new();
    private readonly List<string> warnings = [];

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("run.dcd", 1e-4)]
    [InlineData("run.xtc", 2e-3)]
    [InlineData("fine.xtc", 1e-4)]
    public void The_binary_files_of_LAMMPS_hold_the_positions_of_its_text_dump(string file, double tolerance)
    {
        var (expected, found) = (Read(PathOf("lammps-formats/run.lammpstrj")), Read(PathOf($"lammps-formats/{file}")));

        Assert.Equal([0, 500, 1000, 1500], found.Select(frame => frame.Step));
        foreach (var (text, binary) in expected.Zip(found, (a, b) => (a.Positions, b.Positions)))
        {
            static double[] Numbers(Box box) => [box.Lx, box.Ly, box.Lz, box.Xy, box.Xz, box.Yz];
            Assert.Equal(Numbers(text.Box), Numbers(binary.Box), (a, b) => Math.Abs(a - b) < 1e-5);
            Assert.Equal<uint>([.. text.X, .. text.Y, .. text.Z], [.. binary.X, .. binary.Y, .. binary.Z],
                (a, b) => Math.Abs((int)(a - b)) / Snapshot.Period * text.Box.Lx < tolerance);
        }
        Assert.Equal(file == "fine.xtc", found[^1].Images is not null);
        Assert.Empty(warnings);
    }

    [Theory]
    [InlineData("lammps-formats/run.dcd")]
    [InlineData("lammps-formats/run.xtc")]
    [InlineData("lammps-formats/fine.xtc")]
    [InlineData("compressed/run.lammpstrj.bz2")]
    [InlineData("compressed/run.lammpstrj.xz")]
    [InlineData("compressed/run.lammpstrj.zst")]
    [InlineData("explicit-bonds-lammps/bonds.dump")]
    [InlineData("explicit-bonds-gsd/run.gsd")]
    [InlineData("gsd-rigid-bodies/run.gsd")]
    public void A_damaged_file_gives_frames_or_a_refusal_that_names_it(string file)
    {
        var random = new Random(3);
        byte[] whole = File.ReadAllBytes(PathOf(file));
        string copy = scratch.PathOf("copy");
        int refused = 0;
        for (int i = 0; i < 300; i++)
        {
            byte[] bytes = i % 4 == 0 ? whole[..random.Next(whole.Length)] : [.. whole];
            for (int edits = i % 4; edits > 0; edits--)
                bytes[random.Next(i % 8 < 4 ? 330 : bytes.Length)] = (byte)random.Next(256);
            File.WriteAllBytes(copy, bytes);
            long allocated = GC.GetAllocatedBytesForCurrentThread();

            var error = Record.Exception(() =>
                file.EndsWith(".dump", StringComparison.Ordinal) ? ReadWithBonds(copy) : Read(copy));

            Assert.True(error is null || error is InputException && error.Message.StartsWith(copy, StringComparison.Ordinal),
                $"{error}");
            Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - allocated, 0, 200 << 20);
            refused += error is null ? 0 : 1;
        }
        Assert.InRange(refused, 10, 300);
    }

    [Theory]
    [InlineData("lammps-formats/run.dcd")]
    [InlineData("lammps-formats/run.xtc")]
    public void A_binary_file_that_is_cut_off_gives_its_whole_frames_and_a_warning(string file)
    {
        File.WriteAllBytes(scratch.PathOf("copy"), File.ReadAllBytes(PathOf(file))[..^20]);

        Assert.Equal(3, Read(scratch.PathOf("copy")).Count);
        Assert.Contains("cut off", Assert.Single(warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void A_file_that_unpacks_past_the_limit_is_refused()
    {
        using (var zstd = new ZstdSharp.CompressionStream(File.Create(scratch.PathOf("blank")), leaveOpen: false))
            zstd.Write(Encoding.ASCII.GetBytes("ITEM: TIMESTEP\n"
                + string.Concat(Enumerable.Repeat(new string(' ', 999) + "\n", 20_000))));

        Assert.Contains("1,000 times its size", Assert.Throws<InputException>(() => Read(scratch.PathOf("blank"))).Message);
    }

    [Theory]
    [InlineData("utf-8", true, "\r\n", "\t")]
    [InlineData("utf-8", false, "\r", " ")]
    [InlineData("utf-8", false, " \n\n", "   ")]
    [InlineData("utf-16", true, "\r\n", " ")]
    [InlineData("utf-16", false, "\n", " ")]
    [InlineData("utf-16BE", false, "\r", " ")]
    [InlineData("utf-32", true, "\n", " ")]
    public void Text_gives_the_same_however_it_was_saved(string encoding, bool marked, string lineEnd, string space)
    {
        string Save(string file)
        {
            string text = File.ReadAllText(PathOf($"explicit-bonds-lammps/{file}")).Replace(" ", space).Replace("\n", lineEnd);
            using var zip = new GZipStream(File.Create(scratch.PathOf(file)), CompressionLevel.Fastest);
            zip.Write(Encoding.GetEncoding(encoding).GetBytes((marked ? "\uFEFF" : "") + text));
            return scratch.PathOf(file);
        }
        static long[] Numbers(Frame frame) => [frame.Step, .. frame.Positions.X, .. frame.Bonds!.Ends, .. frame.Bonds.Types];

        var found = Read(Save("run.lammpstrj"), new(Save("start.data"), Save("bonds.dump")));

        Assert.Equal(ReadWithBonds(PathOf("explicit-bonds-lammps/bonds.dump")).Select(Numbers), found.Select(Numbers));
        Assert.Empty(warnings);
    }

    /// <summary>
    /// Each frame is a step and a place. A restart goes back to an earlier place, and a reset goes on from the last.
    /// </summary>
    [Theory]
    [InlineData("0:0 1:10 2:20 1:10 2:21 3:30", "0 1 2 3")]
    [InlineData("0:0 1:10 2:20 3:30 2:21 3:32 4:40", "0 1 2 3 4")]
    [InlineData("0:0 1:10 2:20 1:25 2:35", "0 1 2 |1 2")]
    [InlineData("0:0 1:10 2:20 0:20 1:30", "0 1 2 |1")]
    [InlineData("0:0 5:10 9:20 1:20 2:30", "0 5 9 |2")]
    [InlineData("5:0 6:10 0:20 1:30", "5 6 |0 1")]
    [InlineData("0:0 0:10 0:20", "0 0 0")]
    public void A_restart_is_told_from_a_reset_of_the_step(string frames, string kept)
    {
        string dump = string.Concat(frames.Split(' ').Select(frame => frame.Split(':')).Select(frame =>
            $"ITEM: TIMESTEP\n{frame[0]}\nITEM: NUMBER OF ATOMS\n1\nITEM: BOX BOUNDS pp pp pp\n0 100\n0 100\n0 100\n"
            + $"ITEM: ATOMS id type x y z\n1 1 {frame[1]} 0 0\n"));

        Assert.Equal(kept,
            string.Join(' ', Read(scratch.Write("dump", dump), new()).Select(f => $"{(f.AfterBreak ? "|" : "")}{f.Step}")));
    }

    [Fact]
    public void Bonds_follow_the_steps_when_only_their_own_file_was_written_again()
    {
        string[] frames = File.ReadAllText(PathOf("explicit-bonds-lammps/bonds.dump")).Split("ITEM: TIMESTEP")[1..];
        string again = string.Concat("01012".Select(frame => "ITEM: TIMESTEP" + frames[frame - '0']));

        Assert.Equal([95, 98, 100], ReadWithBonds(scratch.Write("bonds", again)).Select(frame => frame.Bonds!.Count));
    }

    [Fact]
    public void Bonds_may_have_a_file_for_each_frame()
    {
        foreach (string frame in File.ReadAllText(PathOf("explicit-bonds-lammps/bonds.dump")).Split("ITEM: TIMESTEP\n")[1..])
            scratch.Write($"bonds.{frame.Split('\n')[0]}", "ITEM: TIMESTEP\n" + frame);

        Assert.Equal([95, 98, 100], ReadWithBonds(scratch.PathOf("bonds.*")).Select(frame => frame.Bonds!.Count));
    }

    [Fact]
    public void Files_of_one_frame_are_joined_by_the_number_that_is_their_step()
    {
        string[] paths = [.. from run in "56" from step in "90"
            select scratch.Write($"dump.{step}.eps{run}.0",
                File.ReadAllText(PathOf("file-per-frame/dump.8000.lammpstrj")).Replace("\n8000\n", $"\n{step}\n"))];

        Assert.Equal([[paths[1], paths[0]], [paths[3], paths[2]]],
            FileSeries.Group(paths).Select(series => series.Paths.ToArray()));
    }

    private static string PathOf(string file) => Checkout.PathOf($"tests/Reference/trajectories/{file}");

    private List<Frame> ReadWithBonds(string bonds) =>
        Read(PathOf("explicit-bonds-lammps/run.lammpstrj"), new(PathOf("explicit-bonds-lammps/start.data"), bonds));

    private List<Frame> Read(string path, ReadOptions options)
    {
        using var reader = new Trajectory(FileSeries.Of(path), options, warnings.Add);
        return [.. Enumerable.Range(0, 100).Select(_ => reader.Read()).OfType<Frame>()];
    }

    private List<Frame> Read(string path)
    {
        using var reader = TrajectoryFiles.Open(path, Axes.None, warnings.Add);
        return [.. Enumerable.Range(0, 100).Select(_ => reader.Read(images: true)).OfType<Frame>()];
    }
}
