namespace PercolationActors.Model.Results;

/// <summary>How a quantity's samples give a point's value, and so which tables have it.</summary>
public enum Combine
{
    /// <summary>In <c>samples</c>, and its mean in <c>points</c> with the error as <c>_err</c>.</summary>
    Mean,

    /// <summary>In <c>samples</c> alone.</summary>
    Never,

    /// <summary>In <c>points</c> alone, from all the samples at once.</summary>
    Derived,
}

/// <summary>Something that is measured. Its storage, mean, error, columns and axis all follow from this.</summary>
/// <param name="Meaning">In Markdown, as the manual gives it.</param>
public sealed record Quantity(string Column, Combine Combine, Label Label, string Meaning)
{
    /// <summary>Reads it off a sample. By default that is the value given to <see cref="Sample.With"/>.</summary>
    public Func<Sample, double?> Of { get; init; } = sample => sample.Named[Column];

    /// <summary>Whether <c>points</c> has its error too.</summary>
    public bool HasError { get; init; } = Combine == Combine.Mean;

    /// <summary>Whether each sample of it is a whole number.</summary>
    public bool IsCount { get; init; }
}

/// <summary>Values by their quantities' columns. Unlike a dictionary, it equals another with the same entries.</summary>
public readonly record struct ByColumn<T> where T : struct
{
    private readonly KeyValuePair<string, T>[]? entries;

    private ByColumn(KeyValuePair<string, T>[] entries) => this.entries = entries;

    public IReadOnlyList<KeyValuePair<string, T>> Entries => entries ?? [];

    public T? this[string column] =>
        Array.Find(entries ?? [], entry => entry.Key == column) is { Key: not null } found ? found.Value : null;

    public ByColumn<T> With(string column, T? value)
    {
        var others = Entries.Where(entry => entry.Key != column);
        return new([.. value is { } present ? others.Append(new(column, present)) : others]);
    }

    public bool Equals(ByColumn<T> other) => Entries.Count == other.Entries.Count && !Entries.Except(other.Entries).Any();

    public override int GetHashCode() => Entries.Count;
}
