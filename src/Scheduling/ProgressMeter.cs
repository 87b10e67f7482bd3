using System.Collections.Immutable;
using System.Diagnostics;
using PercolationActors.Storage.State;
using TaskStatus = PercolationActors.Storage.State.TaskStatus;

namespace PercolationActors.Scheduling;

/// <summary>Tells how far a campaign has come, and from its recent pace how long the rest will take.</summary>
public sealed class ProgressMeter(Schedule schedule)
{
    private const int Listed = 100;
    private const int RestFactor = 30;
    private static readonly TimeSpan Window = TimeSpan.FromMinutes(5);
    private static readonly TimeSpan ShortestWindow = TimeSpan.FromSeconds(2);

    private readonly Queue<(TimeSpan Time, double CostDone)> history = [];
    private (CampaignState? Of, int Done, int Failed, ImmutableArray<PointFailure> Failures) counts;
    private (double Planned, Forecast Further) costs;
    private TimeSpan nextCount;

    /// <param name="exact">Otherwise the counts of a very large campaign may lag, as counting them takes time.</param>
    public CampaignStatus Measure(Plan plan, CampaignState state, TimeSpan now, bool exact = false)
    {
        if (!ReferenceEquals(counts.Of, state) && (exact || now >= nextCount))
        {
            long began = Stopwatch.GetTimestamp();
            Count(plan, state);
            nextCount = now + Stopwatch.GetElapsedTime(began) * RestFactor;
        }
        double costLeft = schedule.Queue.Sum(task => task.CostLeft) + schedule.Attempts.Sum(attempt => attempt.Task.CostLeft);
        var running = schedule.Attempts.Where(attempt => !attempt.Ending).ToList();
        var seconds = SecondsLeft(costLeft, running, now);
        double likely = costs.Planned + costs.Further.Likely;
        var byNode = running.ToLookup(attempt => attempt.Node.Id);
        var nodes = schedule.Nodes.Select(node => node.Report).OrderBy(node => node.Name, StringComparer.Ordinal).ToList();
        return new CampaignStatus(
            plan.Campaign.Name, RunState.Running, plan.Campaign.Points.Length, counts.Done, counts.Failed, running.Count,
            schedule.Queue.Count,
            Progress: likely > 0 ? Math.Clamp((costs.Planned - costLeft) / likely, 0, 1) : 1,
            seconds?.Likely,
            running.Sum(attempt => attempt.BeadStepsPerSecond),
            [
                .. nodes.Select(node => new WorkerStatus(
                    node.Name, node.Cores, byNode[node.NodeId].Count(),
                    byNode[node.NodeId].Sum(attempt => attempt.BeadStepsPerSecond))),
            ],
            [
                .. nodes
                    .SelectMany(node => byNode[node.NodeId].Select(attempt => StatusOf(attempt.Task, node.Name)))
                    .Take(Listed),
            ],
            counts.Failures)
        {
            SecondsLeftLeast = costs.Further.Most > 0 ? seconds?.Least : null,
            SecondsLeftMost = costs.Further.Most > 0 ? seconds?.Most : null,
            FaultyWorkers =
            [
                .. from node in schedule.Nodes.Union(schedule.Dismissed).Where(node => node.TroubleAt(now) is not null)
                    .Take(Listed)
                   select new FaultyWorker(node.Report.Name, node.Dismissal is not null, node.TroubleAt(now)!),
            ],
        };
    }

    private static TaskStatus StatusOf(ScheduledTask task, string node)
    {
        var (soonest, likely, latest) = task.FurtherCost.Select(further => task.Progress * task.Cost / (task.Cost + further));
        return latest < soonest ? new(task.Work.Label, node, likely) { ProgressLeast = latest, ProgressMost = soonest }
            : new(task.Work.Label, node, task.Progress);
    }

    private void Count(Plan plan, CampaignState state)
    {
        costs = plan.Costs(state);
        var settled = plan.Settled(state).ToList();
        var failed = settled.Where(point => point.Failure is not null).ToList();
        counts = (state, settled.Count - failed.Count, failed.Count,
            [.. failed.Take(Listed).Select(p => new PointFailure(p.Point.Id, PointLabel.Of(plan.Campaign, p.Point), p.Failure!))]
        );
    }

    private Forecast? SecondsLeft(double costLeft, List<Attempt> running, TimeSpan now)
    {
        if (schedule.CostDone > 0)
            history.Enqueue((now, schedule.CostDone));
        while (history.Count > 0 && now - history.Peek().Time > Window)
            history.Dequeue();
        if (!history.TryPeek(out var then) || now - then.Time < ShortestWindow || schedule.CostDone == then.CostDone)
            return null;
        double pace = (schedule.CostDone - then.CostDone) / (now - then.Time).TotalSeconds;
        // However many cores there are, the longest task takes its time.
        return Forecast.Of(pick =>
        {
            double longest = running.Select(a => a.Task.CostLeft + pick(a.Task.FurtherCost)).DefaultIfEmpty().Max();
            return Math.Max(costLeft + pick(costs.Further), longest * running.Count) / pace;
        });
    }
}
