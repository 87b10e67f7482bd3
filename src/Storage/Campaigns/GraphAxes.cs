using System.Collections.Immutable;

namespace PercolationActors.Storage.Campaigns;

/// <summary>The keys of the <c>[graph]</c> table that can be swept.</summary>
/// <param name="P">Null where it is measured, or no method uses it.</param>
/// <param name="Cutoff">Null where it comes from R_g, or no method uses it.</param>
internal sealed record GraphAxes(Axis? P, Axis? Cutoff)
{
    public static (GraphAxes Axes, int Realizations) Read(
        Setting table, KeyReader keys, ImmutableArray<Method> methods, BeadTypes? types)
    {
        if (types?.Pairs.Length > 1 && methods.Any(method => method.Uses(GraphKeys.P)) && table.Of(GraphKeys.P) is var given
            && !(given.Is(GraphKeys.P.Words[0]) && methods.Any(method => method.Simulates)))
        {
            throw given.Error($"one number cannot say how bonds divide among {types.Pairs.Length} pairs of types, so graphs and "
                + "theory take them from md; have \"md\" among the methods, and no graph.p");
        }

        if (!methods.Any(method => method.Simulates) && table.Required(GraphKeys.P.Name, GraphKeys.P.Example) is var p
            && p.Is(GraphKeys.P.Words[0]))
        {
            throw p.Error($"{p.Shown} needs md; add \"md\" to methods, or give numbers from 0 to 1");
        }
        // A key that no method uses is checked all the same.
        bool Used(Key key) => methods.Any(method => method.Uses(key));
        KeyReader For(Key key) => Used(key) ? keys : new KeyReader();
        Axis? Read(Key key) => For(key).WordOrAxis(table, key) is var axis && Used(key) ? axis : null;
        return (new(Read(GraphKeys.P), Read(GraphKeys.Cutoff)), (int)For(GraphKeys.Realizations)
            .Number(table, GraphKeys.Realizations));
    }
}
