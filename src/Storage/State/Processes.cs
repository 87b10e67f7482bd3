using System.Diagnostics;

namespace PercolationActors.Storage.State;

internal static class Processes
{
    /// <summary>False only for one of this machine that is known to have ended.</summary>
    public static bool MayBeAlive(string host, int id)
    {
        if (host != Environment.MachineName)
            return true;
        try
        {
            using var process = Process.GetProcessById(id);
            // A killed process that nobody has reaped yet is still listed, but holds no memory.
            return process.WorkingSet64 > 0;
        }
        catch (Exception error) when (error is ArgumentException or InvalidOperationException)
        {
            return false;
        }
    }
}
