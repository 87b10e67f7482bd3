using System.Globalization;

namespace PercolationActors.Testing;

/// <summary>Systems with declared types, whose pairs are written as "R:FY=6 W:W=12".</summary>
internal static class TypedSystems
{
    /// <summary>With the default bond.</summary>
    public static PolymerSystem Of(double box, string binds, params (string Sequence, int Count)[] chains)
    {
        var system = new PolymerSystem(default, box, null, 0, default,
            [.. chains.Select((chain, i) => new Species($"{i}", Sequence.Expand(chain.Sequence, null), chain.Count, Side.A))])
                .Declaring(binds);
        return system with { Bond = system.Types.DefaultBond };
    }

    public static PolymerSystem Declaring(this PolymerSystem system, string binds)
    {
        string[][] parts = [.. binds.Split(' ').Select(pair => pair.Split(':', '='))];
        List<string> names = [.. parts.SelectMany(pair => pair[..2]).Distinct().Order(StringComparer.Ordinal)];
        var pairs = parts.Select(pair => (
                Types: TypePair.Of(1 + names.IndexOf(pair[0]), 1 + names.IndexOf(pair[1])),
                Energy: double.Parse(pair[2], CultureInfo.InvariantCulture)))
            .DistinctBy(pair => pair.Types).OrderBy(pair => (pair.Types.First, pair.Types.Second)).ToList();
        var types = new BeadTypes([.. names.Select(name => new BeadType(name, name))], [.. pairs.Select(pair => pair.Types)]);
        return system.With(types, pairs.Select(pair => pair.Energy));
    }
}
