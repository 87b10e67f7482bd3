using System.Collections.Immutable;
using System.Diagnostics;
using Akka.Actor;
using PercolationActors.Actors.Campaigns;
using PercolationActors.Formats.Gsd;
using PercolationActors.Scheduling;
using PercolationActors.Storage.State;

namespace PercolationActors.Actors.Results;

/// <summary>With its table writer, the only writer of the results folder. It answers once the bytes are on disk.</summary>
internal sealed class ResultWriter : ReceiveActor, IDisposable
{
    private static readonly TimeSpan StatusEvery = TimeSpan.FromSeconds(1);

    private readonly CampaignRun run;
    private readonly CheckpointStore checkpoints;
    private readonly ResultLog log;
    private readonly List<Part> unflushedParts = [];
    private readonly List<(Attempt, IActorRef)> unflushedSenders = [];
    private long statusWrittenAt;

    public ResultWriter(CampaignRun run)
    {
        this.run = run;
        checkpoints = new CheckpointStore(run.Folder.Checkpoints, run.Folder.Fence);
        log = new ResultLog(run.Folder.ResultLogs);
        var tables = Context.ActorOf(TableWriter.Props(run), "tables");

        Receive<Open>(_ =>
        {
            run.Folder.RemoveLeftovers();
            Sender.Tell(new Opened(checkpoints.Steps(), run.Folder.HasCampaign));
        });
        Receive<KeepCampaign>(_ => run.Folder.KeepCampaign(run.Plan.Campaign));
        Receive<WriteCheckpoint>(write =>
        {
            using var upload = write.Upload;
            checkpoints.Save(write.TaskId, upload.Bytes);
            Sender.Tell(new Accepted());
        });
        Receive<ReadCheckpoint>(read => Sender.Tell(new CheckpointRead(read, Newest(read))));
        Receive<DeleteCheckpoints>(delete => checkpoints.Delete(delete.TaskId));
        Receive<WriteFrame>(Put);
        Receive<WriteOutput>(Append);
        Receive<Flush>(_ => FlushLog());
        Receive<Update>(update =>
        {
            if (update.Status.State == RunState.Running && Stopwatch.GetElapsedTime(statusWrittenAt) >= StatusEvery)
                WriteStatus(update.Status);
            tables.Tell(update);
        });
        Receive<DamagedResults>(damaged => Context.Parent.Tell(damaged));
        Receive<Closed>(closed =>
        {
            WriteStatus(closed.Status);
            Context.Parent.Tell(closed);
        });
    }

    public static Props Props(CampaignRun run) =>
        Akka.Actor.Props.Create(() => new ResultWriter(run)).WithDispatcher(ActorSystems.OwnThread);

    protected override SupervisorStrategy SupervisorStrategy() => new OneForOneStrategy(_ => Directive.Escalate);

    public void Dispose() => log.Dispose();

    protected override void PostStop() => Dispose();

    private void WriteStatus(CampaignStatus status)
    {
        status.Write(run.Folder);
        statusWrittenAt = Stopwatch.GetTimestamp();
    }

    private byte[]? Newest(ReadCheckpoint read)
    {
        var work = read.Attempt.Task.Work;
        foreach (string id in new[] { work.Id, read.TaskId }.Distinct())
        {
            if (checkpoints.Load(id, run.Observer.Warn) is { } rolling)
                return rolling;
        }
        if (read.Final is null)
            return null;
        try
        {
            using var reader = new ResultLogReader(run.Folder.ResultLogs);
            byte[] final = reader.Read(read.Final);
            Checkpoint.VerifiedStep(final);
            return final;
        }
        catch (InvalidDataException error)
        {
            run.Observer.Warn($"{work.Label}: {error.Message}; starting it again, which gives the same numbers.");
            return null;
        }
    }

    private TrajectoryFile? TrajectoryOf(Attempt attempt) =>
        attempt.Task.Work is SimulationWork { Md.TrajectoryEvery: not null } work
            ? new TrajectoryFile(
                run.Folder.Trajectory(work.Part.PointId, work.Part.First), work.System, work.Md, run.Folder.Fence,
                run.Observer.Warn)
            : null;

    private void Put(WriteFrame write)
    {
        using var upload = write.Upload;
        run.Folder.Fence();
        try
        {
            var file = TrajectoryOf(write.Attempt)
                ?? throw new InvalidDataException("a frame came for a task that has no trajectory");
            file.Put(FrameFormat.Decode(upload.Bytes));
            write.ReplyTo.Tell(new Accepted());
        }
        catch (InvalidDataException error)
        {
            Sender.Tell(new FrameUnreadable(write, error.Message));
        }
    }

    private void Append(WriteOutput write)
    {
        using var upload = write.Upload;
        run.Folder.Fence();
        try
        {
            var output = TaskOutput.Decode(upload.Bytes);
            var ids = write.Attempt.Task.Work.Parts().ToList();
            var results = Array.ConvertAll(output.Results, ResultFormat.Decode);
            if (results.Length != ids.Count)
                throw new InvalidDataException($"{results.Length} results came for {ids.Count} parts");
            TrajectoryOf(write.Attempt)?.Finish();
            var checkpoint = output.FinalCheckpoint.Length > 0 ? log.Append(output.FinalCheckpoint) : null;
            unflushedParts.AddRange(
                ids.Select((id, i) =>
                    write.Attempt.Task.Work.Describe(id, results[i], log.Append(output.Results[i]), checkpoint)));
        }
        catch (InvalidDataException error)
        {
            Sender.Tell(new OutputUnreadable(write, error.Message));
            return;
        }
        // The flush queues behind the outputs that have already arrived, so one serves them all.
        if (unflushedSenders.Count == 0)
            Self.Tell(new Flush());
        unflushedSenders.Add((write.Attempt, write.ReplyTo));
    }

    private void FlushLog()
    {
        log.Flush();
        Context.Parent.Tell(new OutputsWritten([.. unflushedParts], [.. unflushedSenders]));
        unflushedParts.Clear();
        unflushedSenders.Clear();
    }

    public sealed record Open;

    public sealed record Opened(Dictionary<string, long> CheckpointSteps, bool HasCampaign);

    public sealed record KeepCampaign;

    public sealed record WriteCheckpoint(string TaskId, Upload Upload);

    /// <param name="TaskId">Whose checkpoints will do if the task has none of its own.</param>
    /// <param name="Final">The last checkpoint of a shorter run of the same replica.</param>
    public sealed record ReadCheckpoint(Attempt Attempt, string TaskId, LogEntry? Final, IActorRef ReplyTo);

    public sealed record CheckpointRead(ReadCheckpoint Request, byte[]? Bytes);

    public sealed record DeleteCheckpoints(string TaskId);

    public sealed record WriteFrame(Attempt Attempt, Upload Upload, IActorRef ReplyTo);

    public sealed record FrameUnreadable(WriteFrame Frame, string Reason);

    public sealed record WriteOutput(Attempt Attempt, Upload Upload, IActorRef ReplyTo);

    public sealed record OutputsWritten(ImmutableArray<Part> Parts, ImmutableArray<(Attempt Attempt, IActorRef ReplyTo)> Senders);

    public sealed record OutputUnreadable(WriteOutput Output, string Reason);

    /// <summary>
    /// Brings the status and the tables up to date. One with a run that has ended is answered with <see cref="Closed"/>.
    /// </summary>
    public sealed record Update(Plan Plan, CampaignState State, CampaignStatus Status);

    public sealed record Closed(CampaignStatus Status);

    private sealed record Flush;
}
