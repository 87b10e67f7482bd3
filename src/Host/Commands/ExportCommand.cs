using System.CommandLine;
using PercolationActors.Formats.Lammps;
using PercolationActors.Kernels;
using PercolationActors.Scheduling;
using PercolationActors.Storage;
using PercolationActors.Storage.Campaigns;
using PercolationActors.Storage.Tables;

namespace PercolationActors.Host.Commands;

internal static class ExportCommand
{
    public static Command Create(Terminal terminal)
    {
        var source = new Argument<string>("DIR")
        {
            Description = "The results folder; for --lammps a campaign file will do too.",
        };
        var table = new Option<string?>("--table") { Description = "Print this table as CSV." };
        table.AcceptOnlyFromAmong([.. TableNames.All]);
        var lammps = new Option<string?>("--lammps")
        {
            HelpName = "SYSTEM_ID",
            Description = "Write a LAMMPS deck of this system; the id's start is enough.",
        };
        var output = new Option<string?>("--out") { HelpName = "FOLDER", Description = "Where the deck goes." };
        var command = new ExampleCommand(
            "export", "Write a table as CSV, or a system as a LAMMPS deck.",
            "export gel.results --table points > points.csv", "export gel.results --lammps 3fa9 --out deck")
        {
            source, table, lammps, output,
        };
        command.SetAction(
            async (parsed, _) =>
            {
                string path = parsed.GetRequiredValue(source);
                switch (parsed.GetValue(table), parsed.GetValue(lammps), parsed.GetValue(output))
                {
                    case ({ } name, null, null):
                        await CsvExport.WriteAsync(ResultsFolder.Existing(path), name, terminal.Output);
                        break;
                    case (null, { } systemId, { } folder):
                        var campaign = File.Exists(path) ? CampaignFile.Load(path) : await AsRunAsync(path);
                        WriteDeck(campaign, systemId, folder);
                        if (campaign.Md!.Catalyst)
                            terminal.Warn(LammpsDeck.PlainModel);
                        terminal.Warn($"Wrote {folder}. Run it there with: lmp -in run.in");
                        break;
                    default:
                        throw new InputException("Give either --table NAME, or --lammps SYSTEM_ID with --out FOLDER.");
                }
                return ExitCode.Done;
            });
        return command;
    }

    /// <summary>With the values that a search has chosen, from the tables: only a run may open the journal.</summary>
    private static async Task<Campaign> AsRunAsync(string path)
    {
        var folder = ResultsFolder.Existing(path);
        var campaign = folder.LoadCampaign();
        if (campaign.Search is not { } search)
            return campaign;
        var values = (await TableReader.ReadAllAsync(folder, TableNames.Points))
            .Where(row => Method.Named(row.Text("method"))?.Simulates == true)
            .Select(row => row.Number(campaign.Units.ColumnOf(search.Settings.Key))).OfType<double>();
        return campaign.With(Choices.None.With(values.Select(search.ForEveryLine)));
    }

    /// <summary>The deck starts where the system's first replica does, just before the wells are switched on.</summary>
    private static void WriteDeck(Campaign campaign, string systemId, string folder)
    {
        var md = campaign.Md
            ?? throw new InputException("--lammps: the campaign has no md among its methods, and so no force field.");
        var systems = campaign.Points.Where(point => point.Method.Simulates).ToList();
        var matches = systems.Where(point => point.SystemId.StartsWith(systemId, StringComparison.OrdinalIgnoreCase)).ToList();
        if (matches.Count != 1)
        {
            throw new InputException(
                $"--lammps: {(matches.Count == 0 ? "no" : "more than one")} system_id begins with '{systemId}'. The campaign has "
                    + string.Join(", ", systems.Take(8).Select(point => $"{point.SystemId} ({PointLabel.Of(campaign, point)})"))
                    + (systems.Count > 8 ? ", and more in its points table." : "."));
        }
        if (Directory.Exists(folder) && Directory.EnumerateFileSystemEntries(folder).Any())
            throw new InputException($"{folder}: is not empty. Choose another --out.");
        var system = matches[0].System;
        ulong seed = Workload.SeedOf(campaign, system);
        using var simulation = Simulation.Start(new SimulationSpec(system, md.TimeStep, md.Friction, seed), new EngineChoice());
        simulation.Advance((int)-simulation.Step);
        LammpsDeck.Write(folder, system, md, simulation.Save(), seed);
    }
}
