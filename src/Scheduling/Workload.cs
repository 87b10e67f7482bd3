using PercolationActors.Kernels;

namespace PercolationActors.Scheduling;

/// <summary>What a campaign costs from its start.</summary>
public sealed class Workload
{
    private const double ThreadEfficiency = 0.85;

    /// <summary>Starting the actors and the journal, and writing the first tables.</summary>
    private const double OpeningSeconds = 2.5;

    private readonly IReadOnlyList<WorkItem> tasks;

    public Workload(Plan plan) => tasks = plan.Foreseen;

    public Forecast BeadSteps => Forecast.Of(pick => TasksAt(pick).OfType<SimulationWork>().Sum(work => work.BeadSteps()));

    public long DiskBytes => long.CreateSaturating(tasks.Sum(work => (double)Footprint.Of(work).DiskBytes));

    public static Workload Of(Campaign campaign) => new(new Plan(campaign));

    /// <summary>The seed of a system's first replica.</summary>
    public static ulong SeedOf(Campaign campaign, PolymerSystem system) => SimulationWork.SeedOf(system, campaign.Seed, 0);

    /// <summary>With the largest tasks running side by side.</summary>
    public long MemoryBytes(int cores) =>
        tasks.Select(work => Footprint.Of(work).MemoryBytes).OrderDescending().Take(Math.Max(cores, 1)).Sum();

    /// <summary>Wall time on this machine, from a short measurement.</summary>
    public Forecast EstimateSeconds(NodeOptions node)
    {
        var speed = new SpeedSurvey(tasks.OfType<SimulationWork>(), node.Engine);
        return Forecast.Of(pick => Seconds(TasksAt(pick), speed, node));
    }

    public void RequireFit(long memoryBytes)
    {
        if (tasks.MaxBy(work => Footprint.Of(work).MemoryBytes) is { } largest
            && Footprint.Of(largest).MemoryBytes is var needed && needed > memoryBytes)
        {
            throw new InputException(
                $"{largest.Label} needs about {needed / 1e9:0.##} GB of memory, and this process may use " +
                $"{memoryBytes / 1e9:0.##} GB. Make the system smaller, or ask for more memory.");
        }
    }

    private static double Seconds(IEnumerable<WorkItem> tasks, SpeedSurvey speed, NodeOptions node)
    {
        int cores = Math.Max(node.Cores, 1);
        var busyUntil = new PriorityQueue<WorkItem?, double>(Enumerable.Repeat(((WorkItem?)null, 0.0), cores));
        foreach (
            var (work, seconds) in tasks
                .Select(work => (work, work is SimulationWork md ? speed.Seconds(md) : work.Cost()))
                .OrderByDescending(t => t.Item2))
        {
            busyUntil.TryDequeue(out _, out double free);
            busyUntil.Enqueue(work, free + seconds);
        }
        // Once the first core runs dry, the rest of the work is shared out as far as it can be.
        var ends = busyUntil.UnorderedItems.ToList();
        double dry = ends.Min(core => core.Priority);
        var (last, end) = ends.MaxBy(core => core.Priority);
        int threads = node.Engine.Backend == Backend.Cpu ? Math.Min(cores, last is null ? 1 : Footprint.Of(last).UsefulThreads)
            : 1;
        double tail =
            threads == 1
                ? end - dry
                : Math.Max((end - dry) / threads, ends.Average(core => core.Priority) - dry) / ThreadEfficiency;
        return OpeningSeconds + dry + tail;
    }

    /// <summary>With each automatic run at one of the lengths that it may have.</summary>
    private IEnumerable<WorkItem> TasksAt(Func<Forecast, double> pick) =>
        tasks.Select(work =>
            work is SimulationWork { Forecast: { } samples } md ? md with { Samples = (int)pick(samples) } : work);
}
