using Akka.Actor;
using PercolationActors.Storage.State;

namespace PercolationActors.Actors.Nodes;

/// <summary>
/// Runs a batch of graph realizations, or of theory, on a thread of its own. Asked to stop, it drops the batch.
/// </summary>
internal sealed class BatchActor : TaskActor
{
    private const double ProgressStep = 0.1;

    private readonly BatchWork work;

    public BatchActor(TaskContext task) : base(task)
    {
        work = (BatchWork)task.Assignment.Work;
        Receive<TaskOutput>(Complete);
        Receive<Suspend>(_ => End(Task.CompletedTask));
    }

    public static Props Props(TaskContext task) => Akka.Actor.Props.Create(() => new BatchActor(task));

    protected override void PreStart()
    {
        var (self, node, cancel) = (Self, Context.Parent, Stopped);
        double reported = 0;
        void Progress(double done)
        {
            if (done >= reported + ProgressStep)
                node.Tell(new NodeSupervisor.Advanced(reported = done, BeadStepsPerSecond: 0), self);
        }
        Task.Factory.StartNew(
            () => new TaskOutput(Array.ConvertAll(work.Run(Progress, cancel), ResultFormat.Encode), FinalCheckpoint: []),
            cancel, TaskCreationOptions.LongRunning, TaskScheduler.Default).PipeTo(self);
    }
}
