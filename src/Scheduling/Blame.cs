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

    /// <summary>Failures in a row after which a node rests, and rests after which it is dismissed.</summary>
    private const int ToRest = 3, MostRests = 6;

    /// <summary>Tasks of its streak that other nodes have run, after which it is dismissed.</summary>
    private const int ToRefute = 2;

    /// <summary>It doubles each time, so a lone faulty node goes after about five minutes.</summary>
    private static readonly TimeSpan FirstRest = TimeSpan.FromSeconds(5);

    /// <summary>The caller then ends the task, or queues it again.</summary>
    /// <param name="repeats">Whether the node takes it for a failure that another try would repeat, such as a blow-up.</param>
    public static Verdict OfFailure(Attempt attempt, string reason, bool repeats, IEnumerable<Node> nodes, TimeSpan now)
    {
        var (task, node) = (attempt.Task, attempt.Node);
        var health = node.HealthFor(task);
        var earlier = task.Failures.GetValueOrDefault(node.Id);
        // Faulty hardware does not fail twice at the very same step, though a faulty driver may.
        bool confirmed = repeats && task.Failures.Values.Any(failure => failure.Reason == reason);
        int successesBefore = earlier?.Successes ?? health.Successes;
        task.Failures[node.Id] = new(reason, repeats, successesBefore);
        var proven = nodes.Where(other => other.Dismissal is null && other.HealthFor(task).Successes > 0)
            .ToLookup(other => task.Failures.ContainsKey(other.Id));
        bool Fits(Node other) => other.Attempts.Count > 0 || task.MemoryBytes <= other.Report.FreeMemory;
        if (confirmed && (proven[true].Any() || !proven[false].Any(Fits)))
        {
            health.Streak.RemoveAll(id => id == task.Work.Id);
            return Verdict.Certain;
        }

        bool works = health.Successes > 0 && health.Streak.Append(task.Work.Id).Distinct().Count() < ToRest;
        if (health.Successes > successesBefore || works && health.Streak.Contains(task.Work.Id) || proven[true].Count() > 1)
            return Verdict.OneTry;

        health.Streak.Add(task.Work.Id);
        // A first blow-up is tried again at once, and is then most likely confirmed. Tasks that ran together cause one rest.
        if (health.Streak.Count >= ToRest && (!repeats || earlier is not null) && now >= health.RestsUntil)
        {
            health.Trouble = $"it failed {health.Streak.Count} times in a row, the last time with: {reason}";
            health.RestsUntil = now + FirstRest * Math.Pow(2, Math.Min(health.Rests, MostRests));
            node.Dismissal ??= ++health.Rests > MostRests ? health.Trouble : null;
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
            // A checkpoint refutes only a node that has never got as far as one, and no blow-up, which may be still to come.
            if (find(id) is not { } other)
                continue;
            var health = other.HealthFor(task);
            if (!finished && (health.Successes > 0 || failure.Repeats))
                continue;
            if (health.Streak.RemoveAll(failed => failed == task.Work.Id) > 0 && ++health.Refuted >= ToRefute)
                other.Dismissal ??= $"it fails tasks that other workers run, with: {failure.Reason}";
        }
    }
}
