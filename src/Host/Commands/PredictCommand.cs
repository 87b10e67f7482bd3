using System.CommandLine;
using PercolationActors.Host.Display;
using PercolationActors.Host.Prediction;
using PercolationActors.Storage;

namespace PercolationActors.Host.Commands;

internal static class PredictCommand
{
    public static Command Create(Terminal terminal)
    {
        var output = new Option<string?>("--out")
        {
            HelpName = "DIR",
            Description = "With --find: keep the tables and a report there, and resume from there.",
        };
        var json = new Option<bool>("--json") { Description = "Print JSON." };
        var command = new ExampleCommand(
            "predict", "Find the gel point from sequences: in minutes by simulation, or roughly in seconds.",
            "predict --chain \"(L5 S)10 L5\" --concentration 0.254 --find binding-energy --between 8:14",
            "predict --chain \"(L5 S)10 L5\" --concentration 0.032 --partner \"(S L10)2 S\" --binding-energy 6 "
            + "--find partner-concentration --between 0.005:0.07 --out linkers",
            "predict --fasta protein.fasta --binds R:FYW=6 --bead-size 0.6nm",
            "predict --chain \"(L5 S)10 L5\" --concentration 0.1:0.4:4 --json");
        var options = new PredictOptions(command);
        command.Add(output);
        var strict = new StrictOption();
        command.Add(json);
        command.Add(strict);
        var machine = new MachineOptions(command);

        command.SetAction(async (parsed, _) =>
        {
            var question = options.Read(parsed);
            var folder = parsed.GetValue(output) is { } path ? new ResultsFolder(path) : null;
            if (folder is not null && question.Bounds is null)
                throw new InputException("--out goes with --find; the estimate without it keeps nothing.");
            using var stop = new StopSignals(limit: null);
            using var progress = new ProgressView(terminal, plainLines: question.Bounds is not null);
            var runner = new PredictionRunner(machine.Read(parsed), progress, stop.Token);
            return question.Bounds is null
                ? await EstimateAsync(question, runner, progress, parsed.GetValue(json), terminal)
                : await FindAsync(question, runner, progress, folder, parsed.GetValue(json), terminal,
                    tables => strict.Fails(parsed, tables, terminal), stop.Overdue);
        });
        return command;
    }

    private static async Task<int> EstimateAsync(
        Question question, PredictionRunner runner, ProgressView progress, bool json, Terminal terminal)
    {
        if (await GraphPredictor.PredictAsync(question, runner) is not { } predictions)
            return ExitCode.Resumable;
        progress.Clear();
        if (json)
            PredictionView.PrintJson(question.Solution.Binding, predictions, terminal);
        else
            PredictionView.Print(question.Solution.Binding, predictions, terminal);
        return predictions.Any(prediction => prediction.Cutoff is null) ? ExitCode.Failed : ExitCode.Done;
    }

    private static async Task<int> FindAsync(
        Question question, PredictionRunner runner, ProgressView progress, ResultsFolder? folder, bool json, Terminal terminal,
        Func<Tables, bool> fallsShort, CancellationToken giveUp)
    {
        var found = await SimulatedPredictor.PredictAsync(question, runner, folder);
        progress.Clear();
        if (found is not var (thresholds, tables))
        {
            terminal.Warn(
                folder is null ? "Stopped. With --out, a stopped search can be resumed." : "Stopped. The same command resumes.");
            return ExitCode.Resumable;
        }
        var failed = tables?.Points.FindAll(point => point.Text("status") == Names.Of(PointStatus.Failed)) ?? [];
        if (failed.Count > 0)
            progress.Warn($"{failed.Count} of the points failed, the first with: {failed[0].Text("message")}");
        ThresholdView.Print(question, thresholds, json, terminal);
        if (folder is not null && tables is null)
            progress.Note($"Nothing was simulated, so nothing is written to {folder.Root}.");
        else if (folder is not null)
            await ReportCommand.ConcludeAsync(folder, campaign: null, json ? terminal.Error : terminal.Output, terminal, giveUp);
        return tables is not null && fallsShort(tables) || failed.Count > 0 ? ExitCode.Failed : ExitCode.Done;
    }
}
