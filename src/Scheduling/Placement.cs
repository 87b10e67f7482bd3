namespace PercolationActors.Scheduling;

/// <summary>Which node should run which task, at one moment.</summary>
/// <param name="nodes">Those that are likely to ask again soon.</param>
internal sealed class Placement(IReadOnlyList<Node> nodes, TimeSpan now)
{
    /// <summary>In core-seconds. A move takes about a second.</summary>
    private const double WorthMoving = 20;

    public bool Admits(Node node, ScheduledTask task) =>
        node.Dismissal is null && node.HealthFor(task).RestsUntil <= now
        && !node.Attempts.Any(attempt => IsIsolated(attempt.Task) && !attempt.Ending)
        && (!IsIsolated(task) || node.Attempts.All(attempt => attempt.Ending));

    /// <summary>Whether it has failed there, and another node has yet to try it.</summary>
    public bool BelongsElsewhere(Node node, ScheduledTask task) => task.Failures.ContainsKey(node.Id)
        && nodes.Any(other => other.Dismissal is null && other.HealthFor(task).RestsUntil <= now
            && !task.Failures.ContainsKey(other.Id) && (other.Attempts.Count > 0 || task.MemoryBytes <= other.Report.FreeMemory));

    /// <summary>
    /// How many tasks like this one the other nodes can take, each with more cores than it would have on this node.
    /// </summary>
    /// <param name="tasks">That this node would then run.</param>
    public int BetterPlaces(Node node, int tasks, ScheduledTask task) => nodes
        .Where(other => other != node && task.MemoryBytes <= other.Report.FreeMemory && Admits(other, task)
            && !task.Failures.ContainsKey(other.Id) && other.Report.FreeCores > 0)
        .Sum(other => Math.Max(0,
            // Fewer tasks too, since cores differ: a GPU counts as one.
            Math.Min(tasks - 1, (other.Report.Cores * tasks - 1) / node.Report.Cores) - Running(other)));

    /// <summary>Simulations that would end sooner on a node with fewer tasks.</summary>
    /// <param name="waiting">Tasks that will take such places first.</param>
    public IEnumerable<Attempt> ToMove(Node node, int waiting)
    {
        int tasks = Running(node);
        foreach (var attempt in node.Attempts.Where(attempt => attempt is { Ending: false, Moving: false, Task.Steps: > 0 })
            .OrderBy(attempt => attempt.Task.MostLeft))
        {
            var task = attempt.Task;
            if (task.CostLeft >= WorthMoving && BetterPlaces(node, tasks, task) > waiting)
            {
                (tasks, waiting) = (tasks - 1, waiting + 1);
                yield return attempt;
            }
        }
    }

    public static int Running(Node node) => node.Attempts.Count(attempt => attempt is { Ending: false, Moving: false });

    private static bool IsIsolated(ScheduledTask task) => task.NodesLost >= Blame.LossesToIsolate;
}
