using System.Buffers.Binary;
using System.Runtime.InteropServices;
using CsCheck;
using PercolationActors.Formats.Gsd;
using PercolationActors.Formats.Trajectories;

namespace PercolationActors.Storage.Tests.Gsd;

public sealed class GsdReaderTests : IDisposable
{
    private static readonly string Reference = Checkout.PathOf("tests/Reference/hetero.gsd");

    private readonly ScratchFolder scratch = new();
    private readonly byte[] whole = File.ReadAllBytes(Reference);
    private readonly List<string> warnings = [];

    private string Copy => scratch.PathOf("copy.gsd");

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_file_cut_short_gives_its_whole_frames_and_a_warning_or_is_refused()
    {
        var all = Read(whole);
        Assert.Empty(warnings);
        int read = 0, refused = 0;

        Gen.Int[0, whole.Length - 1].Check(length =>
        {
            if (ReadOrRefuse(whole[..length]) is not { } frames)
            {
                refused++;
                return;
            }
            read++;
            Assert.InRange(frames.Count, 1, all.Count - 1);
            Assert.Contains("cut off", Assert.Single(warnings), StringComparison.Ordinal);
            Assert.Equal(all.Take(frames.Count).Select(Numbers), frames.Select(Numbers));
        }, cases: 200);

        Assert.True(read > 0 && refused > 0, $"{read} read, {refused} refused");
    }

    [Fact]
    public void A_mutated_file_gives_frames_or_is_refused_without_a_huge_allocation()
    {
        var header = MemoryMarshal.Read<GsdHeader>(whole);
        var chunks = FirstChunks().Values.ToArray();
        // Most bytes are positions, so aim at those that steer the reader too.
        var place = Gen.OneOf(
            Gen.Int[0, 47],
            Gen.Int[0, 2 * chunks.Length * GsdEntry.Size].Select(offset => (int)header.IndexAt + offset),
            Gen.Int[0, 255].Select(offset => (int)header.NamesAt + offset),
            Gen.Select(Gen.Int[0, chunks.Length - 1], Gen.Int[0, 7], (chunk, offset) => (int)chunks[chunk].Location + offset),
            Gen.Int[0, whole.Length - 1]);
        int read = 0, refused = 0;

        Gen.Select(place, Gen.Byte).Array[1, 3].Check(edits =>
        {
            byte[] bytes = [.. whole];
            foreach (var (at, value) in edits)
                bytes[at] = value;
            long allocated = GC.GetAllocatedBytesForCurrentThread();

            if (ReadOrRefuse(bytes) is { } frames)
            {
                read++;
                Assert.NotEmpty(frames);
            }
            else
            {
                refused++;
            }

            Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - allocated, 0, 32 << 20);
        }, cases: 1500);

        Assert.True(read > 0 && refused > 0, $"{read} read, {refused} refused");
    }

    [Theory]
    [InlineData(0u)]
    [InlineData(3_000_000_000u)]
    public void A_type_id_out_of_range_is_refused(uint beyond)
    {
        var chunks = FirstChunks();
        uint id = (uint)chunks[HoomdSchema.TypeNames].Rows + beyond;
        BinaryPrimitives.WriteUInt32LittleEndian(whole.AsSpan((int)chunks[HoomdSchema.TypeIds].Location + 5 * sizeof(uint)), id);

        var error = Assert.Throws<InputException>(() => Read(whole));

        Assert.Contains($"particle 5 has the type id {id},", error.Message, StringComparison.Ordinal);
    }

    private static long[] Numbers(Frame frame) => [frame.Step, .. frame.Positions.X, .. frame.Positions.Y, .. frame.Positions.Z];

    private static Dictionary<string, GsdEntry> FirstChunks()
    {
        using var file = new GsdFile(Reference);
        return file.NextFrame()!;
    }

    private List<Frame>? ReadOrRefuse(byte[] bytes)
    {
        try
        {
            return Read(bytes);
        }
        catch (InputException error)
        {
            Assert.StartsWith(Copy, error.Message, StringComparison.Ordinal);
            return null;
        }
    }

    private List<Frame> Read(byte[] bytes)
    {
        warnings.Clear();
        File.Delete(Copy);
        File.WriteAllBytes(Copy, bytes);
        using var reader = new GsdReader(Copy, warnings.Add);
        var frames = new List<Frame>();
        while (reader.Read() is { } frame)
            frames.Add(frame);
        return frames;
    }
}
