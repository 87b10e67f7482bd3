namespace PercolationActors.Model;

/// <summary>A list that equals another with the same items, as the members of a record must. None is changed once made.</summary>
public sealed class ValueList<T> : List<T>
{
    public override bool Equals(object? obj) => obj is ValueList<T> other && this.SequenceEqual(other);

    public override int GetHashCode() => this.Aggregate(0, HashCode.Combine);
}
