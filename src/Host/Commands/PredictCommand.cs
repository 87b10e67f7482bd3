using System.CommandLine;
using System.Globalization;
using PercolationActors.Host.Display;
using PercolationActors.Host.Prediction;

namespace PercolationActors.Host.Commands;

internal static class PredictCommand
{
    private const int MostValues = 100;

    public static Command Create(Terminal terminal)
    {
        var chain = new Option<string>("--chain")
        {
            Required = true,
            HelpName = "SEQ",
            Description = "The chain's sequence, such as \"(L5 S)10 L5\".",
        };
        var concentration = new Option<string[]>("--concentration", "-c")
        {
            Required = true,
            AllowMultipleArgumentsPerToken = true,
            HelpName = "C",
            Description = "Its backbone beads per σ³: one value, several, or FROM:TO:POINTS.",
        };
        var partner = new Option<string?>("--partner")
        {
            HelpName = "SEQ",
            Description = "A second chain; each then binds only the other.",
        };
        var partnerConcentration = new Option<string[]>("--partner-concentration")
        {
            AllowMultipleArgumentsPerToken = true,
            HelpName = "C",
            Description = "The second chain's, in the same forms.",
        };
        var arms = new Option<int>("--arms")
        {
            DefaultValueFactory = _ => 1,
            HelpName = "N",
            Description = "Above 1, the chain is a star of that many copies of its sequence.",
        };
        var stiffness = new Option<double>("--stiffness")
        {
            HelpName = "K",
            Description = "The bending constant k_a. Default: 0.",
        };
        var bond = new Option<BondModel?>("--bond")
        {
            HelpName = "fene|harmonic",
            Description = "Default: fene for one chain, harmonic for two.",
        };
        var seed = new Option<long>("--seed")
        {
            DefaultValueFactory = _ => 1,
            HelpName = "N",
            Description = "Another one shows how much the answer scatters.",
        };
        var json = new Option<bool>("--json") { Description = "Print JSON." };
        var command = new ExampleCommand(
            "predict", "Predict the gel point from sequences and concentrations, in seconds.",
            "predict --chain \"(L5 S)10 L5\" --concentration 0.254",
            "predict --chain \"(L5 S)10 L5\" --concentration 0.1:0.4:4 --json",
            "predict --chain \"(L5 S)10 L5\" --concentration 0.032 --partner \"(S L10)2 S\" --partner-concentration 0.031")
        {
            chain, concentration, partner, partnerConcentration, arms, stiffness, bond, seed, json,
        };
        var machine = new MachineOptions(command);

        command.SetAction(
            async (parsed, _) =>
            {
                double[] Values(Option<string[]> option) =>
                    Naming(option, () => Sweep.List([.. (parsed.GetValue(option) ?? []).SelectMany(Concentrations)]).ToArray());
                if ((parsed.GetValue(partner) is null) != (parsed.GetValue(partnerConcentration) is null or []))
                    throw new InputException("--partner and --partner-concentration go together. Give both, or neither.");
                if (parsed.GetValue(arms) is < 1 or > Limits.MdArms)
                    throw new InputException($"--arms: {parsed.GetValue(arms)} is out of range. Give 1 to {Limits.MdArms}.");
                if (SystemKeys.Stiffness.Numbers is { } allowed && !allowed.Contains(parsed.GetValue(stiffness)))
                    throw new InputException($"--stiffness: give a number from {allowed.Min} to {allowed.Max}.");
                if (!Enum.IsDefined(parsed.GetValue(bond) ?? default))
                    throw new InputException("--bond: give fene or harmonic.");
                var solution = new Solution(
                    Naming(chain, () => Sticky(parsed.GetRequiredValue(chain))),
                    parsed.GetValue(arms), Values(concentration),
                    parsed.GetValue(partner) is { } second ? Naming(partner, () => Sticky(second)) : null,
                    parsed.GetValue(partner) is null ? [] : Values(partnerConcentration), parsed.GetValue(stiffness),
                    parsed.GetValue(bond));

                List<GraphPrediction>? predictions;
                using (var stop = new StopSignals(limit: null))
                using (var progress = new ProgressView(terminal, plainLines: false))
                    predictions = await Predictor.PredictAsync(
                        solution, parsed.GetValue(seed), machine.Read(parsed), progress, stop.Token);
                if (predictions is null)
                    return ExitCode.Resumable;
                if (parsed.GetValue(json))
                    PredictionView.PrintJson(solution.Binding, predictions, terminal);
                else
                    PredictionView.Print(solution.Binding, predictions, terminal);
                return predictions.Any(prediction => prediction.Cutoff is null) ? ExitCode.Failed : ExitCode.Done;
            });
        return command;
    }

    private static T Naming<T>(Option option, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InputException error)
        {
            throw new InputException($"{option.Name}: {error.Message}");
        }
    }

    private static string Sticky(string text) =>
        Sequence.Expand(text) is var beads && beads.Contains('S')
            ? beads
            : throw new InputException("the chain has no sticker (S), so it cannot gel.");

    private static double Number(string text) =>
        double.TryParse(text, NumberStyles.Float, null, out double value) && value is >= 1e-6 and <= MostValues
            ? value
            : throw new InputException(
                $"'{text}' is not a number from 0.000001 to {MostValues}. Write it like 0.25, and a range like 0.1:0.4:4.");

    private static IEnumerable<double> Concentrations(string text)
    {
        double[] parts = Array.ConvertAll(text.Split(':'), Number);
        if (parts.Take(2).Max() > Limits.MdDensity)
            throw new InputException($"'{text}' is denser than beads can pack. Give a concentration up to {Limits.MdDensity}.");
        return parts switch
        {
            [var one] => [one],
            [var from, var to, >= 2 and var points] when double.IsInteger(points) => Sweep.Points(
                from, to, (int)points, log: false),
            _ => throw new InputException(
                $"'{text}' is not a range. Write FROM:TO:POINTS with 2 or more points, like 0.1:0.4:4."),
        };
    }
}
