using System.Text;
using System.Text.Json;
using PercolationActors.Formats;
using PercolationActors.Storage.Campaigns;
using PercolationActors.Storage.State;
using PercolationActors.Storage.Tables;

namespace PercolationActors.Storage;

/// <summary>Where everything lies in a campaign's folder.</summary>
/// <param name="fence">Called before each write; it throws if this process may no longer write.</param>
public sealed class ResultsFolder(string path, Action? fence = null)
{
    /// <summary>Of the folder's layout and the journal's events. Tables and checkpoints carry their own.</summary>
    private const int FormatVersion = 1;

    public string Root { get; } = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));

    public string State => Path.Combine(Root, "state");

    public string Journal => Path.Combine(State, "journal.sqlite");

    public string Checkpoints => Path.Combine(State, "checkpoints");

    public string ResultLogs => Path.Combine(State, "results");

    public string Trajectories => Path.Combine(Root, "trajectories");

    public string LastSteps => Path.Combine(State, "last-steps.json");

    public string StatusFile => Path.Combine(State, "status.json");

    /// <summary>The picture that <c>analyze</c> keeps of one file's last frame.</summary>
    public string Sketch => Path.Combine(State, "frame.sketch");

    public string Report => Path.Combine(Root, "report.html");

    public string Figures => Path.Combine(Root, "figures");

    /// <summary>Whether a campaign has been accepted here, and so a journal somewhere knows of it.</summary>
    public bool HasCampaign => File.Exists(CampaignCopy);

    private string IdentityFile => Path.Combine(State, "folder.json");

    private string CampaignCopy => Path.Combine(State, "campaign.toml");

    public string Table(string name) => Path.Combine(Root, name);

    public string Trajectory(string pointId, int replica) => Path.Combine(Trajectories, $"{pointId}-{replica}.gsd");

    public void Fence() => fence?.Invoke();

    public void AppendToLog(string line)
    {
        Fence();
        File.AppendAllText(Path.Combine(Root, "percolate.log"), line + "\n");
    }

    /// <summary>Opens a folder for reading.</summary>
    public static ResultsFolder Existing(string path)
    {
        var folder = new ResultsFolder(path);
        if (!Directory.Exists(folder.State) && !Directory.Exists(folder.Table(TableNames.Points)))
            throw new InputException($"{path}: not a results folder. Give the folder that `percolate run` wrote (its --out).");
        return folder;
    }

    /// <summary>Makes the folder if need be, and keeps other runs out of it until the lock is disposed of.</summary>
    /// <param name="shared">Lets in others that take turns by a lease, as this run does.</param>
    /// <param name="replacesTables">The caller has made sure that the tables here may go.</param>
    /// <param name="note">Hears why it takes a while.</param>
    public FolderLock Lock(bool shared = false, bool replacesTables = false, Action<string>? note = null)
    {
        if (File.Exists(Root))
            throw new InputException($"{Root}: is a file, but the results need a folder. Choose another --out.");
        if (!replacesTables && !File.Exists(IdentityFile)
            && TableNames.All.FirstOrDefault(name => Directory.Exists(Table(name))) is { } table)
        {
            throw new InputException(
                $"{Root}: holds '{table}' but no state to resume from, and a run would overwrite it. Choose another --out.");
        }
        Directory.CreateDirectory(State);
        return new(this, shared, note);
    }

    /// <summary>The name of this folder's events in a journal, given at first use.</summary>
    public string Identify()
    {
        if (!File.Exists(IdentityFile))
        {
            using var file = new AtomicFile(IdentityFile);
            JsonSerializer.Serialize(file.Stream, new Identity(FormatVersion, $"{Guid.NewGuid():N}"), Json.Options);
            file.CommitIfAbsent();
        }
        var identity = Json.Read<Identity>(IdentityFile);
        if (identity.FormatVersion > FormatVersion)
            throw new InputException(
                $"{Root}: was written by a newer percolate (folder format {identity.FormatVersion}). Update this one.");
        return identity.Id;
    }

    public void RemoveLeftovers()
    {
        Fence();
        foreach (string folder in TableNames.All.Select(Table).Concat([Root, State, Checkpoints, Trajectories, Figures]))
            AtomicFile.RemoveLeftovers(folder);
    }

    /// <summary>Keeps the campaign as it was last run, for the commands that are given only the folder.</summary>
    public void KeepCampaign(Campaign campaign)
    {
        void Keep(string copy, string text)
        {
            if (!File.Exists(copy) || File.ReadAllText(copy) != text)
                AtomicFile.Write(copy, Encoding.UTF8.GetBytes(text), Fence);
        }

        var inputs = campaign.Fastas.ToDictionary(fasta => InputCopy(campaign.Text, fasta.Key), fasta => fasta.Value);
        if (campaign.Table is { } table)
            inputs[InputCopy(campaign.Text, null)] = table.Csv;
        foreach (var (copy, text) in inputs)
            Keep(copy, text);
        Keep(CampaignCopy, campaign.Text);
        foreach (string stale in Directory.GetFiles(State, "points-*.csv").Concat(Directory.GetFiles(State, "sequences-*.fasta"))
            .Except(inputs.Keys))
        {
            Fence();
            File.Delete(stale);
        }
    }

    public Campaign LoadCampaign() => CampaignFile.LoadCopy(CampaignCopy, InputCopy);

    /// <summary>
    /// Named after the campaign's text, so that a kill between the two writes leaves a pair that belongs together.
    /// </summary>
    /// <param name="fasta">Its name in the campaign; null for the table of points.</param>
    private string InputCopy(string campaignText, string? fasta) => Path.Combine(State, fasta is null
        ? $"points-{ContentId.Of($"{campaignText}")}.csv" : $"sequences-{ContentId.Of($"{campaignText} {fasta}")}.fasta");

    private sealed record Identity(int FormatVersion, string Id);
}
