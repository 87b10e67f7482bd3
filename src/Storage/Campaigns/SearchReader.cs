using System.Collections.Immutable;
using PercolationActors.Formats.Text;

namespace PercolationActors.Storage.Campaigns;

/// <summary>Reads the <c>[search]</c> table.</summary>
internal sealed class SearchReader
{
    private readonly Setting table, vary, between;
    private readonly TableKey key;

    /// <summary>Puts the bounds in the varied key's place, as a list that is then checked like any other.</summary>
    public SearchReader(Setting root, PointRows? rows)
    {
        table = root.Section(SearchKeys.Section.Name);
        (vary, between) = (table.Of(SearchKeys.Vary), table.Of(SearchKeys.Between));
        var known = new TableKeys(root);
        key = known.Find(vary.Text()) ?? throw vary.Error(
            $"{vary.Shown} is not a key that can be varied; {known.Suggestion(vary.Text())}");
        if (key.Key.SweepsText)
            throw vary.Error("a search cannot choose sequences; give them as a list, and vary a number for each");
        if (rows?.Keys.FirstOrDefault(name => known.Find(name) is { } column && column.Overlaps(key)) is { } listed)
            throw vary.Error($"{listed} is a column of {rows.Path}; remove the column, or vary another key");
        if (between.Value is not List<Setting> { Count: 2 })
            throw between.Error($"{between.Shown} is not two numbers; give the bounds as in between = [300, 1200]");
        key.Set(between);
    }

    public Search Read(PointGrid grid, SystemFamily family, MdSettings? md, KeyReader keys)
    {
        var axis = grid.Axes.FirstOrDefault(axis => axis.Key == key.Name) ?? throw Unused();
        if (!axis.IsSwept)
            throw between.Error("the two bounds are equal; give a lower and a higher one");
        keys.Keep(SearchKeys.Vary, [key.Name]);
        double[]? first = ReadFirst(axis);
        int scan = first?.Length + 2 ?? (int)keys.Number(table, SearchKeys.Scan);
        var settings = new SearchSettings(
            key.Name, axis.Values[0], axis.Values[1], keys.Number(table, SearchKeys.Tolerance), scan,
            (int)keys.Number(table, SearchKeys.Round), (int)keys.Number(table, SearchKeys.MaxPoints, Math.Max(40L, 2L * scan)))
        { First = first };
        if (settings.MaxPoints < scan)
        {
            throw table.Of(SearchKeys.MaxPoints).Error(
                $"{settings.MaxPoints} is less than the {scan} points of the first round; raise it, or lower scan");
        }

        int coordinate = grid.SweptKeys.IndexOf(key.Name);
        var corners = grid.Expand().ToLookup(point => point.Coordinates[coordinate]);
        int count = corners[settings.To].Count();
        if (count > Limits.SearchLines || (double)count * settings.MaxPoints > Sweep.MaxPoints)
        {
            throw vary.Error(
                $"the other keys and the methods make {count:N0} searches of up to {settings.MaxPoints:N0} points; " +
                $"the limits are {Limits.SearchLines:N0} searches and {Sweep.MaxPoints:N0} points. " +
                "Take fewer, or split the campaign");
        }
        if (count < corners[settings.From].Count() && key.Key == SpeciesKeys.Concentration)
            throw between.Error("the two bounds round to the same number of chains; widen them, or take a larger system.box");
        ImmutableArray<SearchLine> lines = [.. corners[settings.To].Select(anchor => new SearchLine(
            settings, md, grid.LineId(anchor, axis), Step(anchor, family, axis), value => grid.Move(anchor, axis, value)))];
        return lines.Any(line => line.FeelsKey)
            ? new Search(settings, coordinate, lines, [.. corners[null]], Choices.None)
            : throw Unused();
    }

    private double[]? ReadFirst(Axis axis)
    {
        if (table[SearchKeys.First.Name] is not { } first)
            return null;
        if (table[SearchKeys.Scan.Name] is { } scan)
            throw first.Error($"scan is given too, on line {scan.Line}; keep one of them");
        var within = new Allowed(axis.Values[0], axis.Values[1], key.IsWhole);
        return [.. MolarValues.In(axis.Unit, first).Items.Select(item => item.Number(within)).Except(axis.Values).Order()];
    }

    private double Step(StatePoint anchor, SystemFamily family, Axis axis)
    {
        if (key.IsWhole)
            return 1;
        var varied = anchor.System.Species.FirstOrDefault(species => SpeciesKeys.Concentration.PathFor(species.Name) == key.Name);
        // An automatic box follows the concentration, so no one step holds along the line.
        return varied is null || family.Box is null ? 0
            : varied.BackboneBeads / anchor.System.Volume * family.PerReduced(axis, varied);
    }

    private InputException Unused()
    {
        string[] users = [.. Method.All.Where(method => key.Key.Dependents.HasFlag(method.Results)).Select(m => $"\"{m.Name}\"")];
        return vary.Error($"none of the methods depends on {ErrorText.Excerpt(key.Name)}; "
            + $"add {Wording.List(users, "or")} to methods, or vary another key");
    }
}
