using System.Collections.Immutable;
using PercolationActors.Formats.Text;

namespace PercolationActors.Storage.Campaigns;

/// <summary>Reads one file's keys as they are declared, and keeps the values that are in effect.</summary>
internal sealed class KeyReader
{
    private const string RangeExample = "{ from = 1, to = 5, step = 2 } or { from = 1, to = 100, points = 3, log = true }";

    // Counted over the file, so that many long ranges are refused before they are all spelled out.
    private long valuesLeft = Sweep.MaxPoints + 10_000, beadsLeft = Limits.ListedBeads;

    public ImmutableSortedDictionary<string, ImmutableArray<string>> Values { get; private set; } =
        ImmutableSortedDictionary.Create<string, ImmutableArray<string>>(StringComparer.Ordinal);

    public void Keep(Key key, IEnumerable<object> values, string? species = null)
    {
        if (key.Edit != Edit.Free)
            Keep(key.PathFor(species), values);
    }

    private void Keep(string path, IEnumerable<object> values) => Values = Values.SetItem(path, [.. values.Select(Key.Spell)]);

    public double Number(Setting table, Key key, object? fallback = null)
    {
        double number = table.Of(key, fallback).Number(key.Numbers!.Value);
        Keep(key, [number]);
        return number;
    }

    public T Choice<T>(Setting table, Key key, string? fallback = null, string? species = null) where T : struct, Enum
    {
        string word = table.Of(key, fallback).Word(key.Words);
        Keep(key, [word], species);
        return Enum.Parse<T>(word, ignoreCase: true);
    }

    /// <summary>Null where the key is given its word.</summary>
    public Axis? WordOrAxis(Setting table, Key key, Allowed? narrower = null)
    {
        var setting = table.Of(key);
        if (setting.Value is not string)
            return Axis(table, key, narrower: narrower);
        Keep(key, [setting.Is(key.Words[0]) ? key.Words[0]
            : throw setting.Error($"{setting.Shown} is not allowed; give \"{key.Words[0]}\", "
                + $"or {narrower ?? key.Numbers} without quotes")]);
        return null;
    }

    public Axis Axis(Setting table, Key key, string? species = null, Allowed? narrower = null) =>
        Axis(key.PathFor(species), table.Of(key), key, narrower);

    public Axis Axis(string path, Setting setting, Key key, Allowed? narrower = null)
    {
        var allowed = narrower ?? key.Numbers!.Value;
        var unit = key == SpeciesKeys.Concentration ? MolarValues.UnitOf(setting) : null;
        if (unit is not null)
            Keep(LabUnits.PathOfUnit(path), [unit.Name]);
        setting = MolarValues.In(unit, setting);
        var values = setting.Value is Setting.Table ? ReadRange(setting, allowed)
            : Sweep.List(setting.Items.Select(item => item.Number(allowed)));
        Keep(path, values.Cast<object>());
        return values.IsEmpty ? throw setting.Error("the list is empty; give at least one value")
            : new Axis(path, setting, values) { Unit = unit };
    }

    public Axis Sequences(Setting setting, string species, bool anyLetters)
    {
        ImmutableArray<string> texts =
            [.. setting.Items.DistinctBy(item => item.Text()).Select(item => Spell(item, anyLetters)).Distinct()];
        Keep(SpeciesKeys.Sequence, texts, species);
        return texts.IsEmpty ? throw setting.Error("the list is empty; give at least one sequence")
            : new(SpeciesKeys.Sequence.PathFor(species), setting, [.. texts.Select((_, i) => (double)i)])
            { Texts = texts, Unnamed = 0 };
    }

    private string Spell(Setting sequence, bool anyLetters)
    {
        string text = sequence.Text(),
            beads = sequence.Locate(() => Sequence.Expand(text, anyLetters ? null : Sequence.NeedsTypes));
        return (beadsLeft -= beads.Length) >= 0 ? beads
            : throw sequence.Error($"the sequences have more than {Limits.ListedBeads:N0} beads together; take fewer");
    }

    private ImmutableArray<double> ReadRange(Setting range, Allowed allowed)
    {
        KnownKeys.Range.Check(range);
        if (range["from"] is not { } start || range["to"] is not { } end || (range["step"] is null) == (range["points"] is null))
            throw range.Error($"a range needs from, to, and either step or points, as in {RangeExample}");
        double from = start.Number(allowed), to = end.Number(allowed);
        bool log = range.Or("log", false).Flag();
        if (range["step"] is { } stride)
        {
            if (log)
                throw range.Error("log = true does not go with step; give points instead");
            double step = stride.Number(new Allowed(-allowed.Max, allowed.Max, allowed.Whole));
            Spend(range, step == 0 ? 0 : Math.Floor(Math.Abs((to - from) / step)) + 1);
            return range.Locate(() => Sweep.Steps(from, to, step));
        }
        int points = (int)range["points"]!.Number(new Allowed(1, Sweep.MaxPoints, Whole: true));
        Spend(range, points);
        var values = range.Locate(() => Sweep.Points(from, to, points, log));
        return allowed.Whole ? Sweep.Rounded(values) : values;
    }

    private void Spend(Setting range, double values)
    {
        if (values > valuesLeft)
            throw range.Error($"its {ErrorText.Count(values)} values take the sweep above the limit of "
                + $"{Sweep.MaxPoints:N0} points; take fewer");
        valuesLeft -= (long)values;
    }
}
