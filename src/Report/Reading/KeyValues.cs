using PercolationActors.Storage.Tables;

namespace PercolationActors.Report.Reading;

/// <summary>Values of some swept keys, in the campaign's order of keys.</summary>
internal sealed record KeyValues(IReadOnlyList<(SweptKey Key, double Value)> Values)
{
    public static IComparer<KeyValues> Order { get; } = Comparer<KeyValues>.Create((a, b) =>
        a.Values.Zip(b.Values, (x, y) => x.Value.CompareTo(y.Value)).FirstOrDefault(order => order != 0));

    public IEnumerable<SweptKey> Keys => Values.Select(entry => entry.Key);

    public Markup Label => Markup.Join(", ", Values.Select(entry => entry.Key.Column.IsGiven(entry.Value)));

    /// <summary>Such as " at n = 250", to end a clause with; empty if no key is held.</summary>
    public Markup At => Values.Count > 0 ? Markup.Of($" at {Label}") : Label;

    public double? this[SweptKey key] =>
        Values.Where(entry => entry.Key == key).Select(entry => (double?)entry.Value).FirstOrDefault();

    /// <summary>Leaves out the keys that do not apply to the row.</summary>
    public static KeyValues Of(StoredRow row, IEnumerable<SweptKey> keys)
    {
        var values = new List<(SweptKey, double)>();
        foreach (var key in keys)
        {
            if (key.AskedOf(row) is { } value)
                values.Add((key, value));
        }
        return new KeyValues(values);
    }

    /// <summary>What all of them have.</summary>
    public static KeyValues Common(IReadOnlyList<KeyValues> all) =>
        new([.. all.Take(1).SelectMany(first => first.Values).Where(entry => all.All(each => each[entry.Key] == entry.Value))]);

    public KeyValues Except(KeyValues other) => new([.. Values.Except(other.Values)]);

    public KeyValues Without(SweptKey? key) => new([.. Values.Where(entry => entry.Key != key)]);

    /// <summary>Whether the two have the same value of every key that both have.</summary>
    public bool Agrees(KeyValues other) => Values.All(entry => (other[entry.Key] ?? entry.Value) == entry.Value);

    public bool Equals(KeyValues? other) => other is not null && Values.SequenceEqual(other.Values);

    public override int GetHashCode() => Values.Aggregate(0, (hash, entry) => HashCode.Combine(hash, entry.Value));
}
