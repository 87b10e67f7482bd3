using PercolationActors.Scheduling;

namespace PercolationActors.Actors.Tests;

public sealed class ChunkTests
{
    [Theory]
    [InlineData(0, 1)]
    [InlineData(Chunk.Size, 1)]
    [InlineData(2 * Chunk.Size + 1, 3)]
    public async Task Chunks_are_gathered_into_their_whole(int length, int questions)
    {
        byte[] whole = new byte[length];
        new Random(1).NextBytes(whole);
        int asked = 0;

        byte[]? gathered = await GatherAsync(offset =>
        {
            asked++;
            return Chunk.Of(whole, offset);
        });

        Assert.Equal(whole, gathered);
        Assert.Equal(questions, asked);
    }

    [Fact]
    public async Task Silence_a_refusal_or_a_chunk_of_another_whole_gives_nothing()
    {
        IMessage?[] seconds = [null, new Refused(), Chunk.Of(new byte[3 * Chunk.Size], Chunk.Size)];
        foreach (var second in seconds)
            Assert.Null(await GatherAsync(offset => offset == 0 ? Chunk.Of(new byte[2 * Chunk.Size], 0) : second));
    }

    private static Task<byte[]?> GatherAsync(Func<int, IMessage?> answer) =>
        Chunk.GatherAsync(offset => Task.FromResult(answer(offset)));
}
