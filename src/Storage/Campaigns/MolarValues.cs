using System.Globalization;

namespace PercolationActors.Storage.Campaigns;

/// <summary>Reads concentrations that are written with a unit, such as "0.5 mM".</summary>
internal static class MolarValues
{
    private static readonly string[] InRange = ["from", "to", "step"];

    /// <summary>That of the first value with one; null if none has.</summary>
    public static MolarUnit? UnitOf(Setting setting) =>
        Leaves(setting).Select(leaf => leaf.Value is string text ? Read(leaf, text).Unit : null)
            .FirstOrDefault(unit => unit is not null);

    /// <summary>The same value, list or range, with plain numbers in that unit.</summary>
    public static Setting In(MolarUnit? unit, Setting setting)
    {
        if (unit is null)
            return setting;
        if (setting.Value is Setting.Table range)
        {
            var converted = new Setting.Table();
            foreach (var (name, entry) in range)
                converted[name] = InRange.Contains(name, StringComparer.OrdinalIgnoreCase) ? In(unit, entry) : entry;
            return setting with { Value = converted };
        }

        return setting.Value switch
        {
            List<Setting> items => setting with { Value = items.ConvertAll(item => In(unit, item)) },
            string text when Read(setting, text) is var (value, own) => setting with { Value = unit.From(value, own) },
            0L or 0.0 => setting,
            _ => throw setting.Error(
                $"{setting.Shown} has no unit, but this key's other values have; write it as in \"0.5 {unit.Name}\""),
        };
    }

    private static IEnumerable<Setting> Leaves(Setting setting) =>
        setting.Value is Setting.Table ? InRange.Select(name => setting[name]).OfType<Setting>() : setting.Items;

    private static (double Value, MolarUnit Unit) Read(Setting place, string text) =>
        MolarUnit.Split(text) is (var number, { } unit)
        && double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value)
            ? (value, unit)
            : throw place.Error($"{place.Shown} is text, but no number with a unit; give beads per σ³ without quotes, "
                + $"or chains in {MolarUnit.Known}, as in \"0.5 mM\"");
}
