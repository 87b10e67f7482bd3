using PercolationActors.Actors;
using PercolationActors.Scheduling;
using PercolationActors.Storage;
using PercolationActors.Storage.Campaigns;
using PercolationActors.Storage.State;

namespace PercolationActors.Host.Prediction;

/// <summary>Runs the campaigns that answer <c>predict</c>, so its numbers are those that <c>run</c> gives.</summary>
internal sealed class PredictionRunner(NodeOptions node, IRunObserver observer, CancellationToken stop)
{
    private const string Name = "predict";

    public static Campaign Parse(string text)
    {
        try
        {
            return CampaignFile.Parse(text, Name);
        }
        catch (InputException error)
        {
            // The file, the line, the key and its remedy are ours, not the user's.
            throw new InputException($"This solution cannot be studied: {error.Message.Split(": ", 3)[^1].Split(';')[0]}. "
                + "Change the concentrations, or take shorter chains.");
        }
    }

    public void RequireFit(Campaign campaign) => Workload.Of(campaign).RequireFit(node.MemoryBytes);

    /// <summary>Null if it was stopped.</summary>
    /// <param name="kept">Null runs it in a temporary folder.</param>
    public async Task<Tables?> RunAsync(Campaign campaign, ResultsFolder? kept = null)
    {
        var folder = kept ?? new ResultsFolder(Directory.CreateTempSubdirectory("percolate-").FullName);
        try
        {
            var options = new RunOptions(node, CheckpointEvery: kept is null ? TimeSpan.FromDays(1) : TimeSpan.FromMinutes(1));
            return (await CampaignRunner.RunAsync(campaign, folder, options, observer, stop))?.State != RunState.Finished ? null
                : await Tables.ReadAsync(folder);
        }
        finally
        {
            if (kept is null)
                Directory.Delete(folder.Root, recursive: true);
        }
    }
}
