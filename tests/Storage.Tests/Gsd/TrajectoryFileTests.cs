using PercolationActors.Formats.Gsd;
using PercolationActors.Formats.Trajectories;

namespace PercolationActors.Storage.Tests.Gsd;

public sealed class TrajectoryFileTests
{
    private static readonly MdSettings Md =
        MdSettings.Fixed(0.005, equilibrate: 1, collect: 3, sampleEvery: 1).With(MdKeys.TrajectoryEvery, 1);

    [Theory]
    [InlineData(Binding.Homo, 1)]
    [InlineData(Binding.Homo, 4)]
    [InlineData(Binding.Hetero, 4)]
    public void Side_beads_and_stars_are_read_back_as_they_were_written(Binding binding, int arms)
    {
        using var scratch = new ScratchFolder();
        bool homo = binding == Binding.Homo;
        // No float holds this edge.
        var system = new PolymerSystem(binding, 12.3, 6, 0, BondModel.Fene,
            [new("A", "SLLSLS", 3, Side.A, arms), new("B", "LSL", 2, homo ? Side.A : Side.B)]);
        var (topology, random) = (Topology.Of(system), new Random(1));
        uint[] Axis() => [0, uint.MaxValue, .. topology.Kinds.Skip(2).Select(_ => (uint)random.NextInt64())];
        Snapshot[] written = [.. Enumerable.Range(0, 3).Select(_ => new Snapshot(Box.Cube(system.Box), Axis(), Axis(), Axis()))];
        var file = new TrajectoryFile(scratch.PathOf("a.gsd"), system, Md, fence: () => { }, warn: Assert.Fail);
        foreach (var (index, positions) in written.Index())
            file.Put(new TrajectoryFrame(Md.StepOfFrame(index), positions, ChainHeads.Follow([], topology, positions)));

        using var reader = TrajectoryFiles.Open(scratch.PathOf("a.gsd"), Axes.None, warn: Assert.Fail);
        var layout = new ChainLayout(reader.Particles, reader.Particles.Bonds.Ends,
            new(reader.Particles, homo ? ["S"] : ["A", "B"]));

        Assert.Equal(topology.Kinds, layout.Topology.Kinds);
        Assert.Equal(topology.Parents, layout.Topology.Parents);
        Assert.Equal(topology.ChainSides, layout.Topology.ChainSides);
        foreach (var (index, expected) in written.Index())
        {
            var frame = reader.Read()!;
            var found = layout.Arrange(frame);
            Assert.Equal((400L + 200 * index, 2.0 + index, expected.Box), (frame.Step, frame.Time, found.Box));
            Assert.Equal<uint[]>([expected.X, expected.Y, expected.Z], [found.X, found.Y, found.Z]);
        }
        Assert.Null(reader.Read());
    }
}
