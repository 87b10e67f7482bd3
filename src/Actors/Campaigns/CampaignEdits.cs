using System.Collections.Immutable;
using System.Globalization;
using PercolationActors.Model;

namespace PercolationActors.Actors.Campaigns;

/// <summary>A campaign may grow. An edit that would drop its results, or mix two meanings in one folder, is refused.</summary>
internal static class CampaignEdits
{
    private static readonly string[] FixedForMd = ["md.time_step", "md.friction", "md.equilibrate", "md.sample_every"];
    private static readonly string[] GrowingForMd = ["md.collect", "md.replicas"];
    private static readonly string[] GrowingForGraphs = ["graph.realizations"];

    public static void Check(CampaignState state, AcceptCampaign accept)
    {
        var (before, after) = (state.Values, accept.Campaign.Values);
        var parts = state.Parts.Values.SelectMany(byFirst => byFirst.Values).ToList();
        // A task that failed leaves nothing worth guarding, so its remedy may be tried in the same folder.
        var failed = state.Failures.Values.SelectMany(list => list).Select(part => $"{part.Id.Key}-{part.Id.First}").ToHashSet();
        bool hasMd = parts.Any(part => part.Checkpoint is not null) || accept.Checkpointed.Any(task => !failed.Contains(task));
        if (!hasMd && parts.Count == 0)
            return;

        bool Changed(string key) => before.TryGetValue(key, out var old) && after.TryGetValue(key, out var now) && !old.SequenceEqual(now);
        bool Lowered(string key) => Changed(key) && Number(after[key]) < Number(before[key]);
        if ((hasMd ? FixedForMd : []).Prepend("seed").FirstOrDefault(Changed) is { } changed)
            throw Refusal($"{changed} was {Show(before[changed])} and is now {Show(after[changed])}");
        if ((hasMd ? GrowingForMd : []).Concat(GrowingForGraphs).FirstOrDefault(Lowered) is { } lowered)
            throw Refusal($"{lowered} was {Show(before[lowered])} and is now {Show(after[lowered])}, but it can only grow");

        var points = accept.Campaign.Points.Select(point => point.Id).ToHashSet();
        if (parts.Any(part => !points.Contains(part.Id.PointId)))
            throw Refusal(Dropped(before, after));
    }

    private static string Dropped(
        ImmutableSortedDictionary<string, ImmutableArray<string>> before, ImmutableSortedDictionary<string, ImmutableArray<string>> after)
    {
        var causes = before
            .Where(key => !key.Key.StartsWith("md.", StringComparison.Ordinal) && !GrowingForGraphs.Contains(key.Key))
            .Select(key => (key.Key, Gone: key.Value.Except(after.GetValueOrDefault(key.Key, [])).ToList()))
            .Where(key => key.Gone.Count > 0)
            .Select(key => after.ContainsKey(key.Key) ? $"{key.Key} no longer includes {Show(key.Gone)}" : $"{key.Key} is gone")
            .Concat(after.Keys.Except(before.Keys).Where(key => !key.StartsWith("md.", StringComparison.Ordinal)).Select(key => $"{key} is new"));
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
