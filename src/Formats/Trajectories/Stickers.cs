using PercolationActors.Formats.Text;

namespace PercolationActors.Formats.Trajectories;

/// <summary>Which particles are stickers. One that has a sticker's type in any frame is a sticker throughout.</summary>
public sealed class Stickers
{
    private readonly IReadOnlyList<string> sides;
    private readonly Particles particles;
    private readonly bool[] changed;

    /// <param name="sides">The type that binds itself, or the A and the B side's. A side of several has them as 2+3.</param>
    public Stickers(Particles particles, IReadOnlyList<string> sides)
    {
        (this.particles, this.sides) = (particles, sides);
        (Kinds, changed) = (new BeadKind[particles.Count], new bool[particles.Count]);
        var types = particles.Types!;
        if (sides.Count is not (1 or 2) || sides is [var a, var b] && a == b)
            throw Refusal("Give one sticker type that binds itself, or two different ones with the A side first.");
        Add(types);
        if (particles.StartTypes is not { } start)
            return;
        // A sticker that the run has since made a plain bead is none; one in a state of its own, such as bound, still is.
        Seen.UnionWith(start.Names.SelectMany(names => names));
        var kinds = KindsOf(start);
        var plain = start.Names.Where((_, type) => kinds[type] == BeadKind.Linker).SelectMany(names => names).ToHashSet();
        Add(start, i => !plain.Contains(types.NameOf(i)));
        Retyped = Enumerable.Range(0, Kinds.Length)
            .Count(i => kinds[start.Of[i]] != BeadKind.Linker && Kinds[i] == BeadKind.Linker);
    }

    public Binding Binding => sides.Count == 1 ? Binding.Homo : Binding.Hetero;

    /// <summary>By particle.</summary>
    public BeadKind[] Kinds { get; }

    /// <summary>How many of the data file's stickers are plain beads in the trajectory.</summary>
    public int Retyped { get; }

    private HashSet<string> Seen { get; } = [];

    /// <summary>The types that stickers have had, other than those named, with their side.</summary>
    private Dictionary<string, BeadKind> OtherStates { get; } = [];

    /// <summary>Takes in a frame's types, and says whether they show a new sticker.</summary>
    public bool Add(ParticleTypes types, Func<int, bool>? counts = null)
    {
        Seen.UnionWith(types.Names.SelectMany(names => names));
        var kinds = KindsOf(types);
        bool grown = false;
        for (int i = 0; i < Kinds.Length; i++)
        {
            var kind = kinds[types.Of[i]];
            if (Kinds[i] == BeadKind.Linker && kind != BeadKind.Linker && counts?.Invoke(i) != false)
                (Kinds[i], grown) = (kind, true);
            else if (Kinds[i] != BeadKind.Linker && kind == BeadKind.Linker && counts is null)
            {
                changed[i] = true;
                OtherStates.TryAdd(types.NameOf(i), Kinds[i]);
            }
        }
        return grown;
    }

    /// <summary>Whether a type that was named has not been met, or no particle is a sticker.</summary>
    public bool IsIncomplete => Missing is not null || !Kinds.AsSpan().ContainsAnyExcept(BeadKind.Linker);

    private string? Missing => sides.FirstOrDefault(side => !Seen.Contains(side) && !side.Split('+').Any(Seen.Contains));

    public void RequireComplete()
    {
        if (IsIncomplete)
        {
            throw Refusal(Missing is { } name
                ? $"There is no type \"{ErrorText.Excerpt(name)}\" to take for stickers." : "No particle has a sticker type.");
        }
    }

    /// <summary>Once every frame is in: what the user must know of stickers that changed their type.</summary>
    public string? Doubt()
    {
        var types = particles.Types!;
        bool InOtherState(int i) => Kinds[i] == BeadKind.Linker && OtherStates.ContainsKey(types.NameOf(i));
        int first = Enumerable.Range(0, Kinds.Length).FirstOrDefault(InOtherState, -1);
        return first < 0 ? null : $"{changed.Count(was => was):N0} stickers take another type for a time, and count throughout. "
            + $"Other particles of that type do not: {types.Census(InOtherState)}. If they are stickers too, name both types, "
            + $"as in {OptionWith(types.NameOf(first), OtherStates[types.NameOf(first)])}";
    }

    /// <summary>The option that makes one more type a sticker of that kind.</summary>
    public string OptionWith(string type, BeadKind kind) => "--stickers " + ErrorText.Excerpt(string.Join(',',
        sides.Select((side, index) => index == (kind == BeadKind.StickerB ? 1 : 0) ? $"{side}+{type}" : side)));

    private BeadKind[] KindsOf(ParticleTypes types) => Array.ConvertAll(types.Names, names =>
    {
        // A name may hold a plus itself, as Na+ does.
        bool On(string side) => names.Contains(side) || !Seen.Contains(side) && side.Split('+').Intersect(names).Any();
        return (On(sides[0]), sides is [_, var b] && On(b)) switch
        {
            (true, true) => throw Refusal($"The type {ErrorText.Excerpt(names[0])} is named for both sides."),
            (true, _) => BeadKind.StickerA,
            (_, true) => BeadKind.StickerB,
            _ => BeadKind.Linker,
        };
    });

    private InputException Refusal(string cause) =>
        new($"{cause} The types found, with their particles: {particles.Types!.Census()}.");
}
