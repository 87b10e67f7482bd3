using PercolationActors.Formats.Lammps;

namespace PercolationActors.Benchmarks.Speed;

/// <summary>LAMMPS on the deck that <c>export --lammps</c> writes, at the best of some skins.</summary>
internal sealed class LammpsPeer : IDisposable
{
    private const int TurnsPerSkin = 3;

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("percolate-benchmark-");
    private readonly Peer best;
    private readonly double skin;
    private readonly long beads, steps;

    public LammpsPeer(Start start, params double[] skins)
    {
        var system = start.Spec.System;
        // A turn spans a few rebuilds of the lists.
        (beads, steps) = (system.Beads, Math.Max(30, (system.Attracts ? 600_000 : 2_000_000) / system.Beads));
        LammpsDeck.Write(folder.FullName, system, MdSettings.Fixed(Start.TimeStep, 0, 25, 25), start.State, seed: 1);
        var peers = Array.ConvertAll(skins, Open);
        double[] times = Timing.InTurns(TurnsPerSkin, [.. peers.Select(peer => (Func<double>)(() => Turn(peer)))]);
        int index = Array.IndexOf(times, times.Min());
        (best, skin) = (peers[index], skins[index]);
        foreach (var other in peers.Where(peer => peer != best))
            other.Dispose();
    }

    /// <summary>CPU seconds a bead-step, of the step loop alone.</summary>
    public double Turn() => Turn(best);

    public string Describe(double secondsPerBeadStep) => $"LAMMPS, {Row.Rate(secondsPerBeadStep)} at skin {skin}";

    public void Dispose()
    {
        best.Dispose();
        folder.Delete(recursive: true);
    }

    /// <summary>LAMMPS buffers its own output, and a shell's is written at once.</summary>
    private static double CpuSeconds(Peer peer, string command) => peer.CpuSeconds($"{command}\nshell echo done");

    private double Turn(Peer peer) => CpuSeconds(peer, $"run {steps} pre no post no") / steps / beads;

    private Peer Open(double atSkin)
    {
        var peer = new Peer(
            "lmp", folder.FullName, $"-screen none -log none -var every 0 -var steps 10 -var skin {atSkin}".Split(' '));
        CpuSeconds(peer, "include run.in");
        return peer;
    }
}
