using PercolationActors.Formats.Text;

namespace PercolationActors.Actors.Analysis;

/// <summary>What to try where a trajectory shows no bonds, or too many partners, from the distances in its last frame.</summary>
internal static class BindingAdvice
{
    /// <summary>Null where there is nothing to say.</summary>
    public static string? Of(Flag flags, AnalysisOptions options, FrameChains chains, Snapshot last)
    {
        if (options.LinkTypes is { } types)
        {
            string[] absent = [.. flags.HasFlag(Flag.NoBonds) ? types : chains.UnknownLinkTypes];
            return absent.Length == 0 ? null : $"no bond has the type {ErrorText.Excerpt(string.Join(" or ", absent))}; the bond "
                + $"types are: {chains.KnownBondTypes}. Check --link-types, and give each frame's bonds with --links";
        }
        if ((flags & (Flag.NoBonds | Flag.Crowded)) == 0)
            return null;
        var topology = chains.Layout.Topology;
        var pairs = PairDistances.Of(topology, chains.Rule, last);
        string shell = $"--bond-distance {pairs?.ShellEnd:G3}, where the first peak of their distances ends";
        if (flags.HasFlag(Flag.Crowded))
        {
            int most = PairDistances.MostContacts(topology, chains.Rule, last);
            return $"stickers have more partners than the valence of {chains.Rule.Valence}"
                + (most > chains.Rule.Valence ? $", up to {most} in the last frame" : "")
                    + ". If they may, give --valence any or a number"
                + (1.2 * pairs?.ShellEnd < options.BondDistance ? $"; if not, try {shell}" : "");
        }
        string none = $"no two stickers are within the bond distance of {options.BondDistance}";
        return pairs switch
        {
            null => $"{none}, or even within half the box. Check --stickers",
            { ShellEnd: not null } => $"{none}; the closest are {pairs.Closest:G3} apart. Try {shell}",
            _ => $"{none}; the closest are {pairs.Closest:G3} apart, and their distances show no clear peak. If they "
                + "do bind, give "
                + "the range of their attraction as --bond-distance, or the types of their bonds as --link-types",
        };
    }
}
