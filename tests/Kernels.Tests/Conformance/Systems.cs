using CsCheck;

namespace PercolationActors.Kernels.Tests.Conformance;

internal static class Systems
{
    private static readonly Gen<string> Binds = Gen.Select(Gen.Char["DEFK"], Gen.Char["DFKRY"], OneOf(5, 8, 11)).Array[1, 4]
        .Select(pairs => string.Join(' ', pairs.Select(pair => $"{pair.Item1}:{pair.Item2}={pair.Item3}")));

    /// <summary>
    /// Small mixtures of chains and stars of any sequence, from crowded boxes of 4 to nearly empty ones. Half have declared
    /// types.
    /// </summary>
    public static readonly Gen<PolymerSystem> Random =
        from typed in Gen.Bool
        from binds in Binds
        from binding in Gen.Enum<Binding>()
        from bond in Gen.Enum<BondModel>()
        from stiffness in OneOf(0.0, 2, 30)
        from density in OneOf(1e-4, 0.05, 0.3, 0.7)
        from species in Gen.Select(Gen.Char[typed ? "GGDEFKRY" : "LLS"].Array[1, 7], Gen.Int[0, 8], OneOf(1, 1, 2, 5),
            Gen.Enum<Side>()).Array[1, 3]
        let plain = new PolymerSystem(binding, 4, 8, stiffness, bond,
            [.. species.Select((s, n) =>
                new Species($"X{n}", new(s.Item1), s.Item2, binding == Binding.Homo ? Side.A : s.Item4, s.Item3))])
        let system = typed ? plain.Declaring(binds) : plain
        where system.Beads is > 0 and < 400
        select system with { Box = Math.Max(4, Math.Cbrt(system.Beads / density)) };

    /// <summary>The same with attraction of one strength or of several, in a cube or a slab.</summary>
    public static readonly Gen<PolymerSystem> Attracting =
        from system in Random
        from lambdas in OneOf(0, 0.4, 1, 2).Array[system.Types.SideBead]
        from uniform in Gen.Bool
        from isSlab in Gen.Bool
        let cube = system with { Box = Math.Max(5, system.Box), Attractions = [.. lambdas.Select(each => uniform ? 0.7 : each)] }
        select isSlab ? cube with { Slab = Math.Max(1.7, 1.5 * Layer.ShortestBox(cube) / cube.Box) } : cube;

    /// <summary>One species, in the box that gives it a concentration.</summary>
    public static PolymerSystem Solution(
        Binding binding, BondModel bond, string sequence, int count, double concentration, double stiffness = 0, int arms = 1)
    {
        var species = new Species("A", sequence, count, Side.A, arms);
        return new(binding, Math.Cbrt(count * species.BackboneBeads / concentration), 6, stiffness, bond, [species]);
    }

    /// <summary>Lone A and B stickers with no well between them: an A and a B feel nothing at all.</summary>
    public static PolymerSystem Gas(int countA, int countB, double box) => new(
        Binding.Hetero, box, 0, 0, BondModel.Harmonic, [new("A", "S", countA, Side.A), new("B", "S", countB, Side.B)]);

    public static PolymerSystem Paper(Binding binding) =>
        binding == Binding.Homo ? PaperSystems.Homo(6, box: 11) : PaperSystems.Hetero(4, 10, box: 14, stiffness: 5);

    private static Gen<T> OneOf<T>(params T[] values) => Gen.Int[0, values.Length - 1].Select(n => values[n]);
}
