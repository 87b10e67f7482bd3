using System.Collections.Immutable;
using PercolationActors.Scheduling;

namespace PercolationActors.Actors.Protocol;

/// <summary>
/// A worker's first word. This and <see cref="Welcome"/> never change, so that any two versions can name each other.
/// </summary>
internal sealed record Hello(string Version) : IMessage;

/// <param name="Term">Differs each time a coordinator takes the campaign; null from one that does not hold it.</param>
/// <param name="Others">The coordinators that it knows of.</param>
internal sealed record Welcome(string Version, string Address, string? Term, ImmutableArray<string> Others) : IMessage;

/// <summary>Stands for <see cref="Orders"/> that would not fit one Akka message.</summary>
internal sealed record LongAnswer(int Total) : IMessage
{
    public async Task<Orders?> FetchAsync(Func<IRequest, Task<IMessage>> ask) =>
        await Chunk.GatherAsync(async offset => await ask(new FetchAnswer(offset))) is { } whole && whole.Length == Total
            ? (Orders?)MessageSerializer.Decode(whole, typeof(Orders))
            : null;
}

internal sealed record FetchAnswer(int Offset) : IRequest;
