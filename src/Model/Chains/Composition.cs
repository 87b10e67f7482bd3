namespace PercolationActors.Model.Chains;

public static class Composition
{
    /// <summary>
    /// A system with the chain counts, lengths and functionalities of a topology read from a file. Its sequences stand only for
    /// those numbers, and its force field is not known.
    /// </summary>
    public static PolymerSystem Of(Topology topology, double volume)
    {
        var kinds = Enumerable.Range(0, topology.Chains).CountBy(chain =>
        {
            var beads = topology.Kinds.AsSpan(topology.ChainStarts[chain]..topology.ChainStarts[chain + 1]);
            int linkers = beads.Count(BeadKind.Linker);
            return (Side: topology.ChainSides[chain], Stickers: beads.Length - linkers - beads.Count(BeadKind.SideBead), linkers);
        });
        var species = kinds.OrderBy(kind => kind.Key).Select((kind, index) => new Species(
            $"{index}", new string('S', kind.Key.Stickers) + new string('L', kind.Key.linkers), kind.Value, kind.Key.Side));
        return new PolymerSystem(topology.Binding, Math.Cbrt(volume), BindingEnergy: null, Stiffness: 0, default, [.. species]);
    }
}
