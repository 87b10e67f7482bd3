using Akka.Actor;
using PercolationActors.Kernels;
using PercolationActors.Scheduling;
using PercolationActors.Storage.State;

namespace PercolationActors.Actors.Nodes;

/// <summary>What a node gives each of its tasks.</summary>
internal sealed record TaskContext(Assignment Assignment, ICoordinatorLink Link, EngineChoice Engine, IActorRef Analysts);

/// <summary>One attempt at a task. It stops when the coordinator has its output or its failure.</summary>
internal abstract class TaskActor : ReceiveActor, IDisposable
{
    private readonly CancellationTokenSource stopped = new();
    private bool ending;

    protected TaskActor(TaskContext task)
    {
        TaskClient = new TaskClient(task.Link, task.Assignment.Lease, stopped.Token);
        Receive<Status.Failure>(failure => Fail(failure.Cause.GetBaseException()));
    }

    protected TaskClient TaskClient { get; }

    protected CancellationToken Stopped => stopped.Token;

    public void Dispose()
    {
        stopped.Cancel();
        stopped.Dispose();
    }

    /// <summary>Frees the task's memory. It may be called twice.</summary>
    protected virtual void Release()
    {
    }

    protected void Complete(TaskOutput output) => End(TaskClient.UploadAsync(UploadKind.Output, output.Encode()));

    /// <summary>Gives the core back at once, and stops when the last delivery is made.</summary>
    protected void End(Task delivery)
    {
        ending = true;
        Release();
        Context.Parent.Tell(new NodeSupervisor.CoreFreed());
        delivery.PipeTo(Self, success: () => PoisonPill.Instance, failure: _ => PoisonPill.Instance);
    }

    protected override bool AroundReceive(Receive receive, object message)
    {
        try
        {
            return ending || base.AroundReceive(receive, message);
        }
        catch (Exception error)
        {
            Fail(error);
            return true;
        }
    }

    protected override void PostStop()
    {
        Release();
        Dispose();
    }

    private void Fail(Exception error) => End(TaskClient.ReportFailureAsync(error.Message, certain: error is BlowUpException));

    /// <summary>Save what can be saved, and stop.</summary>
    public sealed record Suspend;
}
