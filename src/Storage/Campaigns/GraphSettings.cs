using System.Collections.Immutable;
using PercolationActors.Model.Campaigns;

namespace PercolationActors.Storage.Campaigns;

/// <summary>The <c>[graph]</c> table.</summary>
/// <param name="P">Null where it is measured, or no method uses it.</param>
/// <param name="Cutoff">Null where it comes from R_g, or no method uses it.</param>
internal sealed record GraphSettings(Axis? P, Axis? Cutoff, int Realizations)
{
    public const string Measured = "measured", Auto = "auto";

    public static bool UsesP(Method method) => method != Method.Md;

    public static bool UsesCutoff(Method method) => method == Method.Rgg;

    public static bool DrawsGraphs(Method method) => method is Method.Rgg or Method.Rg;

    public static GraphSettings Read(Setting table, AxisReader axes, ImmutableArray<Method> methods)
    {
        var p = methods.Contains(Method.Md) ? table.Or("p", Measured) : table.Required("p", "[0.1, 0.2, 0.3]");
        if (p.Is(Measured) && !methods.Contains(Method.Md))
            throw p.Error($"\"{Measured}\" needs md; add \"md\" to methods, or give numbers from 0 to 1");

        Axis? WordOrNumbers(string key, Setting setting, string word, Allowed allowed) =>
            setting.Is(word) ? null
            : setting.Value is string
                ? throw setting.Error($"{setting.Shown} is not allowed; give \"{word}\", or {allowed} without quotes")
            : axes.Read(key, setting, allowed);

        var ps = WordOrNumbers(KeyNames.GraphP, p, Measured, Limits.P);
        var cutoffs = WordOrNumbers(KeyNames.GraphCutoff, table.Or("cutoff", Auto), Auto, Limits.Cutoff);
        return new GraphSettings(
            methods.Any(UsesP) ? ps : null,
            methods.Any(UsesCutoff) ? cutoffs : null,
            (int)table.Or("realizations", 20L).Number(Limits.Realizations));
    }
}
