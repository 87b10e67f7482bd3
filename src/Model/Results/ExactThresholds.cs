using MathNet.Numerics.RootFinding;

namespace PercolationActors.Model.Results;

/// <summary>Solves for a branching number of 1 where the campaign gives p, so that nothing measured enters.</summary>
internal static class ExactThresholds
{
    private const Criterion Name = Criterion.FloryStockmayer;

    /// <summary>
    /// Null where p is measured, where several keys vary together, and where a key other than p meets no crossing.
    /// </summary>
    public static Threshold[]? Find(SweepLine line)
    {
        if (line.Followers.Count > 0 || line.Points[0].Point is not { P: { } p, System: var system })
            return null;
        if (line.AlongP)
        {
            return [TreeModel.Of(system).GelPoint is { } gelPoint
                ? line.WithFisher(line.AtP(Name, gelPoint, error: 0))
                : line.None(Name, "No threshold: branching stays below 1 at every p that can be reached.")];
        }
        Threshold[] found =
            [.. line.Points.Zip(line.Points.Skip(1), (from, to) => Between(line, from, to, p)).OfType<Threshold>()];
        return found.Length > 0 ? found : null;
    }

    /// <summary>Either point may be unreachable, as long as the crossing is not.</summary>
    private static Threshold? Between(SweepLine line, PointResult from, PointResult to, double p)
    {
        var (first, last) = (from.Point.System, to.Point.System);
        bool alongBox = line.Variable == SystemKeys.Box.Path;
        // An automatic box changes along the line, and the counts with it.
        double scale = alongBox ? 1 : first.Volume / last.Volume;
        double Height(double share) => TreeModel.Between(first, last, share, scale).AboveGelPoint(p);
        // The branching number jumps when a side gets its first stickers.
        double start = first.Species.Any(species => species.Count == 0) ? 1e-9 : 0;
        bool gelAbove = Height(1) >= 0;
        if (Height(start) >= 0 == gelAbove)
            return null;
        double root = Brent.FindRoot(Height, start, 1, accuracy: 1e-12, maxIterations: 500);
        var model = TreeModel.Between(first, last, root, scale);
        if (!model.Reaches(p))
            return null;
        double spacing = line.X(to) - line.X(from);
        // A box or a concentration sets the counts only to the nearest chain.
        bool rounded = alongBox || CampaignKeys.Find(line.Variable) == SpeciesKeys.Concentration;
        return line.WithFisher(line.None(Name) with
        {
            Direction = gelAbove ? Direction.Gel : Direction.Sol,
            Value = alongBox ? Math.Cbrt(double.Lerp(first.Volume, last.Volume, root)) : line.X(from) + root * spacing,
            ValueError = rounded ? spacing / Math.Max(1, Math.Abs(last.Chains * scale - first.Chains)) / Math.Sqrt(12) : 0,
            PA = p,
            PB = model.ReportedPB(p),
        });
    }
}
