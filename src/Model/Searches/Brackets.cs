namespace PercolationActors.Model.Searches;

/// <summary>The points from <paramref name="First"/> to <paramref name="Last"/> tell of one crossing.</summary>
/// <param name="After">The first that is taken to lie on the new side.</param>
internal readonly record struct Bracket(int First, int After, int Last, bool Rises);

/// <summary>Divides a noisy curve into sols and gels.</summary>
internal static class Brackets
{
    /// <summary>The surprise that a crossing must explain away. An excursion has two, and so needs 3.5 standard errors.</summary>
    private const double Price = 6;

    public static IEnumerable<Bracket> Find(Evidence[] points)
    {
        bool[] above = Likeliest(points);
        TrustEnd(points, above);
        int[] starts = [0, .. Enumerable.Range(1, above.Length - 1).Where(i => above[i] != above[i - 1]), above.Length];
        // Between two crossings, each has the points on its side of the summit.
        int Summit(int stretch) => Enumerable.Range(starts[stretch], starts[stretch + 1] - starts[stretch])
            .MaxBy(i => above[i] ? points[i].Height : -points[i].Height);
        for (int crossing = 1; crossing < starts.Length - 1; crossing++)
        {
            int after = starts[crossing], first = after - 1, last = after;
            int lowest = crossing == 1 ? 0 : Summit(crossing - 1);
            int highest = crossing == starts.Length - 2 ? points.Length - 1 : Summit(crossing);
            while (first > lowest && !points[first].IsFar)
                first--;
            while (last < highest && !points[last].IsFar)
                last++;
            yield return new(first, after, last, above[after]);
        }
    }

    /// <summary>Viterbi's algorithm: the least surprising side for each point, with crossings at their price.</summary>
    private static bool[] Likeliest(Evidence[] points)
    {
        var costs = new (double Below, double Above)[points.Length];
        var (below, above) = (0.0, 0.0);
        for (int i = 0; i < points.Length; i++)
        {
            costs[i] = (below, above) = (
                Math.Min(below, above + Price) + (points[i].Above ? points[i].Surprise : 0),
                Math.Min(above, below + Price) + (points[i].Above ? 0 : points[i].Surprise));
        }
        bool[] sides = new bool[points.Length];
        for (int i = points.Length - 1; i >= 0; i--)
        {
            double toLeave = i == points.Length - 1 ? 0 : sides[i + 1] ? Price : -Price;
            sides[i] = costs[i].Above < costs[i].Below + toLeave;
        }
        return sides;
    }

    /// <summary>
    /// A bound on the other side, even within noise, is a crossing to be tested, unless it is in the noise of the next one.
    /// </summary>
    private static void TrustEnd(Evidence[] points, bool[] above)
    {
        int[] forward = [.. Enumerable.Range(0, points.Length)];
        foreach (int[] inward in new[] { forward, [.. forward.Reverse()] })
        {
            bool side = above[inward[0]];
            int[] stretch = [.. inward.TakeWhile(i => above[i] == side)];
            if (stretch.Length < points.Length && !stretch.Any(i => points[i].IsClear && points[i].Above == side))
                continue;
            foreach (int i in stretch.TakeWhile(i => points[i].Above != side))
                above[i] = !side;
        }
    }
}
