namespace PercolationActors.Model.Chains;

public static class Composition
{
    /// <summary>
    /// A system with the chain counts, lengths and functionalities of a topology read from a file. Its sequences stand only for
    /// those numbers, and its force field is not known.
    /// </summary>
    public static PolymerSystem Of(Topology topology, double volume)
    {
        var types = topology.Types;
        bool isPapers = types == BeadTypes.Of(types.Binding);
        var kinds = Enumerable.Range(0, topology.Chains).CountBy(chain =>
        {
            var beads = topology.TypeOf[topology.ChainStarts[chain]..topology.ChainStarts[chain + 1]];
            string stickers =
                string.Concat(beads.Where(type => types.Stickers.Contains(type)).Order().Select(type => types[type].Letters[0]));
            int linkers = beads.Count(type => types.KindOf(type) == BeadKind.Linker);
            return (Side: topology.ChainSides[chain], Stickers: stickers, linkers);
        });
        var species = kinds.OrderBy(kind => (kind.Key.Side, kind.Key.Stickers.Length, kind.Key.linkers)).Select((kind, index) =>
            new Species($"{index}", kind.Key.Stickers + new string('L', kind.Key.linkers), kind.Value, kind.Key.Side));
        var system = new PolymerSystem(types.Binding, Math.Cbrt(volume), BindingEnergy: null, Stiffness: 0, default,
            [.. species]);
        return isPapers ? system : system.With(types, types.Pairs.Select(_ => 0.0));
    }
}
