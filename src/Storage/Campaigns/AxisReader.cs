using System.Collections.Immutable;
using PercolationActors.Model.Campaigns;
using PercolationActors.Formats.Text;

namespace PercolationActors.Storage.Campaigns;

/// <summary>Reads the numbers, lists and ranges of one file.</summary>
internal sealed class AxisReader
{
    private const string RangeExample = "{ from = 1, to = 5, step = 2 } or { from = 1, to = 100, points = 3, log = true }";

    // Counted over the file, so that many long ranges are refused before they are all spelled out.
    private long valuesLeft = Sweep.MaxPoints + 10_000;

    public Axis Read(string key, Setting setting, Allowed allowed)
    {
        var values = setting.Value is Setting.Table
            ? ReadRange(setting, allowed)
            : Sweep.List(setting.Items.Select(item => item.Number(allowed)));
        return values.IsEmpty
            ? throw setting.Error("the list is empty; give at least one value")
            : new Axis(key, setting, values);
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
