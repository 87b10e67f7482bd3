using System.Collections.Immutable;
using System.Globalization;

namespace PercolationActors.Model.Planning;

/// <summary>A campaign may grow. An edit that would drop its results, or mix two meanings in one folder, is refused.</summary>
internal static class CampaignEdits
{
    private const string Off = "off";

    /// <summary>The values that all of a search's lines take, with those of an earlier sweep of its key.</summary>
    public static Choice[] FirstRound(CampaignState state, Campaign campaign)
    {
        if (campaign.Search is not { } search)
            return [];
        var swept = state.Parts.IsEmpty || state.Values.ContainsKey(SearchKeys.Vary.Path)
            ? [] : state.Values.GetValueOrDefault(search.Settings.Key, []);
        // Those that begin with a letter are "measured" and "auto".
        var numbers = swept.Where(text => !char.IsLetter(text[0])).Select(Number);
        return [.. search.FirstRound.Union(numbers.Select(search.ForEveryLine))];
    }

    public static void Check(CampaignState state, AcceptCampaign accept)
    {
        var (before, after) = (state.Values, accept.Campaign.Values);
        var parts = state.Parts.Values.SelectMany(byFirst => byFirst.Values).ToList();
        // A task that failed leaves nothing worth guarding, so its remedy may be tried in the same folder.
        var failed = state.Failures.Values.SelectMany(list => list).Select(part => SimulationWork.IdOf(part.Id)).ToHashSet();
        var done = new WorkDone(parts, [.. accept.CheckpointSteps.Where(task => !failed.Contains(task.Key))]);
        if (!done.HasSimulated && parts.Count == 0)
            return;
        foreach (var key in CampaignKeys.All.Where(key => key.Edit >= Edit.Raise))
        {
            if (ValueOf(key, before) is not { } old || ValueOf(key, after) is not { } now || old == now)
                continue;
            if (key.Edit == Edit.Raise && (old == Off || now == Off))
            {
                if (done.HasSimulated)
                    throw Refusal($"{key.Path} {(old == Off ? "is new" : "is gone")}, which makes another kind of run");
                continue;
            }
            if (key.Edit == Edit.Fixed || key.Edit == Edit.FixedOnceSimulated && done.HasSimulated)
                throw Refusal($"{key.Path} was {old} and is now {now}");
            // A value that was raised by mistake may come down again, as far as the work that is done.
            // Where each value has results of its own, any earlier one may come back.
            if (key.Edit == Edit.Raise && after.ContainsKey(key.Path) && Number(now) < Number(old)
                && (key.Dependents == Dependents.None || !state.EarlierValues(key).Contains(Number(now)))
                    && key.CutsWork(accept.Campaign, done))
                throw Refusal($"{key.Path} was {old} and is now {now}, which is less than has been run");
        }

        // The values that a search has chosen are in the journal without their unit.
        if (before.GetValueOrDefault(SearchKeys.Vary.Path, []) is [var varied] && UnitOf(varied, before) != UnitOf(varied, after))
            throw Refusal($"{varied} was searched in {UnitOf(varied, before)} and is now in {UnitOf(varied, after)}");
        var points = accept.Campaign.Points.Select(point => point.Id).ToHashSet();
        if (parts.Any(part => !points.Contains(part.Id.PointId)))
            throw Refusal(ChangedFasta(before, accept.Campaign) ?? Dropped(before, after));
    }

    private static string UnitOf(string key, ImmutableSortedDictionary<string, ImmutableArray<string>> values) =>
        values.GetValueOrDefault(LabUnits.PathOfUnit(key), ["beads per σ³"])[0];

    private static string? ChangedFasta(ImmutableSortedDictionary<string, ImmutableArray<string>> before, Campaign campaign) =>
        campaign.Records.Keys.Order(StringComparer.Ordinal).Where(before.ContainsKey)
            .Select(key => (Key: key, Gone: before[key].Except(campaign.Values[key]).ToList())).Where(each => each.Gone.Count > 0)
            .Select(each => $"the FASTA file or its record has changed: {each.Key} was {Show(each.Gone)}").FirstOrDefault();

    /// <summary>Null where its table is not in effect. A key that a release did not know was at its default.</summary>
    private static string? ValueOf(Key key, ImmutableSortedDictionary<string, ImmutableArray<string>> values) =>
        values.TryGetValue(key.Path, out var given) ? given[0]
        : key.Section.Keys.Any(other => values.ContainsKey(other.Path)) ? Key.Spell(key.Default ?? Off) : null;

    private static string Dropped(
        ImmutableSortedDictionary<string, ImmutableArray<string>> before,
        ImmutableSortedDictionary<string, ImmutableArray<string>> after)
    {
        string? varied = before.GetValueOrDefault(SearchKeys.Vary.Path, []).FirstOrDefault();
        if (varied is not null && !after.ContainsKey(SearchKeys.Vary.Path))
            return "[search] is gone";
        // A search's lines are named by their sequences, all but the first.
        if (varied is not null && before.Keys.FirstOrDefault(key => CampaignKeys.Find(key)?.SweepsText == true
            && after.GetValueOrDefault(key, []).IndexOf(before[key][0]) > 0) is { } listed)
            return $"the first of {listed} is first no longer; under a search, new sequences go at the end";
        static bool ChoosesPoints(string key) => CampaignKeys.Find(key)?.Edit == Edit.KeepPoints;
        var causes = before.Where(key => ChoosesPoints(key.Key) && key.Key != varied)
            .Select(key => (key.Key, Gone: key.Value.Except(after.GetValueOrDefault(key.Key, [])).ToList()))
            .Where(key => key.Gone.Count > 0)
            .Select(key => after.ContainsKey(key.Key) ? $"{key.Key} no longer includes {Show(key.Gone)}" : $"{key.Key} is gone")
            .Concat(after.Keys.Except(before.Keys).Where(ChoosesPoints).Select(key => $"{key} is new"));
        return string.Join(", ", causes.Take(3).DefaultIfEmpty("points no longer lists every finished point"));
    }

    private static InputException Refusal(string cause) => new(
        $"The folder holds work of this campaign as it was, and {cause}. Undo that edit (adding values, changing " +
        "precision, and raising longest, equilibrate, collect, replicas or realizations are fine), " +
        "or run into a new folder with --out.");

    private static double Number(string value) => double.Parse(value, CultureInfo.InvariantCulture);

    private static string Show(IEnumerable<string> values)
    {
        string text = string.Join(", ", values.Take(40));
        return text.Length <= 80 ? text : text[..80] + "…";
    }
}
