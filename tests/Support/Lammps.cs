using System.Diagnostics;

namespace PercolationActors.Testing;

internal static class Lammps
{
    public static bool IsInstalled =>
        Environment.GetEnvironmentVariable("PATH")!.Split(Path.PathSeparator)
            .Any(folder => File.Exists(Path.Combine(folder, "lmp")));

    /// <summary>Runs the folder's <c>run.in</c>.</summary>
    public static async Task RunAsync(string folder)
    {
        using var lammps = Process.Start(new ProcessStartInfo("lmp", "-in run.in -screen none") { WorkingDirectory = folder })!;
        await lammps.WaitForExitAsync(TestContext.Current.CancellationToken);
        Assert.True(lammps.ExitCode == 0, string.Join('\n', File.ReadLines(Path.Combine(folder, "log.lammps")).TakeLast(5)));
    }
}
