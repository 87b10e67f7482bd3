using System.Runtime.Serialization;
using System.Text;
using PercolationActors.Actors.Protocol;
using PercolationActors.Scheduling;

namespace PercolationActors.Actors.Tests;

public sealed class MessageTests
{
    private static readonly MessageSerializer Serializer = new(null!);

    private static IMessage[] OneOfEach()
    {
        var plan = Given.Plan();
        var work = (SimulationWork)plan.Missing(CampaignState.Empty).First();
        var lease = new Lease(work.Id, 7);
        return
        [
            new CampaignAccepted(plan.Campaign.Values),
            new PartsStored([Given.PartOf(work)]),
            new TaskCrashed(work.Id),
            new PartsFailed([new FailedPart(work.Part, "it \"blew\" up")]),
            new FailuresCleared(),
            new TermBegan(),
            new PointsChosen([new Choice("line", 0.1 + 0.2, 4)]),
            new Hello("1.2.3"),
            new Welcome("1.2.3", "host:1", "term", ["other:2"]),
            new LongAnswer(9),
            new FetchAnswer(3),
            new PartsLost([work.Part]),
            new NodeReport("id", "name", 3, 2, 1, 1L << 40, [new TaskReport(lease, 0.1, 1e8)]),
            new Orders(
                Phase.Paused,
                [.. Given.AllMethods().Foreseen.Select(task => new Assignment(lease, task, true, TimeSpan.FromSeconds(60)))],
                [lease]) { Move = [lease], Dismissal = "why" },
            new UploadChunk(lease, UploadKind.Output, 0, 2, [1, 2]),
            new DownloadChunk(lease, 5),
            new Chunk(2, [1, 2]),
            new TaskFailed(lease, "why", true),
            new Accepted(),
            new Refused(),
        ];
    }

    [Fact]
    public void Every_message_survives_a_round_trip()
    {
        var messages = OneOfEach();

        Assert.Equal(MessageSerializer.Types.Keys.Order(), messages.Select(Serializer.Manifest).Order());
        foreach (var message in messages)
            Assert.Equivalent(
                message, Serializer.FromBinary(Serializer.ToBinary(message), Serializer.Manifest(message)), strict: true);
    }

    [Fact]
    public void Every_message_type_has_a_manifest() =>
        Assert.Equal(
            new[] { typeof(IMessage), typeof(Orders), typeof(Hello) }.SelectMany(type => type.Assembly.GetTypes())
                .Where(type => type.IsAssignableTo(typeof(IMessage)) && type.IsClass)
                .Select(type => type.Name)
                .Order(),
            MessageSerializer.Types.Values.Select(type => type.Name).Order());

    [Fact]
    public void No_other_type_can_be_named() =>
        Assert.Throws<SerializationException>(() => Serializer.FromBinary(Encoding.UTF8.GetBytes("{}"), "System.IO.FileInfo"));

    [Fact]
    public void A_full_chunk_fits_a_frame()
    {
        byte[] bytes = new byte[Chunk.Size];
        new Random(1).NextBytes(bytes);

        Assert.InRange(
            Serializer.ToBinary(new UploadChunk(new Lease("task", 1), UploadKind.Checkpoint, 0, 1, bytes)).Length, Chunk.Size,
            100_000);
    }
}
