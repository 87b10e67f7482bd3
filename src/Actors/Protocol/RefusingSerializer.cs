using System.Runtime.Serialization;
using Akka.Actor;
using Akka.Configuration;
using Akka.Serialization;

namespace PercolationActors.Actors.Protocol;

/// <summary>Takes the place of Akka's general serializers, whose ids are then unknown on the wire.</summary>
internal sealed class RefusingSerializer(ExtendedActorSystem system) : Serializer(system)
{
    /// <summary>Akka calls this one in place of a serializer that has settings.</summary>
    public RefusingSerializer(ExtendedActorSystem system, Config settings) : this(system)
    {
    }

    public override int Identifier => 7300;

    public override bool IncludeManifest => false;

    public override byte[] ToBinary(object obj) =>
        throw new SerializationException($"{obj.GetType().Name} is not one of percolate's messages.");

    public override object FromBinary(byte[] bytes, Type type) =>
        throw new SerializationException("That is not one of percolate's messages.");
}
