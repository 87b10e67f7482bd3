namespace PercolationActors.Host.Prediction;

/// <summary>
/// Places a search's first points where gel points are expected. A short simulation measures the binding constant and R_g, the
/// geometric graph gives the branching number at which such chains gel, and mass action says where that is reached.
/// </summary>
internal static class FirstRound
{
    /// <summary>
    /// The branching number at the gel point where the graph has none: about that of the paper's flexible chains.
    /// </summary>
    private const double Typical = 2.5;

    /// <summary>Points go where the branching number is this factor below and above the critical one.</summary>
    private const double Straddle = 1.15;

    private const int Steps = 400;

    public static Campaign Pilot(Question question) => PredictionRunner.Parse($$"""
        {{Middle(question).Campaign(Method.Md, Method.Rgg)}}
        md = { catalyst = true, equilibrate = 300, collect = 200 }
        graph = { p = { from = 0.02, to = 0.98, step = 0.04 }, realizations = 200 }
        """);

    /// <summary>Null if the pilot measured nothing to go by.</summary>
    public static double[]? Choose(Question question, Tables pilot)
    {
        var (bounds, middle) = (question.Bounds!, Middle(question).System());
        if (pilot.Points[0].Number("p_a") is not { } p || MassAction.Measure(middle, p) is not { } law)
            return null;
        double? gelP = pilot.Thresholds.Where(row => row.Text("criterion") == Names.Of(Criterion.Spanning))
            .Select(row => row.Number("value")).FirstOrDefault();
        double critical = gelP is { } known ? MassAction.Branching(middle, known) : Typical;
        double[] branching = [.. Along(question).Select(system => MassAction.Branching(system, law.P(system)))];
        int[] Crossings(double level) =>
            [.. Enumerable.Range(1, Steps).Where(i => branching[i - 1] < level != branching[i] < level)];
        int[] places = [.. Crossings(critical / Straddle), .. Crossings(critical * Straddle)];
        // A gel that is narrow, or in doubt, lies where branching peaks.
        int peak = Array.IndexOf(branching, branching.Max());
        if (Crossings(critical * Straddle).Length != 1 && (places.Length < 4 || branching[peak] < 2 * critical))
            places = [.. places, peak];
        double[] values =
        [
            .. places.Where(i => i is > Steps / 50 and < Steps - Steps / 50).DefaultIfEmpty(Steps / 2)
                .Select(i => Rounded(bounds.At((double)i / Steps))).Where(value => value > bounds.From && value < bounds.To),
        ];
        return values;
    }

    /// <summary>The highest branching number between the bounds, if every sticker that can be were bound.</summary>
    public static double MostBranching(Question question) => Along(question).Max(system => MassAction.Branching(system));

    private static IEnumerable<PolymerSystem> Along(Question question) => Enumerable.Range(0, Steps + 1)
        .Select(i => question.With(question.Bounds!.Variable, question.Bounds.At((double)i / Steps)).System());

    private static double Rounded(double value) => double.Parse($"{value:G4}", null);

    private static Question Middle(Question question) =>
        question.With(question.Bounds!.Variable, Rounded(question.Bounds.At(0.5)));
}
