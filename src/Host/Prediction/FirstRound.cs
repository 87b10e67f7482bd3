using PercolationActors.Model.Methods.Rgg;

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

    /// <summary>The graph's cutoff allows for this share of self-loops. Any more are bonds that it must do without.</summary>
    private const double CalibratedLoopShare = 0.3;

    private const int Steps = 400;

    /// <summary>The graph is drawn at every so many steps, that many times, with about that many chains.</summary>
    private const int StepsPerGraph = 5, Realizations = 15, Chains = 1000;

    public static Campaign Pilot(Question question) => PredictionRunner.Parse(
        Middle(question).Campaign(Method.Md) + "md = { catalyst = true, equilibrate = 300, collect = 200 }");

    /// <summary>Null if the pilot measured nothing to go by.</summary>
    public static double[]? Choose(Question question, Tables pilot)
    {
        var (bounds, middle) = (question.Bounds!, Middle(question).System());
        double Found(Quantity quantity) => pilot.Points[0].Number(quantity.Column) ?? 0;
        double loopShare = Found(Quantities.SelfLoops) / Found(Quantities.Bonds);
        if (MassAction.Measure(middle, [.. pilot.Pairs.Select(row => row.Number("kd"))], loopShare) is not { } law)
            return null;
        PolymerSystem[] line = [.. Along(question)];
        var bound = Array.ConvertAll(line, law.Solve);
        double[] branching = [.. bound.Select(each => each.Branching)];
        double cutoff =
            AutoCutoff.From(middle, new(0, Found(Quantities.RgA), Found(Quantities.RgB)) { Rg = Found(Quantities.Rg) });
        // The graph keeps a gel too long on the re-entrant side, so only its first gel point counts.
        int gel = Enumerable.Range(0, Steps / StepsPerGraph + 1).Select(i => i * StepsPerGraph)
            .FirstOrDefault(i => branching[i] > 1 && Spans(line[i], bound[i], cutoff, question.Seed));
        double critical = gel > 0 ? branching[gel] : Typical;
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
    public static double MostBranching(Question question) => Along(question).Max(MassAction.MostBranching);

    private static bool Spans(PolymerSystem system, MassAction.Bound bound, double cutoff, long seed)
    {
        var spec = GraphSpec.Of(system.ShrunkTo(system.Beads * Chains / system.Chains), cutoff, bound.Bonds);
        double p = bound.P * Math.Min(1, (1 - bound.LoopShare) / (1 - CalibratedLoopShare));
        var found = GraphBatch.Run(spec, seed, 0, Realizations, [p], false, CancellationToken.None)[0];
        return found.Samples.Count(sample => sample.Network.WrapDimension > 0) > Realizations / 2;
    }

    private static IEnumerable<PolymerSystem> Along(Question question) => Enumerable.Range(0, Steps + 1)
        .Select(i => question.With(question.Bounds!.Variable, question.Bounds.At((double)i / Steps)).System());

    private static double Rounded(double value) => double.Parse($"{value:G4}", null);

    private static Question Middle(Question question) =>
        question.With(question.Bounds!.Variable, Rounded(question.Bounds.At(0.5)));
}
