using Akka.Actor;
using PercolationActors.Actors.Results;
using PercolationActors.Scheduling;
using PercolationActors.Storage.State;

namespace PercolationActors.Actors.Campaigns;

// The supervisor's answers to the nodes' requests.
internal sealed partial class CampaignSupervisor
{
    private readonly HashSet<string> tooSmall = [], dismissed = [];

    private long uncollected;

    private void ServeNodes()
    {
        Command<NodeReport>(Answer);
        Command<ILeasedRequest>(request =>
        {
            if (schedule.Find(request.Lease) is not { Ending: false } attempt)
                Sender.Tell(new Refused());
            else if (request is UploadChunk upload)
                Take(upload, attempt);
            else if (request is DownloadChunk download)
                Give(download, attempt);
            else if (request is TaskFailed failure)
                Fail(attempt, failure.Reason, failure.Certain, Sender);
        });
        Command<ResultWriter.CheckpointRead>(read =>
            read.Request.ReplyTo.Tell(read.Request.Attempt.Transfer.Send(read.Bytes ?? []) ?? (IMessage)new Refused()));
        Command<ResultWriter.OutputsWritten>(Record);
        Command<ResultWriter.OutputUnreadable>(bad => Fail(bad.Output.Attempt, bad.Reason, certain: false, bad.Output.ReplyTo));
        Command<ResultWriter.FrameUnreadable>(bad => FailUnlessOver(bad.Frame, bad.Reason));
    }

    private void Answer(NodeReport report)
    {
        // Until the queue is filled, a task that a node still holds would look unknown, and be dropped.
        if (lifecycle == Lifecycle.Opening)
        {
            Sender.Tell(new Orders(Phase.Running, [], []));
            return;
        }
        var phase =
            closed?.Status.State == RunState.Finished ? Phase.Finished
            : stopAskedAt is null ? Phase.Running
            : Phase.Paused;
        bool isNew = !schedule.Knows(report.NodeId) && phase == Phase.Running;
        var orders = schedule.Answer(report, phase, clock.Elapsed);
        Sender.Tell(orders);
        if (run.Options.Network.Listen is not null && (isNew || report.Leaving))
            run.Observer.Note($"{report.Name} {(report.Leaving ? "has left" : $"has joined with {report.Cores} core(s)")}.");
        if (orders is { Phase: Phase.Running, Start: [] } && schedule.MemoryLacking(report) is { } least
            && tooSmall.Add(report.NodeId))
        {
            run.Observer.Warn($"{report.Name} has {report.FreeMemory / 1e9:0.###} GB of memory, " +
                $"too little for any waiting task; they need {least / 1e9:0.###} GB or more.");
        }
        if (orders.Dismissal is { } reason && dismissed.Add(report.NodeId))
            run.Observer.Warn($"{report.Name} is dismissed: {reason}");
        if (phase == Phase.Paused)
            CloseIfDone();
    }

    private void DropSilentNodes()
    {
        var (silent, fatal) = schedule.DropNodesSilentSince(lastTick - run.NodeSilence);
        foreach (var node in silent)
            run.Observer.Warn($"Lost {node.Report.Name}; its tasks go on from their last checkpoints.");
        foreach (var attempt in fatal)
        {
            Conclude(attempt, Verdict.Certain, ActorRefs.Nobody,
                $"{attempt.Task.NodesLost} workers in a row died while they ran it, the last ones with no other task. "
                + $"Look in the log of {attempt.Node.Report.Name} for a lack of memory or a driver's crash, "
                + "and then use --retry-failed");
        }
    }

    private void Take(UploadChunk chunk, Attempt attempt)
    {
        bool taken = attempt.Transfer.TryAdd(chunk, out var whole);
        // Left alone, the runtime frees the copies of large uploads so late that memory passes its bound.
        if (taken && run.Options.Network.Listen is not null && (uncollected += chunk.Bytes.Length) > run.TransferBytes / 4)
        {
            uncollected = 0;
            GC.Collect();
        }
        if (!taken)
        {
            Sender.Tell(new Refused());
        }
        else if (whole is null)
        {
            Sender.Tell(new Accepted());
        }
        else if (chunk.Kind == UploadKind.Checkpoint)
        {
            schedule.Saved(attempt);
            writer.Forward(new ResultWriter.WriteCheckpoint(attempt.Task.Work.Id, whole));
        }
        else if (chunk.Kind == UploadKind.Frame)
        {
            writer.Tell(new ResultWriter.WriteFrame(attempt, whole, Sender));
        }
        else
        {
            attempt.Ending = true;
            schedule.Advance(attempt, progress: 1, beadStepsPerSecond: 0);
            writer.Tell(new ResultWriter.WriteOutput(attempt, whole, Sender));
        }
    }

    private void Give(DownloadChunk chunk, Attempt attempt)
    {
        if (chunk.Offset != 0)
        {
            Sender.Tell(attempt.Transfer.Next(chunk.Offset) ?? (IMessage)new Refused());
            return;
        }
        var work = attempt.Task.Work;
        if (!attempt.Transfer.TryBegin(Footprint.CheckpointBytes(work)))
        {
            Sender.Tell(new Refused());
            return;
        }
        var from = (work as SimulationWork)?.Saved(state, checkpointSteps)?.Part ?? work.Parts().First();
        writer.Tell(new ResultWriter.ReadCheckpoint(attempt, SimulationWork.IdOf(from), state.PartAt(from)?.Checkpoint, Sender));
    }

    private void Record(ResultWriter.OutputsWritten written) => Decide(new RecordParts(written.Parts), _ =>
    {
        foreach (var (attempt, replyTo) in written.Senders)
        {
            schedule.Finish(attempt, succeeded: true);
            var precursors = (attempt.Task.Work as SimulationWork)?.Precursors ?? [];
            foreach (string id in precursors.Select(precursor => SimulationWork.IdOf(precursor.Part))
                .Append(attempt.Task.Work.Id))
            {
                if (checkpointSteps.Remove(id) || attempt.Task.HasCheckpoint)
                    writer.Tell(new ResultWriter.DeleteCheckpoints(id));
            }
            replyTo.Tell(new Accepted());
        }
        Enqueue(written.Parts.SelectMany(part => plan.Unlocked(state, part.Id.Key)));
        CloseIfDone();
    });

    private void FailUnlessOver(ResultWriter.WriteFrame frame, string reason)
    {
        if (schedule.Find(frame.Attempt.Lease) is { Ending: false } attempt)
            Fail(attempt, reason, certain: false, frame.ReplyTo);
        else
            frame.ReplyTo.Tell(new Refused());
    }

    private void Fail(Attempt attempt, string reason, bool certain, IActorRef replyTo)
    {
        // A lone run has no other node to turn to, so every failure is the task's.
        var verdict = run.Options.Network.Listen is not null ? schedule.Judge(attempt, reason, certain, clock.Elapsed)
            : certain ? Verdict.Certain : Verdict.OneTry;
        Conclude(attempt, verdict, replyTo, reason);
    }

    private void Conclude(Attempt attempt, Verdict verdict, IActorRef replyTo, string reason)
    {
        void End(bool again)
        {
            string where = run.Options.Network.Listen is null || !again ? "" : $" after failing on {attempt.Node.Report.Name}";
            run.Observer.Warn($"{attempt.Task.Work.Label} {(again ? "will be tried again" : "failed")}{where}: {reason}");
            if (again)
                schedule.Requeue(attempt);
            else
                schedule.Finish(attempt, succeeded: false);
            replyTo.Tell(new Accepted());
            CloseIfDone();
        }

        attempt.Ending = true;
        if (verdict == Verdict.Open)
            End(again: true);
        else
            Decide(new RecordFailure(attempt.Task.Work, reason, verdict == Verdict.Certain), events =>
                End(events[0] is TaskCrashed));
    }
}
