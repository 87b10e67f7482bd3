using System.Text.Json;
using PercolationActors.Host.Prediction;
using PercolationActors.Storage;

namespace PercolationActors.Host.Display;

internal static class PredictionView
{
    public static void PrintJson(Binding binding, List<GraphPrediction> predictions, Terminal terminal)
    {
        var (geometricGraph, loopCorrected, floryStockmayer) = GraphPredictor.Trust(binding);
        terminal.Output.WriteLine(JsonSerializer.Serialize(
            new { binding, predictions, Trust = new { geometricGraph, loopCorrected, floryStockmayer } }, Json.Indented));
    }

    public static void Print(Binding binding, List<GraphPrediction> predictions, Terminal terminal)
    {
        bool homo = binding == Binding.Homo;
        var trust = GraphPredictor.Trust(binding);
        (string Name, string Trust, Func<GraphPrediction, GelPoint> Of)[] models =
        [
            ("geometric graph", trust.GeometricGraph, row => row.GeometricGraph),
            ("loop-corrected", trust.LoopCorrected, row => row.LoopCorrected),
            ("Flory–Stockmayer", trust.FloryStockmayer, row => row.FloryStockmayer),
        ];
        terminal.Say($"The solution gels above this share of bound stickers, {(homo ? "p" : "p_A")}:");
        string Gel(GelPoint point) => point.P is null ? "no gel point" : Rounding.Estimate(point.P, point.PErr);
        terminal.Table(predictions, needed: 5,
        [
            (homo ? "c" : "c_A", row => $"{Rounding.Number(row.Concentration)} {row.Unit}".TrimEnd()),
            ("c_B", row => homo ? null : $"{Rounding.Number(row.PartnerConcentration)} {row.Unit}".TrimEnd()),
            .. models.Select(model => (model.Name, (Func<GraphPrediction, string?>)(row => Gel(model.Of(row))))),
            (homo ? "R_g" : "R_g,A", row => $"{row.RgA:0.00}"),
            ("R_g,B", row => $"{row.RgB:0.00}"),
            ("cutoff", row => $"{row.Cutoff:0.00}"),
        ]);
        foreach (var model in models)
        {
            terminal.Say($"{model.Name}: {model.Trust}");
            foreach (string message in predictions.Select(row => model.Of(row).Message).OfType<string>().Distinct())
                terminal.Say($"  {Printing.Plain(message)}");
        }
        terminal.Say("Errors are the graph's sampling errors; they leave out those of R_g and of the model.");
        foreach (string doubt in predictions.Select(row => row.Doubt).OfType<string>().Distinct())
            terminal.Say($"Doubtful. {Printing.Plain(doubt)}");
        var (first, last) = (predictions[0], predictions[^1]);
        terminal.Say($"The geometric graph's gel point in {(homo ? "p" : "p_A")}: {Gel(first.GeometricGraph)}"
            + (predictions.Count > 1 ? $" in the first row and {Gel(last.GeometricGraph)} in the last" : "")
            + (predictions.Any(row => row.Doubt is not null) ? ", but see the doubts above." : "."));
        terminal.Say("This finds the gel point by simulation, in minutes:");
        terminal.Suggest($"{(predictions.Find(row => row.Doubt is not null) ?? first).Check}");
    }
}
