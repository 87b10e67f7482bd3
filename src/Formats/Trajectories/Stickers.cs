using PercolationActors.Formats.Text;

namespace PercolationActors.Formats.Trajectories;

/// <summary>Which particles are stickers. One that has a sticker's type in any frame is a sticker throughout.</summary>
public sealed class Stickers
{
    private readonly IReadOnlyList<string> names;
    private readonly Particles particles;
    private readonly bool[] changed;

    /// <param name="names">The file's name for each declared type. One of several is spelled as 2+3.</param>
    /// <param name="declared">Null for one type that binds itself, or the A and the B side's.</param>
    public Stickers(Particles particles, IReadOnlyList<string> names, BeadTypes? declared = null)
    {
        (this.particles, this.names, AreDeclared) = (particles, names, declared is not null);
        (TypeOf, changed) = (new byte[particles.Count], new bool[particles.Count]);
        var types = particles.Types!;
        if (declared is null && (names.Count is not (1 or 2) || names is [var a, var b] && a == b))
            throw Refusal("Give one sticker type that binds itself, or two different ones with the A side first.");
        Types = declared ?? (names.Count == 1 ? BeadTypes.Homo : BeadTypes.Hetero);
        Add(types);
        if (particles.StartTypes is not { } start)
            return;
        // A sticker that the run has since made a plain bead is none; one in a state of its own, such as bound, still is.
        Seen.UnionWith(start.Names.SelectMany(aliases => aliases));
        var ours = OursOf(start);
        var plain = start.Names.Where((_, type) => ours[type] == BeadTypes.Linker).SelectMany(aliases => aliases).ToHashSet();
        Add(start, i => !plain.Contains(types.NameOf(i)));
        Retyped = Enumerable.Range(0, TypeOf.Length)
            .Count(i => ours[start.Of[i]] != BeadTypes.Linker && TypeOf[i] == BeadTypes.Linker);
    }

    public BeadTypes Types { get; }

    /// <summary>Whether they were given pair by pair, so that a chain need not have one side.</summary>
    public bool AreDeclared { get; }

    /// <summary>By particle.</summary>
    public byte[] TypeOf { get; }

    /// <summary>How many of the data file's stickers are plain beads in the trajectory.</summary>
    public int Retyped { get; }

    private HashSet<string> Seen { get; } = [];

    /// <summary>The types that stickers have had, other than those named, with the type that they count as.</summary>
    private Dictionary<string, byte> OtherStates { get; } = [];

    /// <summary>Takes in a frame's types, and says whether they show a new sticker.</summary>
    public bool Add(ParticleTypes types, Func<int, bool>? counts = null)
    {
        Seen.UnionWith(types.Names.SelectMany(aliases => aliases));
        var ours = OursOf(types);
        bool grown = false;
        for (int i = 0; i < TypeOf.Length; i++)
        {
            var type = ours[types.Of[i]];
            if (TypeOf[i] == BeadTypes.Linker && type != BeadTypes.Linker && counts?.Invoke(i) != false)
                (TypeOf[i], grown) = (type, true);
            else if (TypeOf[i] != BeadTypes.Linker && type == BeadTypes.Linker && counts is null)
            {
                changed[i] = true;
                OtherStates.TryAdd(types.NameOf(i), TypeOf[i]);
            }
        }
        return grown;
    }

    /// <summary>Whether a type that was named has not been met, or no particle is a sticker.</summary>
    public bool IsIncomplete => Missing is not null || !TypeOf.AsSpan().ContainsAnyExcept((byte)BeadTypes.Linker);

    private string? Missing => names.FirstOrDefault(name => !Seen.Contains(name) && !name.Split('+').Any(Seen.Contains));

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
        bool InOtherState(int i) => TypeOf[i] == BeadTypes.Linker && OtherStates.ContainsKey(types.NameOf(i));
        int first = Enumerable.Range(0, TypeOf.Length).FirstOrDefault(InOtherState, -1);
        return first < 0 ? null : $"{changed.Count(was => was):N0} stickers take another type for a time, and count throughout. "
            + $"Other particles of that type do not: {types.Census(InOtherState)}. If they are stickers too, name both types, "
            + $"as in {OptionWith(types.NameOf(first), OtherStates[types.NameOf(first)])}";
    }

    public bool MayCarrySideBeads(int particle) => Types.CarriesSideBeads(TypeOf[particle]);

    /// <summary>The option that makes one more of the file's types count as that one of ours.</summary>
    public string OptionWith(string name, int type)
    {
        string[] all = [.. names.Select((given, index) => index + 1 == type ? $"{given}+{name}" : given)];
        return AreDeclared
            ? "--binds " + ErrorText.Excerpt(
                string.Join(',', Types.Pairs.Select(pair => $"{all[pair.First - 1]}:{all[pair.Second - 1]}")))
            : "--stickers " + ErrorText.Excerpt(string.Join(',', all));
    }

    private byte[] OursOf(ParticleTypes types) => Array.ConvertAll(types.Names, aliases =>
    {
        // A name may hold a plus itself, as Na+ does.
        bool Covers(string name) => aliases.Contains(name) || !Seen.Contains(name) && name.Split('+').Intersect(aliases).Any();
        return Enumerable.Range(1, names.Count).Where(type => Covers(names[type - 1])).ToList() switch
        {
            [] => (byte)BeadTypes.Linker,
            [var type] => (byte)type,
            _ => throw Refusal(
                $"The type {ErrorText.Excerpt(aliases[0])} is named {(AreDeclared ? "in two ways" : "for both sides")}."),
        };
    });

    private InputException Refusal(string cause) =>
        new($"{cause} The types found, with their particles: {particles.Types!.Census()}.");
}
