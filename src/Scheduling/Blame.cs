namespace PercolationActors.Scheduling;

/// <summary>What a failure counts for.</summary>
public enum Verdict
{
    /// <summary>It may be the node's fault, so the task is queued again with all its tries.</summary>
    Open,

    /// <summary>It costs the task one of its tries.</summary>
    OneTry,

    /// <summary>The task would fail in the same way anywhere.</summary>
    Certain,
}

/// <summary>Tells a bad task from a bad node. A task is blamed only where the node is known to work.</summary>
public static class Blame
{
    /// <summary>A task that has lost this many nodes runs alone, so that its next loss is its own.</summary>
    public const int LossesToIsolate = 2;

    public const int LossesToSetAside = 4;

    /// <summary>Failures in a row after which a node rests, and after which it is dismissed with no other node to ask.</summary>
    private const int ToRest = 3, ToDismiss = 9;

    /// <summary>Tasks of its streak that other nodes have run, after which it is dismissed.</summary>
    private const int ToRefute = 2;

    /// <summary>It doubles with each further failure, so a lone faulty node goes after about five minutes.</summary>
    private static readonly TimeSpan FirstRest = TimeSpan.FromSeconds(5);

    /// <summary>The caller then ends the task, or queues it again.</summary>
    /// <param name="repeats">Whether the node takes it for a failure that another try would repeat, such as a blow-up.</param>
    public static Verdict OfFailure(Attempt attempt, string reason, bool repeats, TimeSpan now)
    {
        var (task, node) = (attempt.Task, attempt.Node);
        var health = node.HealthFor(task);
        // Faulty hardware does not fail twice at the very same step.
        bool confirmed = repeats && task.Failures.Values.Any(failure => failure.Reason == reason);
        int successesBefore = task.Failures.GetValueOrDefault(node.Id)?.Successes ?? health.Successes;
        task.Failures[node.Id] = new(reason, successesBefore);
        if (confirmed)
        {
            health.Streak.RemoveAll(id => id == task.Work.Id);
            return Verdict.Certain;
        }
        bool works = health.Successes > successesBefore
            || health.Successes > 0 && health.Streak.Append(task.Work.Id).Distinct().Count() < ToRest;
        if (works && health.Streak.Contains(task.Work.Id) || health.Successes > successesBefore)
            return Verdict.OneTry;
        health.Streak.Add(task.Work.Id);
        // A blow-up is tried again at once, and is then most likely confirmed.
        if (health.Streak.Count >= ToRest && !repeats)
        {
            health.Trouble = $"it failed {health.Streak.Count} times in a row, the last time with: {reason}";
            health.RestsUntil = now + FirstRest * Math.Pow(2, Math.Min(health.Streak.Count, ToDismiss) - ToRest);
            node.Dismissal ??= health.Streak.Count >= ToDismiss ? health.Trouble : null;
        }
        return works ? Verdict.OneTry : Verdict.Open;
    }

    /// <summary>The attempt has finished, or has got to a new checkpoint.</summary>
    public static void OfSuccess(Attempt attempt, bool finished, Func<string, Node?> find)
    {
        var task = attempt.Task;
        attempt.Node.HealthFor(task).Succeed();
        task.NodesLost = 0;
        foreach (var (id, failure) in task.Failures)
        {
            // A checkpoint refutes only a node that has never got as far as one.
            if (find(id) is not { } other || other.HealthFor(task) is var health && !finished && health.Successes > 0)
                continue;
            if (health.Streak.RemoveAll(failed => failed == task.Work.Id) > 0 && ++health.Refuted >= ToRefute)
                other.Dismissal ??= $"it fails tasks that other workers run, with: {failure.Reason}";
        }
    }
}
