using PercolationActors.Formats.Dcd;
using PercolationActors.Formats.Gsd;
using PercolationActors.Formats.Lammps;
using PercolationActors.Formats.Text;
using PercolationActors.Formats.Xtc;

namespace PercolationActors.Formats.Trajectories;

/// <param name="Topology">A LAMMPS data file.</param>
/// <param name="Links">A LAMMPS <c>dump local</c> of each frame's bonds.</param>
/// <param name="Walls">Axes that are not periodic, beside those that the file names.</param>
public sealed record ReadOptions(string? Topology = null, string? Links = null, Axes Walls = Axes.None)
{
    /// <summary>The types of the bonds that are links between stickers, and not backbone.</summary>
    public IReadOnlyList<string> LinkTypes { get; init; } = [];
}

public static class TrajectoryFiles
{
    /// <summary>Tells the format by the file's first bytes, whatever it is called.</summary>
    public static ITrajectoryReader Open(string path, Axes walls, Action<string> warn)
    {
        Require(path);
        byte[] start = new byte[16];
        bool packed;
        using (var file = InputFile.Open(path))
        {
            if (!file.CanSeek)
                throw new InputException($"{path}: is a pipe. Give a file; one that is compressed is read as it is.");
        }
        using (var file = new UnpackedFile(path))
        {
            file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
            packed = file.Packer is not null;
        }
        return GsdReader.IsGsd(start)
            ? packed ? throw new InputException($"{path}: is a compressed GSD file. Unpack it; GSD is not read from end to end.")
                : new GsdReader(path, warn, walls)
            : DcdReader.IsDcd(start) ? new DcdReader(path, warn, walls).Open()
            : XtcReader.IsXtc(start) ? new XtcReader(path, warn, walls).Open()
            : new DumpReader(path, warn, walls);
    }

    public static void Require(string path)
    {
        if (!File.Exists(path))
            throw new InputException(
                $"{path}: {(Directory.Exists(path) ? "is a folder; name the files in it" : "no such file")}.");
    }
}
