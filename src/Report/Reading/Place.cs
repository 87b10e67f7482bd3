using PercolationActors.Storage.Tables;

namespace PercolationActors.Report.Reading;

/// <summary>Values of some swept keys, in the campaign's order of keys.</summary>
internal sealed record Place(IReadOnlyList<(Key Key, double Value)> Values)
{
    public static IComparer<Place> Order { get; } = Comparer<Place>.Create((a, b) =>
        a.Values.Zip(b.Values, (x, y) => x.Value.CompareTo(y.Value)).FirstOrDefault(order => order != 0));

    public IEnumerable<Key> Keys => Values.Select(entry => entry.Key);

    public Rich Label => Rich.Join(", ", Values.Select(entry => entry.Key.Quantity.IsGiven(entry.Value)));

    /// <summary>Such as " at n = 250", to end a clause with; empty if no key is held.</summary>
    public Rich At => Values.Count > 0 ? Rich.Of($" at {Label}") : Label;

    public double? this[Key key] =>
        Values.Where(entry => entry.Key == key).Select(entry => (double?)entry.Value).FirstOrDefault();

    /// <summary>Leaves out the keys that do not apply to the row.</summary>
    public static Place Of(StoredRow row, IEnumerable<Key> keys)
    {
        var values = new List<(Key, double)>();
        foreach (var key in keys)
        {
            if (key.AskedOf(row) is { } value)
                values.Add((key, value));
        }
        return new Place(values);
    }

    public Place Without(Key? key) => new([.. Values.Where(entry => entry.Key != key)]);

    /// <summary>Whether the two have the same value of every key that both have.</summary>
    public bool Agrees(Place other) => Values.All(entry => (other[entry.Key] ?? entry.Value) == entry.Value);

    public bool Equals(Place? other) => other is not null && Values.SequenceEqual(other.Values);

    public override int GetHashCode() => Values.Aggregate(0, (hash, entry) => HashCode.Combine(hash, entry.Value));
}
