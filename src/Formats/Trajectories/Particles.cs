using System.Globalization;
using PercolationActors.Formats.Lammps;

namespace PercolationActors.Formats.Trajectories;

/// <summary>What a file says of its particles, in the order in which its frames give them. What it lacks is null.</summary>
public sealed record Particles(int Count)
{
    public ParticleTypes? Types { get; init; }

    /// <summary>Those of a data file, where the trajectory has its own too.</summary>
    public ParticleTypes? StartTypes { get; init; }

    /// <summary>0 for a particle that is in none.</summary>
    public long[]? Molecules { get; init; }

    /// <summary>The central particle of each one's rigid body; negative for one that is in none.</summary>
    public int[]? Bodies { get; init; }

    public Bonds Bonds { get; init; } = Bonds.None;

    /// <summary>Null where the ids are 1, 2, 3 and so on.</summary>
    internal AtomIds? Ids { get; init; }

    internal long IdOf(int particle) => Ids?[particle] ?? particle + 1;

    /// <summary>Negative if there is no such particle.</summary>
    internal int PlaceOf(long id) => Ids?.PlaceOf(id) ?? (id >= 1 && id <= Count ? (int)id - 1 : -1);
}

/// <param name="Names">For each type, the name that messages use, and then any others: its number, label or element.</param>
/// <param name="Of">For each particle, an index into <paramref name="Names"/>.</param>
public sealed record ParticleTypes(string[][] Names, int[] Of)
{
    /// <summary>Numbers the types, with 2 before 10 and numbers before labels.</summary>
    internal static ParticleTypes From<TKey>(TKey[] keys, Func<TKey, string[]> namesOf) where TKey : notnull
    {
        static long Number(string name) => long.TryParse(name, CultureInfo.InvariantCulture, out long n) ? n : long.MaxValue;
        TKey[] met = [.. keys.Distinct().OrderBy(key => Number(namesOf(key)[0]))
            .ThenBy(k => namesOf(k)[0], StringComparer.Ordinal)];
        var indices = met.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        return new([.. met.Select(namesOf)], Array.ConvertAll(keys, key => indices[key]));
    }

    public string NameOf(int particle) => Names[Of[particle]][0];

    /// <summary>Such as "1 or spacer (72), 2 (24)".</summary>
    /// <param name="counted">Null for all particles, and then types that have none are listed too.</param>
    public string Census(Func<int, bool>? counted = null, string unit = "")
    {
        const int MostListed = 30;
        long[] counts = Counts(counted);
        string[] items =
        [
            .. Enumerable.Range(0, Names.Length).Where(type => counted is null || counts[type] > 0).Take(MostListed + 1)
                .Select(type => $"{Text.ErrorText.Excerpt(string.Join(" or ", Names[type]))} ({counts[type]:N0}{unit})"),
        ];
        return string.Join(", ", items.Length > MostListed ? [.. items[..^1], "and more"] : items);
    }

    internal long[] Counts(Func<int, bool>? counted = null)
    {
        long[] counts = new long[Names.Length];
        for (int i = 0; i < Of.Length; i++)
            counts[Of[i]] += counted?.Invoke(i) == false ? 0 : 1;
        return counts;
    }
}
