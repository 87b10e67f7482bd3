using PercolationActors.Model;
using PercolationActors.Storage.Gsd;
using PercolationActors.Storage.Lammps;

namespace PercolationActors.Storage.Trajectories;

public static class TrajectoryFiles
{
    /// <summary>Tells the format by the file's first bytes, whatever it is called.</summary>
    public static ITrajectoryReader Open(string path, string? topologyPath, Action<string> warn)
    {
        Require(path);
        Span<byte> start = stackalloc byte[16];
        using (var file = File.OpenHandle(path, share: FileShare.ReadWrite | FileShare.Delete))
            start = start[..RandomAccess.Read(file, start, 0)];
        return GsdReader.IsGsd(start) ? new GsdReader(path, warn) : new DumpReader(path, topologyPath, warn);
    }

    public static void Require(string path)
    {
        if (!File.Exists(path))
            throw new InputException(
                $"{path}: {(Directory.Exists(path) ? "is a folder; name the files in it" : "no such file")}.");
    }
}
