using OxyPlot;
using PercolationActors.Report.Drawing;
using PercolationActors.Report.Reading;
using PercolationActors.Storage.Tables;

namespace PercolationActors.Report.Figures;

/// <summary>The binodal with the gel line, slabs' density profiles, and S(q).</summary>
internal static class DemixingFigures
{
    private const int CurveSteps = 24;

    public static IEnumerable<Figure> Diagrams(ResultSet results)
    {
        var planes = Binodal.Of(results);
        return planes.Spread(Panel.Most)
            .Select(plane => Diagram(results, plane, Selection.LeftOut(Panel.Most, planes.Count, "such diagrams")));
    }

    public static IEnumerable<Figure> Densities(ResultSet results, Details details)
    {
        List<Point> points = [.. results.Done(ResultSet.Simulation)];
        Figure FigureOf(string name, Markup title, Markup caption, Scale x, Scale y, List<Point> all,
            Func<Point, IEnumerable<Mark>> marks, bool symbols)
        {
            var shown = all.Spread(Pens.MostValues);
            var common = KeyValues.Common([.. shown.Select(results.KeysOf)]);
            Markup LabelOf(Point point) =>
                shown.Count > 1 ? results.KeysOf(point).Except(common).Label : Terms.Short(point.Method);
            return new(name, $"{title}{common.At}",
                Markup.Join(" ", caption, Selection.LeftOut(shown.Count, all.Count, "points")),
                new Chart(x, y,
            [
                .. shown.Select((point, i) => new Trace(
                    LabelOf(point), Pens.OfValue(i, shown.Count, point.Method), [.. marks(point)])
                { MostSymbols = symbols ? int.MaxValue : 9 }),
            ]));
        }

        static Mark MarkOf(StoredRow row, string x, string y, bool withError) =>
            new(row.Number(x)!.Value, row.Number(y)!.Value, YError: withError ? row.Number(y + "_err") ?? 0 : 0);
        yield return FigureOf(
            "profiles", $"Density profiles", $"Backbone beads of all species. Each sample is centred on its layer.",
            new Scale($"*z* ({Column.Length})"), new Scale(Column.Concentration.Title) { Including = [0] },
            points.FindAll(point => point.IsSlab),
            point => details.Profiles[point.Id].Select(row => MarkOf(row, "z", "concentration", withError: false)),
            symbols: false);

        // In a good solvent it holds no news.
        if (points.Any(point =>
            point.IsDemixed || point.Row.Block.Names.Any(name => name.EndsWith("_attraction", StringComparison.Ordinal))))
        {
            yield return FigureOf(
                "structure-factor", $"Structure factor at small *q*",
                $"Of backbone beads, along the axes of a cubic box. A steep rise towards the smallest *q* shows two phases.",
                new Scale($"*q* (1/{Column.Length})", Spacing.Log),
                new Scale(Column.Of(Quantities.StructureFactor).Title, Spacing.Log),
                [.. points.Where(point => !point.IsSlab).OrderBy(point => point[Quantities.StructureFactor]?.Mean)],
                point => details.StructureFactors[point.Id]
                    .Select(row => MarkOf(row, "q", Quantities.StructureFactor.Column, withError: true)),
                symbols: true);
        }
    }

    private static Figure Diagram(ResultSet results, Binodal plane, Markup? leftOut)
    {
        var (x, y) = (Column.Concentration, plane.Along.Column);
        var critical = plane.Critical;
        Mark[] Branch(Func<TieLine, Estimate> of) =>
            [.. plane.TieLines.SelectMany(tie => Mark.At(of(tie.Line), new(tie.Line.At, null), tie.Point.IsFlagged))];
        var cubes = plane.Points.Where(point => !point.IsSlab).ToLookup(point =>
            point.IsDemixed ? "demixed" : !results.HasStickers ? "one phase" : point.IsGel ? "gel" : "sol");
        Mark[] States(string state) => [.. cubes[state].Select(point => new Mark(point[x]!.Value.Mean, plane.At(point)))];
        Trace StatesOf(string state, Shape shape) =>
            new($"{state}", new Pen(Pens.Grey, shape, LineStyle.None), States(state)) { Size = 2.4 };
        var gelPoints = results.Lines(ResultSet.Simulation).Where(line => !line.Points[0].IsSlab && line.Held.Agrees(plane.Held))
            .SelectMany(line => line.Crossings.SelectMany(crossing => Curves.AtCrossings(line, [crossing], x, y)
                .Select(mark => (crossing.GelAbove, Demixed: crossing.Flags.HasFlag(Flag.Demixed), Mark: mark)))).ToList();
        var uniform = gelPoints.Where(each => !each.Demixed).GroupBy(each => each.GelAbove, each => each.Mark);

        var gelPen = Pens.Of(ResultSet.Simulation);
        Trace[] traces =
        [
            new($"binodal", Pens.Binodal, [.. Branch(line => line.Dilute), Mark.Gap, .. Branch(line => line.Dense)]),
            new($"critical point", Pens.Binodal with { Shape = Shape.Star, Line = LineStyle.None },
            [.. Mark.At(critical?.Concentration, critical?.At, open: false)]),
            new(null, Pens.Binodal with { Shape = Shape.None, Line = LineStyle.Dash },
            critical is null ? [] : Dome(plane, critical)),
            new($"gel line", gelPen, [.. uniform.SelectMany(branch => branch.Append(Mark.Gap))]),
            new($"spanning, in two phases", gelPen with { Shape = Shape.Cross, Line = LineStyle.None },
            [.. gelPoints.Where(each => each.Demixed).Select(each => each.Mark)]),
            StatesOf("sol", Shape.Cross), StatesOf("gel", Shape.Dot), StatesOf("one phase", Shape.Cross),
            StatesOf("demixed", Shape.Diamond),
        ];
        Mark[] twoPhases = plane.TieLines.Count == 0 ? States("demixed")
            : [.. plane.TieLines.Select(tie => new Mark((tie.Line.Dilute.Mean + tie.Line.Dense.Mean) / 2, tie.Line.At))];
        (string Name, Mark[] Marks)[] regions =
            [("sol", States("sol")), ("gel", States("gel")), ("one phase", States("one phase")), ("two phases", twoPhases)];
        List<Mark> drawn = [.. traces.SelectMany(trace => trace.Marks).Where(mark => !mark.IsGap)];
        return new Figure(
            "binodal", $"Phase diagram in ({x.Symbol},\u00A0{y.Symbol}){plane.Held.At}",
            Markup.Join(" ",
                Markup.If(plane.TieLines.Count > 0,
                $"The binodal is from slabs; a dilute phase that held no chain is drawn at 0."),
                Markup.If(critical is not null, $"Its dashed end is extrapolated with the Ising exponent."),
                Markup.If(cubes.Count > 0, $"Grey marks are state points in a cubic box."), leftOut),
            new Chart(new Scale(x.Title) { Including = [0] }, new Scale(y.Title), traces)
            {
                Regions = plane.TieLines.Count < 2 ? [] : [new Region(null, Pens.TwoPhases, Coexisting(plane, critical))],
                Notes = [.. regions.Where(region => region.Marks.Length > 0)
                    .Select(region => (Clearing(region.Marks, drawn), Markup.Of($"{region.Name}")))],
            });
    }

    private static Mark[] Coexisting(Binodal plane, CriticalPoint? critical)
    {
        List<TieLine> lines = [.. plane.TieLines.Select(tie => tie.Line).OrderBy(line => line.At)];
        if (critical?.At.Mean < lines[0].At)
            lines.Reverse();
        return
        [
            .. lines.Select(line => new Mark(line.Dilute.Mean, line.At)), .. critical is null ? [] : Dome(plane, critical),
            .. lines.AsEnumerable().Reverse().Select(line => new Mark(line.Dense.Mean, line.At)),
        ];
    }

    /// <summary>From the narrowest tie line's ends to the critical point.</summary>
    private static Mark[] Dome(Binodal plane, CriticalPoint critical)
    {
        var last = plane.TieLines.Select(tie => tie.Line).Where(line => line.Width > 0).MinBy(line => line.Width);
        double middle = (last.Dense.Mean + last.Dilute.Mean) / 2;
        return
        [
            .. from step in Enumerable.Range(-CurveSteps, 2 * CurveSteps + 1)
               let across = (double)step / CurveSteps
               let away = Math.Pow(Math.Abs(across), 1 / CriticalPoint.Beta)
               select new Mark(
                   double.Lerp(critical.Concentration.Mean, middle, away) + across * last.Width / 2,
                   double.Lerp(critical.At.Mean, last.At, away)),
        ];
    }

    /// <summary>A place for a region's name: among its points, and as far as may be from every mark.</summary>
    private static Mark Clearing(Mark[] region, List<Mark> drawn)
    {
        double width = drawn.Max(mark => mark.X), height = Math.Max(drawn.Max(mark => mark.Y) - drawn.Min(mark => mark.Y), 1e-9);
        Mark centre = new(region.Average(mark => mark.X), region.Average(mark => mark.Y));
        // A name is wider than it is high.
        double Room(Mark at) =>
            drawn.Min(mark => Math.Max(Math.Abs(mark.X - at.X) / width / 3, Math.Abs(mark.Y - at.Y) / height));
        return region.Select(mark => new Mark(Math.Clamp((mark.X + centre.X) / 2, 0.04 * width, width), (mark.Y + centre.Y) / 2))
            .MaxBy(Room);
    }
}
