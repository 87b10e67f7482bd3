using PercolationActors.Actors;
using PercolationActors.Scheduling;
using PercolationActors.Storage;
using PercolationActors.Storage.Campaigns;
using PercolationActors.Storage.State;
using PercolationActors.Storage.Tables;

namespace PercolationActors.Host.Prediction;

/// <param name="P">p, or p_A; null where there is no gel point, and the message then says why.</param>
internal sealed record GelPoint(double? P, double? PErr, double? PB, string? Message);

internal sealed record GraphPrediction(
    double Concentration, double? PartnerConcentration, double? RgA, double? RgB, double? Cutoff,
    GelPoint GeometricGraph, GelPoint LoopCorrected, GelPoint FloryStockmayer);

/// <summary>
/// Answers <c>predict</c> by running small campaigns in a temporary folder, so its numbers are those that <c>run</c> gives.
/// </summary>
internal static class Predictor
{
    /// <summary>Null if it was stopped.</summary>
    public static async Task<List<GraphPrediction>?> PredictAsync(
        Solution solution, long seed, NodeOptions node, IRunObserver observer, CancellationToken stop)
    {
        // All are checked before the first one runs.
        var questions = solution
            .Compositions.Select(c => (c.A, c.B, Campaign: Parse(solution.CampaignAt(c.A, c.B, seed))))
            .ToList();
        var predictions = new List<GraphPrediction>();
        foreach (var (a, b, campaign) in questions)
        {
            var folder = new ResultsFolder(Directory.CreateTempSubdirectory("percolate-").FullName);
            try
            {
                var status = await CampaignRunner.RunAsync(
                    campaign, folder, new RunOptions(node, CheckpointEvery: TimeSpan.FromDays(1)), observer, stop);
                if (status?.State != RunState.Finished)
                    return null;
                predictions.Add(await ReadAsync(folder, a, b));
            }
            finally
            {
                Directory.Delete(folder.Root, recursive: true);
            }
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

    private static Campaign Parse(string text)
    {
        const string Name = "predict";
        try
        {
            return CampaignFile.Parse(text, Name);
        }
        catch (InputException error)
        {
            // The file and the line are ours, not the user's.
            throw new InputException(error.Message[(error.Message.IndexOf(' ', Name.Length) + 1)..]);
        }
    }

    private static async Task<GraphPrediction> ReadAsync(ResultsFolder folder, double concentration, double? partnerConcentration)
    {
        var graph = (await TableReader.ReadAllAsync(folder, TableNames.Points)).First(row =>
            row.Text("method") == Method.Rgg.Name);
        var thresholds = await TableReader.ReadAllAsync(folder, TableNames.Thresholds);
        GelPoint Find(Method method, Criterion criterion)
        {
            var row = thresholds.First(row =>
                row.Text("method") == method.Name && row.Text("criterion") == Names.Of(criterion));
            string? message =
                method == Method.Rgg && graph.Text("status") == Names.Of(PointStatus.Failed)
                    ? graph.Text("message")
                    : row.Text("message");
            return new GelPoint(
                row.Number("value"), row.Number("value_err"), row.Number("p_b"), row["value"] is null ? message : null);
        }
        return new GraphPrediction(
            concentration, partnerConcentration, graph.Number("rg_a"), graph.Number("rg_b"), graph.Number("cutoff"),
            Find(Method.Rgg, Criterion.Spanning), Find(Method.Rgg, Criterion.LoopCorrected),
            Find(Method.Theory, Criterion.FloryStockmayer));
    }
}
