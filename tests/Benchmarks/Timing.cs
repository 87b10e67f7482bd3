using System.Diagnostics;

namespace PercolationActors.Benchmarks;

internal static class Timing
{
    public static double CpuSeconds(Action action)
    {
        var before = Environment.CpuUsage.TotalTime;
        action();
        return (Environment.CpuUsage.TotalTime - before).TotalSeconds;
    }

    public static double WallSeconds(Action action)
    {
        long start = Stopwatch.GetTimestamp();
        action();
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }

    /// <summary>
    /// The mean of each time. A shared machine's speed drifts by tens of percent within seconds, so rivals take short turns.
    /// </summary>
    public static double[] InTurns(int turns, params Func<double>[] times)
    {
        double[] means = new double[times.Length];
        for (int turn = 0; turn < turns * times.Length; turn++)
            means[turn % times.Length] += times[turn % times.Length]() / turns;
        return means;
    }
}
