namespace PercolationActors.Scheduling;

public static class CoreShares
{
    /// <summary>
    /// Gives each task a core, and each spare one to the task that would then finish last and can still use it.
    /// </summary>
    public static int[] Divide(int cores, IReadOnlyList<(double CostLeft, int UsefulThreads)> tasks)
    {
        int[] threads = [.. tasks.Select(_ => 1)];
        var slowest = new PriorityQueue<int, double>(
            Enumerable.Range(0, tasks.Count).Where(i => tasks[i].UsefulThreads > 1).Select(i => (i, -tasks[i].CostLeft)));
        for (int spare = cores - tasks.Count; spare > 0 && slowest.TryDequeue(out int i, out _); spare--)
        {
            if (++threads[i] < tasks[i].UsefulThreads)
                slowest.Enqueue(i, -tasks[i].CostLeft / threads[i]);
        }
        return threads;
    }
}
