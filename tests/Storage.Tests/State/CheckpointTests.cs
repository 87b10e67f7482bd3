using CsCheck;
using PercolationActors.Storage.State;

namespace PercolationActors.Storage.Tests.State;

public sealed class CheckpointTests
{
    private static Checkpoint At(long step) =>
        new(
            new BeadState(
                step, new Snapshot(Box.Cube(12.5), [1, 2], [3, 4], [5, uint.MaxValue]), [0.1f, 0.2f], [0.3f, 0.4f],
                [0.5f, -0.6f])
            { Catalyst = step > 0 ? new([1, 0], [new([2.5, 0], [40, 0], [1L << 35, 7])]) : null },
            new PartResult(
                [
                    new Sample(new NetworkCounts(9, 8, 7, 6, 1L << 40, 4, 3, 2), 0.25, 0.5)
                    {
                        Time = 25,
                        RgA = 6.4,
                        RgB = 3.3,
                        CrowdedStickers = 1,
                        SurvivingBonds = 5,
                        Thermo = new Thermo(1.01, -3, 0.2),
                    },
                    new Sample(new NetworkCounts(1, 0, 1, 1, 1, 0, 0, null), null, null),
                ],
                [new SizeCount(1, 7), new SizeCount(6, 1L << 33)])
            {
                Backend = "cpu",
                ReachedP = 0.4,
                Distribution = [0.5, 1e-300],
                Onsets = [new Onsets(Criterion.Largest3Pct, [0.2, double.PositiveInfinity], [new SizeCount(2, 3)])],
            },
            [new StickerBond(0, 1)]);

    [Theory]
    [InlineData(-17)]
    [InlineData(5)]
    public void It_survives_a_round_trip(long step) =>
        Assert.Equivalent(At(step), Checkpoint.Decode(At(step).Encode()), strict: true);

    [Fact]
    public void Any_flipped_bit_or_cut_is_noticed()
    {
        byte[] whole = At(5).Encode();
        Gen.Select(Gen.Int[0, whole.Length - 1], Gen.Int[0, 7]).Check((index, bit) =>
        {
            byte[] flipped = [.. whole];
            flipped[index] ^= (byte)(1 << bit);
            Assert.Throws<InvalidDataException>(() => Checkpoint.Decode(flipped));
            Assert.Throws<InvalidDataException>(() => Checkpoint.Decode(whole[..index]));
        });
    }

    [Fact]
    public void A_damaged_one_gives_way_to_the_one_before_and_does_not_replace_it()
    {
        using var scratch = new ScratchFolder();
        var store = new CheckpointStore(scratch.Root);
        var warnings = new List<string>();
        void Damage() => File.WriteAllText(scratch.PathOf("task.checkpoint"), "torn");
        foreach (long step in new[] { 1, 2, 3 })
            store.Save("task", At(step).Encode());
        Assert.Equal(3, store.Steps()["task"]);

        Damage();
        Assert.Equal(2, Checkpoint.VerifiedStep(store.Load("task", warnings.Add)!));
        store.Save("task", At(4).Encode());
        Damage();

        Assert.Equal(2, Checkpoint.VerifiedStep(store.Load("task", warnings.Add)!));
        Assert.Equal(2, warnings.Count);
    }
}
