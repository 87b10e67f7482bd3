using System.Collections.Frozen;
using System.Runtime.Serialization;
using System.Text.Json;
using Akka.Actor;
using Akka.Serialization;
using PercolationActors.Scheduling;
using PercolationActors.Storage;

namespace PercolationActors.Actors.Protocol;

/// <summary>JSON under versioned manifests. Only the types listed here can be built from stored or received bytes.</summary>
internal sealed class MessageSerializer(ExtendedActorSystem system) : SerializerWithStringManifest(system)
{
    public static FrozenDictionary<string, Type> Types { get; } = new Dictionary<string, Type>
    {
        ["campaign-accepted.1"] = typeof(CampaignAccepted),
        ["term-began.1"] = typeof(TermBegan),
        ["parts-stored.1"] = typeof(PartsStored),
        ["task-crashed.1"] = typeof(TaskCrashed),
        ["parts-failed.1"] = typeof(PartsFailed),
        ["failures-cleared.1"] = typeof(FailuresCleared),
        ["parts-lost.1"] = typeof(PartsLost),
        ["points-chosen.1"] = typeof(PointsChosen),
        ["hello.1"] = typeof(Hello),
        ["welcome.1"] = typeof(Welcome),
        ["long-answer.1"] = typeof(LongAnswer),
        ["fetch-answer.1"] = typeof(FetchAnswer),
        ["node-report.1"] = typeof(NodeReport),
        ["orders.1"] = typeof(Orders),
        ["upload-chunk.1"] = typeof(UploadChunk),
        ["download-chunk.1"] = typeof(DownloadChunk),
        ["chunk.1"] = typeof(Chunk),
        ["task-failed.1"] = typeof(TaskFailed),
        ["accepted.1"] = typeof(Accepted),
        ["refused.1"] = typeof(Refused),
    }.ToFrozenDictionary();

    private static readonly FrozenDictionary<Type, string> Manifests = Types.ToFrozenDictionary(
        entry => entry.Value,
        entry => entry.Key);

    public override int Identifier => 7301;

    public static byte[] Encode(object message) => JsonSerializer.SerializeToUtf8Bytes(message, message.GetType(), Json.Options);

    public static object? Decode(byte[] bytes, Type type) => JsonSerializer.Deserialize(bytes, type, Json.Options);

    public override string Manifest(object o) => Manifests[o.GetType()];

    public override byte[] ToBinary(object obj) => Encode(obj);

    public override object FromBinary(byte[] bytes, string manifest) =>
        (Types.TryGetValue(manifest, out var type) ? Decode(bytes, type) : null)
        ?? throw new SerializationException($"'{manifest}' is not a message of this version of percolate.");
}
