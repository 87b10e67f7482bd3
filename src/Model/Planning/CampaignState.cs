using System.Collections.Immutable;
using System.Diagnostics;
using System.Globalization;

namespace PercolationActors.Model.Planning;

/// <summary>Replicas or realizations in a row.</summary>
public readonly record struct Stretch(int First, int Count)
{
    /// <summary>Cuts at multiples of the size, so that the pieces are the same however much is already done.</summary>
    public IEnumerable<Stretch> Split(int size)
    {
        for (int first = First, end = First + Count, next; first < end; first = next)
        {
            next = (int)Math.Min(end, ((long)first / size + 1) * size);
            yield return new Stretch(first, next - first);
        }
    }

    /// <summary>Cuts at the count and at each doubling of it, where a search may have a point's realizations end.</summary>
    public IEnumerable<Stretch> SplitAtDoublings(int count)
    {
        for (long from = 0, to = count; from < First + Count; from = to, to *= 2)
        {
            if (to > First)
                yield return new Stretch((int)Math.Max(from, First), (int)(Math.Min(to, First + Count) - Math.Max(from, First)));
        }
    }
}

/// <summary>All that a campaign remembers, and the decisions about it, as pure functions.</summary>
/// <param name="Values">The keys of the campaign file as it was last accepted.</param>
/// <param name="Parts">By key, and then by first replica.</param>
/// <param name="Crashes">By task.</param>
public sealed record CampaignState(
    ImmutableSortedDictionary<string, ImmutableArray<string>> Values,
    ImmutableDictionary<string, ImmutableSortedDictionary<int, Part>> Parts,
    ImmutableDictionary<string, ImmutableList<FailedPart>> Failures,
    ImmutableDictionary<string, int> Crashes)
{
    public const int Tries = 3;

    public static CampaignState Empty { get; } = new(ImmutableSortedDictionary<string, ImmutableArray<string>>.Empty, [], [], []);

    public Choices Choices { get; private init; } = Choices.None;

    /// <summary>
    /// Every length to which a replica of an automatic run has been taken. <see cref="Parts"/> has the longest.
    /// </summary>
    private ImmutableDictionary<(string Key, int Replica, int Samples), Part> Interims { get; init; } = [];

    /// <summary>Each value that the keys which may be raised have had.</summary>
    private ImmutableHashSet<(string Path, string Value)> Raisable { get; init; } = [];

    /// <exception cref="InputException">The campaign was edited in a way that this folder cannot hold.</exception>
    public IReadOnlyList<ICampaignEvent> Decide(ICampaignCommand command) => command switch
    {
        AcceptCampaign accept => [.. Accept(accept)],
        RecordParts record => [new PartsStored(record.Parts)],
        RecordFailure failure when failure.Certain || Crashes.GetValueOrDefault(failure.Work.Id) + 1 >= Tries =>
            [new PartsFailed([.. failure.Work.Parts().Select(part => new FailedPart(part, failure.Reason))])],
        RecordFailure failure => [new TaskCrashed(failure.Work.Id)],
        ForgetParts forget => [new PartsLost(forget.Parts)],
        ChoosePoints choose => [.. Choose(choose.Choices)],
        _ => throw new UnreachableException(),
    };

    public CampaignState Apply(ICampaignEvent happened) =>
        happened switch
        {
            CampaignAccepted accepted => this with
            {
                Values = accepted.Values,
                Raisable = Raisable.Union(accepted.Values.Where(key => CampaignKeys.Find(key.Key)?.Edit == Edit.Raise)
                    .Select(key => (key.Key, key.Value[0]))),
            },
            TermBegan => this,
            PointsChosen chosen => this with { Choices = Choices.With(chosen.Choices) },
            PartsStored stored => stored.Parts.Aggregate(this, (state, part) => state.With(part)),
            TaskCrashed crashed => this with
            {
                Crashes = Crashes.SetItem(crashed.TaskId, Crashes.GetValueOrDefault(crashed.TaskId) + 1),
            },
            PartsFailed failed => failed.Parts.Aggregate(this, (state, part) =>
                state with
                {
                    Failures = state.Failures.SetItem(part.Id.Key, state.Failures.GetValueOrDefault(part.Id.Key, []).Add(part)),
                }),
            FailuresCleared => this with { Failures = [], Crashes = [] },
            PartsLost lost => lost.Parts.Aggregate(this, (state, id) =>
                state with
                {
                    Parts = state.Parts.SetItem(id.Key, state.ByFirst(id.Key).Remove(id.First)),
                    Interims = state.Interims.RemoveRange(
                        state.Interims.Keys.Where(at => (at.Key, at.Replica) == (id.Key, id.First))),
                }),
            _ => throw new UnreachableException(),
        };

    /// <summary>Those of the first <paramref name="count"/> replicas. Another point with the same key may have more.</summary>
    public ImmutableArray<Part> PartsOf(string key, int count) =>
        [.. ByFirst(key).Values.TakeWhile(part => part.Id.First < count)];

    public Part? PartAt(PartId id) => ByFirst(id.Key).GetValueOrDefault(id.First);

    public Part? InterimAt(string key, int replica, int samples) => Interims.GetValueOrDefault((key, replica, samples));

    public IEnumerable<double> EarlierValues(Key key) =>
        Raisable.Where(entry => entry.Path == key.Path).Select(entry => double.Parse(entry.Value, CultureInfo.InvariantCulture));

    public bool HasFailed(string key, int replica) =>
        Failures.GetValueOrDefault(key)?.Any(part => part.Id.First == replica) == true;

    /// <summary>The lowest replica's reason, so that it does not depend on which failed first.</summary>
    public string? FailureOf(string key, int count) =>
        Failures.GetValueOrDefault(key)?.Where(failed => failed.Id.First < count).MinBy(failed => failed.Id.First)?.Reason;

    /// <summary>
    /// Which of the first <paramref name="count"/> replicas have neither failed nor been stored with enough samples.
    /// </summary>
    public IEnumerable<Stretch> Gaps(string key, int count, int samples = 0)
    {
        var covered = ByFirst(key).Values.Where(part => part.Samples >= samples).Select(part => part.Id);
        if (Failures.TryGetValue(key, out var failures))
            covered = covered.Concat(failures.Select(failed => failed.Id)).OrderBy(id => id.First);
        int next = 0;
        foreach (var id in covered.TakeWhile(id => id.First < count))
        {
            if (id.First > next)
                yield return new Stretch(next, id.First - next);
            next = Math.Max(next, id.First + id.Count);
        }
        if (next < count)
            yield return new Stretch(next, count - next);
    }

    private IEnumerable<ICampaignEvent> Accept(AcceptCampaign accept)
    {
        if (accept.FolderInUse && Values.IsEmpty)
        {
            throw new InputException(
                "The folder holds a campaign that this journal does not know. Give the --journal that it was started with, "
                    + "or run into a new folder with --out. Its tables are untouched.");
        }
        if (accept.TakesOver)
            yield return new TermBegan();
        var values = accept.Campaign.Values;
        var first = CampaignEdits.FirstRound(this, accept.Campaign);
        bool edited = values.Count != Values.Count
            || values.Any(key => !Values.TryGetValue(key.Key, out var old) || !old.SequenceEqual(key.Value));
        if (edited)
            CampaignEdits.Check(this, accept with { Campaign = accept.Campaign.With(Choices.With(first)) });
        // Before the values are replaced, since it keeps the old ones.
        foreach (var chosen in Choose(first))
            yield return chosen;
        if (edited)
            yield return new CampaignAccepted(values);
        if (accept.RetryFailed && !(Failures.IsEmpty && Crashes.IsEmpty))
            yield return new FailuresCleared();
    }

    private IEnumerable<PointsChosen> Choose(IEnumerable<Choice> choices) =>
        choices.Where(choice => !Choices.Holds(choice)).ToImmutableArray() is { Length: > 0 } fresh ? [new(fresh)] : [];

    private ImmutableSortedDictionary<int, Part> ByFirst(string key) =>
        Parts.GetValueOrDefault(key, ImmutableSortedDictionary<int, Part>.Empty);

    /// <summary>
    /// A longer run of the same replica takes its place; anything else that overlaps would count twice, and is dropped.
    /// </summary>
    private CampaignState With(Part part)
    {
        var (key, first, count, _) = part.Id;
        var held = ByFirst(key);
        bool isNew = held.TryGetValue(first, out var old)
            ? old.Id.Count == count && old.Samples < part.Samples
            : !held.Values.Any(other => other.Id.First < first + count && first < other.Id.First + other.Id.Count);
        var state = part.Interim is null || Interims.ContainsKey((key, first, part.Samples)) ? this
            : this with { Interims = Interims.Add((key, first, part.Samples), part) };
        return isNew ? state with { Parts = Parts.SetItem(key, held.SetItem(first, part)) } : state;
    }
}
