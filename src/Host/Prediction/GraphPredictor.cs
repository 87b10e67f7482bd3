namespace PercolationActors.Host.Prediction;

/// <param name="P">p, or p_A; null where there is no gel point, and the message then says why.</param>
internal sealed record GelPoint(double? P, double? PErr, double? PB, string? Message);

/// <param name="Flags">Those of the geometric graph's threshold.</param>
/// <param name="Doubt">The same in words.</param>
/// <param name="Check">The command that finds the gel point by simulation.</param>
internal sealed record GraphPrediction(
    double Concentration, double? PartnerConcentration, double? RgA, double? RgB, double? Cutoff,
    GelPoint GeometricGraph, GelPoint LoopCorrected, GelPoint FloryStockmayer, string? Flags, string? Doubt, string Check)
{
    /// <summary>Of the concentrations; null for beads per σ³.</summary>
    public string? Unit { get; init; }
}

/// <summary>The share of bound stickers at which a solution gels, from the geometric graph and from theory.</summary>
internal static class GraphPredictor
{
    /// <summary>With this many the threshold is within about 1% of an infinite system's.</summary>
    private const int Chains = 4000;
    private const int FewestOnASide = 500;
    private const int MostChains = 1_000_000;

    /// <summary>Null if it was stopped.</summary>
    public static async Task<List<GraphPrediction>?> PredictAsync(Question question, PredictionRunner runner)
    {
        // All are checked before the first one runs.
        var campaigns = question.Compositions.Select(c => (c.A, c.B, Campaign: CampaignAt(question, c.A, c.B))).ToList();
        var predictions = new List<GraphPrediction>();
        foreach (var (a, b, campaign) in campaigns)
        {
            if (await runner.RunAsync(campaign) is not { } tables)
                return null;
            predictions.Add(Read(tables, question, a, b));
        }
        return predictions;
    }

    /// <summary>How far each model can be trusted, from the paper's comparisons and ours.</summary>
    public static (string GeometricGraph, string LoopCorrected, string FloryStockmayer) Trust(Binding binding) =>
        (
            binding == Binding.Homo
                ? "The best estimate for flexible chains. Its cutoff of 1.64 R_g is calibrated on evenly spaced stickers "
                    + "with reversible bonds; check other chains with md."
                : "The best estimate for flexible chains: within 10% of md at the paper's first gel point. "
                    + "With B in large excess it keeps a gel that md has lost.",
            "Allows for the graph's primary loops but not for longer cycles, so it is usually too low.",
            "It has no loops and no space, so it is too low for flexible chains. "
                + "For rigid ones it beats the graph, which then falls below it.");

    private static Campaign CampaignAt(Question question, double concentration, double? partnerConcentration)
    {
        var solution = question.Solution;
        double densityA = concentration / question.PerReduced(solution.A) / solution.A.BackboneBeads;
        double? densityB = solution.B is { } partner
            ? partnerConcentration / question.PerReduced(partner) / partner.BackboneBeads
            : null;
        double density = densityA + (densityB ?? 0);
        double volume = Math.Max(Chains / density, FewestOnASide / Math.Min(densityA, densityB ?? densityA));
        if (volume * density > MostChains)
            throw new InputException(
                $"One kind of chain outnumbers the other more than {MostChains / FewestOnASide} times. "
                    + "Bring the concentrations closer.");
        // Past this p_A there are no B stickers left.
        double highestP = Math.Min(1, densityB * solution.B?.Functionality / (densityA * solution.A.Functionality) ?? 1);
        string Toml(double value) => Question.Toml([value], question.Unit);
        return PredictionRunner.Parse($$"""
            seed = {{question.Seed}}
            methods = ["rgg", "theory"]
            {{solution.Keys($"{Math.Cbrt(volume):R}", Toml(concentration), Toml(partnerConcentration ?? 0))}}
            graph.p = { from = {{0.002 * highestP:R}}, to = {{0.998 * highestP:R}}, points = 120, log = true }
            graph.realizations = 60
            """);
    }

    private static GraphPrediction Read(Tables tables, Question question, double concentration, double? partnerConcentration)
    {
        var (solution, unit) = (question.Solution, question.Unit?.Name.Replace('µ', 'u'));
        var graphs = tables.Points.FindAll(row => row.Text("method") == Method.Rgg.Name);
        var graph = graphs[0];
        GelPoint Find(Method method, Criterion criterion)
        {
            var row = tables.Thresholds.First(row =>
                row.Text("method") == method.Name && row.Text("criterion") == Names.Of(criterion));
            string? message = method == Method.Rgg && graph.Text("status") == Names.Of(PointStatus.Failed)
                ? graph.Text("message") : row.Text("message");
            return new(row.Number("value"), row.Number("value_err"), row.Number("p_b"), row["value"] is null ? message : null);
        }
        var spanning = Find(Method.Rgg, Criterion.Spanning);
        // Without a gel point, "no gel" rests on the highest p that was reached.
        var nearest = graphs.Where(row => row.Text("status") == Names.Of(PointStatus.Done))
            .OrderBy(row => Math.Abs(row.Number("graph_p") - (spanning.P ?? 1) ?? 0)).FirstOrDefault(graph);
        var (low, high) = DefaultBounds.OfEnergy(solution);
        string check = $"percolate predict {solution.Options} --concentration {concentration:R}{unit}"
            + (partnerConcentration is null ? "" : $" --partner-concentration {partnerConcentration:R}{unit}")
            + $" --find binding-energy --between {low}:{high}";
        return new(
            concentration, partnerConcentration, graph.Number("rg_a"), graph.Number("rg_b"), graph.Number("cutoff"),
            spanning, Find(Method.Rgg, Criterion.LoopCorrected), Find(Method.Theory, Criterion.FloryStockmayer),
            FlagCodes.Spell(nearest.Flags), nearest.Flags == Flag.None ? null : nearest.Text("message"), check)
        { Unit = question.Unit?.Name };
    }
}
