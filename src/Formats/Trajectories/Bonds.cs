namespace PercolationActors.Formats.Trajectories;

/// <param name="Ends">
/// Pairs of particles, end to end. Numbers from the particles' count on stand for atoms that the trajectory leaves out.
/// </param>
/// <param name="Types">For each bond, an index into <paramref name="TypeNames"/>.</param>
/// <param name="TypeNames">Each type's number or name, and any label.</param>
public sealed record Bonds(int[] Ends, int[] Types, string[][] TypeNames)
{
    public static Bonds None { get; } = new([], [], []);

    public int Count => Types.Length;

    /// <summary>For each type, whether it has one of these names.</summary>
    public bool[] Named(IEnumerable<string> names) => Array.ConvertAll(TypeNames, own => own.Intersect(names).Any());

    /// <summary>The ends of the bonds whose types are marked so.</summary>
    public int[] EndsOf(bool[] marks, bool marked)
    {
        if (!marks.Contains(!marked))
            return Ends;
        List<int> ends = [];
        for (int i = 0; i < Types.Length; i++)
        {
            if (marks[Types[i]] == marked)
                ends.AddRange(Ends.AsSpan(2 * i, 2));
        }
        return [.. ends];
    }

    public Bonds Concat(Bonds more) => more.Count == 0 ? this
        : new([.. Ends, .. more.Ends], [.. Types, .. more.Types.Select(type => type + TypeNames.Length)],
            [.. TypeNames, .. more.TypeNames]);

    /// <summary>The same for the same pairs, in whatever order they are listed.</summary>
    public static ulong Hash(int[] ends)
    {
        ulong sum = 0;
        for (int i = 0; i < ends.Length; i += 2)
        {
            ulong pair = (ulong)StickerBond.Rank(StickerBond.Between(ends[i], ends[i + 1])) * 0x9E3779B97F4A7C15;
            pair = (pair ^ pair >> 32) * 0xD6E8FEB86659FD93;
            sum += pair ^ pair >> 29;
        }
        return sum;
    }
}
