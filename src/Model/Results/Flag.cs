namespace PercolationActors.Model.Results;

/// <summary>Why a row is doubtful. Their names are the codes of the <c>flags</c> column, so they never change.</summary>
[Flags]
public enum Flag
{
    None = 0,
    NotEquilibrated = 1,
    FewSamples = 2,
    Crowded = 4,
    ReadWarning = 8,
    UncertainCrossing = 16,
    NoBonds = 32,
    NotConverged = 64,
    SmallBox = 128,
    GraphUnreliable = 256,
    Demixed = 512,
}

public static class FlagCodes
{
    /// <summary>Null if there is none.</summary>
    public static string? Spell(Flag flags) => flags == Flag.None ? null : string.Join(',', Each(flags).Select(Names.Of));

    public static IEnumerable<Flag> Each(Flag flags) => Enum.GetValues<Flag>().Where(flag => (flags & flag) != 0);

    /// <summary>Passes over the codes of a newer version.</summary>
    public static Flag Parse(string? codes) =>
        codes?.Split(',').Aggregate(Flag.None, (flags, code) => flags | Names.Parse<Flag>(code) ?? flags) ?? Flag.None;

    /// <summary>How a flag's sentence begins, and what the report and the terminal call it.</summary>
    public static string Heading(this Flag flag) => flag switch
    {
        Flag.NotEquilibrated => "Not equilibrated",
        Flag.FewSamples => "Errors may be too small",
        Flag.Crowded => "Binding is not one-to-one",
        Flag.ReadWarning => "Read with warnings",
        Flag.NoBonds => "Nothing bound",
        Flag.NotConverged => "Not converged",
        Flag.Demixed => "Demixed",
        Flag.SmallBox => "Small box",
        Flag.GraphUnreliable => "The graph is unreliable",
        _ => "Uncertain crossing",
    };
}

/// <summary>Sentences of a row's <c>message</c>, with the flags that they explain. A plain note has none.</summary>
public readonly record struct Remark(Flag Flags, string? Text)
{
    public static implicit operator Remark(string? note) => new(Flag.None, note);

    public static Remark Of(Flag flag, string detail) => new(flag, $"{flag.Heading()}: {detail}.");

    public static Remark Join(params IReadOnlyList<Remark> remarks) =>
        new(remarks.Aggregate(Flag.None, (all, each) => all | each.Flags), Wording.Join(remarks.Select(each => each.Text)));
}
