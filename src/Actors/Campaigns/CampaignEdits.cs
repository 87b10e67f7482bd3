using System.Collections.Immutable;
using System.Globalization;
using PercolationActors.Actors.Work;
using PercolationActors.Model;
using PercolationActors.Model.Campaigns;
using PercolationActors.Model.Searches;

namespace PercolationActors.Actors.Campaigns;

/// <summary>A campaign may grow. An edit that would drop its results, or mix two meanings in one folder, is refused.</summary>
internal static class CampaignEdits
{
    private static readonly string[] FixedForMd = ["md.time_step", "md.friction", "md.equilibrate", "md.sample_every"];
    private const string Realizations = "graph.realizations";
    private const string TrajectoryEvery = "md.trajectory_every";

    /// <summary>The values that all of a search's lines take, with those of an earlier sweep of its key.</summary>
    public static Choice[] FirstRound(CampaignState state, Campaign campaign)
    {
        if (campaign.Search is not { } search)
            return [];
        var swept = state.Parts.IsEmpty || state.Values.ContainsKey(KeyNames.SearchVary)
            ? [] : state.Values.GetValueOrDefault(search.Settings.Key, []);
        // Those that begin with a letter are "measured" and "auto".
        var numbers = swept.Where(text => !char.IsLetter(text[0])).Select(text => Number([text]));
        return [.. search.FirstRound.Union(numbers.Select(search.ForEveryLine))];
    }

    public static void Check(CampaignState state, AcceptCampaign accept)
    {
        var (before, after) = (state.Values, accept.Campaign.Values);
        var parts = state.Parts.Values.SelectMany(byFirst => byFirst.Values).ToList();
        var replicas = parts.Where(part => part.Checkpoint is not null).ToDictionary(part => SimulationWork.IdOf(part.Id));
        // A task that failed leaves nothing worth guarding, so its remedy may be tried in the same folder.
        var failed = state.Failures.Values.SelectMany(list => list).Select(part => SimulationWork.IdOf(part.Id)).ToHashSet();
        var checkpoints = accept.CheckpointSteps.Where(task => !failed.Contains(task.Key)).ToList();
        bool hasMd = replicas.Count + checkpoints.Count > 0;
        if (!hasMd && parts.Count == 0)
            return;

        bool Changed(string key) =>
            before.TryGetValue(key, out var old) && after.TryGetValue(key, out var now) && !old.SequenceEqual(now);
        string Change(string key) => $"{key} was {Show(before[key])} and is now {Show(after[key])}";
        if ((hasMd ? FixedForMd : []).Prepend("seed").Append(KeyNames.SearchVary).FirstOrDefault(Changed) is { } changed)
            throw Refusal(Change(changed));
        string Frames(ImmutableSortedDictionary<string, ImmutableArray<string>> values) =>
            Show(values.GetValueOrDefault(TrajectoryEvery, ["off"]));
        if (hasMd && before.ContainsKey("md.collect") && after.ContainsKey("md.collect") && Frames(before) != Frames(after))
            throw Refusal($"{TrajectoryEvery} was {Frames(before)} and is now {Frames(after)}");

        // A value that was raised by mistake may come down again, as far as the work that is done.
        void RequireRoom(string key, Func<bool> overflows)
        {
            if (Changed(key) && Number(after[key]) < Number(before[key]) && overflows())
                throw Refusal($"{Change(key)}, which is less than has been run");
        }
        var md = accept.Campaign.Md!;
        RequireRoom("md.collect", () => replicas.Values.Any(part => part.Samples > md.Samples)
            || checkpoints.Any(task => task.Value > md.TotalSteps && replicas.GetValueOrDefault(task.Key)?.Samples != md.Samples)
        );
        RequireRoom("md.replicas", () => replicas.Values.Any(part => part.Id.First >= md.Replicas));
        RequireRoom(Realizations, () =>
            parts.Any(part => part.Checkpoint is null && part.Id.First + part.Id.Count > accept.Campaign.Realizations));

        var points = accept.Campaign.Points.Select(point => point.Id).ToHashSet();
        if (parts.Any(part => !points.Contains(part.Id.PointId)))
            throw Refusal(Dropped(before, after));
    }

    private static string Dropped(
        ImmutableSortedDictionary<string, ImmutableArray<string>> before,
        ImmutableSortedDictionary<string, ImmutableArray<string>> after)
    {
        string? varied = before.GetValueOrDefault(KeyNames.SearchVary, []).FirstOrDefault();
        if (varied is not null && !after.ContainsKey(KeyNames.SearchVary))
            return "[search] is gone";
        var causes = before
            .Where(key => !key.Key.StartsWith("md.", StringComparison.Ordinal) && key.Key != Realizations && key.Key != varied)
            .Select(key => (key.Key, Gone: key.Value.Except(after.GetValueOrDefault(key.Key, [])).ToList()))
            .Where(key => key.Gone.Count > 0)
            .Select(key => after.ContainsKey(key.Key) ? $"{key.Key} no longer includes {Show(key.Gone)}" : $"{key.Key} is gone")
            .Concat(
                after
                    .Keys.Except(before.Keys)
                    .Where(key => !key.StartsWith("md.", StringComparison.Ordinal) && key != KeyNames.SearchVary)
                    .Select(key => $"{key} is new"));
        return string.Join(", ", causes.Take(3).DefaultIfEmpty("points no longer lists every finished point"));
    }

    private static InputException Refusal(string cause) => new(
        $"The folder holds work of this campaign as it was, and {cause}. Undo that edit (adding values and raising " +
        "collect, replicas or realizations is fine), or run into a new folder with --out.");

    private static double Number(ImmutableArray<string> values) => double.Parse(values[0], CultureInfo.InvariantCulture);

    private static string Show(IEnumerable<string> values)
    {
        string text = string.Join(", ", values.Take(40));
        return text.Length <= 80 ? text : text[..80] + "…";
    }
}
