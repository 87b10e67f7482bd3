using System.Text.Json;
using PercolationActors.Host.Prediction;
using PercolationActors.Storage;
using Spectre.Console;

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
        terminal.Output.WriteLine($"The solution gels above this share of bound stickers, {(homo ? "p" : "p_A")}:");
        terminal
            .Results()
            .Write(
                Printing.Table(
                    predictions,
                    [
                        (homo ? "c" : "c_A", row => $"{Rounding.Number(row.Concentration)} {row.Unit}".TrimEnd()),
                        ("c_B", row => homo ? null : $"{Rounding.Number(row.PartnerConcentration)} {row.Unit}".TrimEnd()),
                        (homo ? "R_g" : "R_g,A", row => $"{row.RgA:0.00}"),
                        ("R_g,B", row => $"{row.RgB:0.00}"),
                        ("cutoff", row => $"{row.Cutoff:0.00}"),
                        .. models.Select(model =>
                            (
                                model.Name,
                                (Func<GraphPrediction, string?>)(
                                    row =>
                                        model.Of(row) is { P: not null } gel ? Rounding.Estimate(gel.P, gel.PErr)
                                            : "no gel point")
                            )),
                    ]));
        foreach (var model in models)
        {
            terminal.Output.WriteLine($"{model.Name}: {model.Trust}");
            foreach (string message in predictions.Select(row => model.Of(row).Message).OfType<string>().Distinct())
                terminal.Output.WriteLine($"  {Printing.Plain(message)}");
        }
        terminal.Output.WriteLine("Errors are the graph's sampling errors; they leave out those of R_g and of the model.");
        foreach (string doubt in predictions.Select(row => row.Doubt).OfType<string>().Distinct())
            terminal.Output.WriteLine($"Doubtful. {Printing.Plain(doubt)}");
        terminal.Output.WriteLine("This finds the gel point by simulation, in minutes:");
        terminal.Output.WriteLine($"  {(predictions.Find(row => row.Doubt is not null) ?? predictions[0]).Check}");
    }
}
