using PercolationActors.Formats.Gsd;
using PercolationActors.Formats.Lammps;

namespace PercolationActors.Formats.Trajectories;

public static class TrajectoryFiles
{
    /// <summary>Tells the format by the file's first bytes, whatever it is called.</summary>
    public static ITrajectoryReader Open(string path, string? topologyPath, Action<string> warn)
    {
        Require(path);
        Span<byte> start = stackalloc byte[16];
        using (var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete))
        {
            if (!file.CanSeek)
                throw new InputException($"{path}: is a pipe. Give a file; one that is gzipped is read as it is.");
            start = start[..file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)];
        }
        return GsdReader.IsGsd(start) ? new GsdReader(path, warn) : new DumpReader(path, topologyPath, warn);
    }

    public static void Require(string path)
    {
        if (!File.Exists(path))
            throw new InputException(
                $"{path}: {(Directory.Exists(path) ? "is a folder; name the files in it" : "no such file")}.");
    }
}
