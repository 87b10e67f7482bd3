using PercolationActors.Report.Reading;

namespace PercolationActors.Report.Figures;

/// <summary>The lines of several methods that hold the same values, and so belong in one figure.</summary>
internal sealed record Panel(KeyValues KeyValues, IEnumerable<Line> Lines)
{
    /// <summary>The most figures of one kind.</summary>
    public const int Most = 3;

    /// <summary>A method that does not use a key joins the panel of each of its values.</summary>
    /// <param name="placeOf">What a line holds that sets its panel apart.</param>
    public static IReadOnlyList<Panel> Of(IReadOnlyList<Line> lines, Func<Line, KeyValues> placeOf)
    {
        List<(Line Line, KeyValues KeyValues)> placed = [.. lines.Select(line => (line, placeOf(line)))];
        SweptKey[] keys = [.. placed.Select(entry => entry.KeyValues).MaxBy(place => place.Values.Count)?.Keys ?? []];
        bool Belongs(KeyValues own, KeyValues panel) => own.Keys.All(keys.Contains) && own.Agrees(panel);
        // A panel's lines are found only if it is drawn, since there may be thousands.
        return
        [
            .. placed.Select(entry => entry.KeyValues).Where(place => place.Keys.SequenceEqual(keys)).Distinct()
            .Order(KeyValues.Order)
                .Select(place => new Panel(place, from entry in placed where Belongs(entry.KeyValues, place) select entry.Line)),
        ];
    }
}
