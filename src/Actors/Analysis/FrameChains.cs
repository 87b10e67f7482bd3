using PercolationActors.Formats.Text;
using PercolationActors.Formats.Trajectories;

namespace PercolationActors.Actors.Analysis;

/// <summary>A trajectory's chains and links, frame by frame. The chains are found again whenever the backbone changes.</summary>
internal sealed class FrameChains(Particles particles, Stickers stickers, AnalysisOptions options, Action<string> note,
    Action<string> warn)
{
    private readonly HashSet<string> bondTypes = [];
    private Bonds? bonds;
    private int[] links = [];
    private StickerBond[] linkedBeads = [];
    private ulong backbone;
    private long frames;
    private bool warnedOfChains, warnedOfLengths;

    /// <summary>Of the first frame.</summary>
    public Topology? First { get; private set; }

    public ChainLayout Layout { get; private set; } = null!;

    public BindingRule Rule { get; private set; } = null!;

    public SnapshotAnalyzer Analyzer { get; private set; } = null!;

    /// <summary>Whether a sticker has had several links at once.</summary>
    public bool HasSeveralLinks { get; private set; }

    /// <summary>The link types that no frame has had.</summary>
    public IEnumerable<string> UnknownLinkTypes => (options.LinkTypes ?? []).Except(bondTypes);

    public string KnownBondTypes => bondTypes.Count == 0 ? "none" : ErrorText.Excerpt(string.Join(", ", bondTypes), 200);

    /// <summary>Whether a link of the frame ends on a particle that is not known as a sticker, or not yet.</summary>
    public bool LinksStranger(Frame frame) => options.LinkTypes is { } types && (frame.Bonds ?? particles.Bonds) is var all
        && all.EndsOf(all.Named(types), marked: true)
            .Any(end => end < particles.Count && stickers.TypeOf[end] == BeadTypes.Linker);

    /// <returns>The positions by bead, and the bonds unless distances must tell them.</returns>
    public (Snapshot Positions, StickerBond[]? Bonds) Arrange(Frame frame)
    {
        if (!ReferenceEquals(bonds, frame.Bonds ?? particles.Bonds))
            TakeBonds(bonds = frame.Bonds ?? particles.Bonds, frame.Step);
        var positions = Layout.Arrange(frame);
        int[]? given = frame.Partners ?? (options.LinkTypes is null ? null : links);
        var found = given is null ? null : Layout.BondsOf(given) ?? throw NotStickers(frame, given);
        bool Binds(StickerBond bond) =>
            Layout.Topology.PairOf(bond.First, bond.Second) != BeadTypes.NoPair;
        if (frame.Partners is not null && !found!.All(Binds))
            throw NotStickers(frame, frame.Partners);
        HasSeveralLinks |= found?.SelectMany(bond => new[] { bond.First, bond.Second }).Distinct().Count() < 2 * found?.Length;
        linkedBeads = frame.Partners is null ? found ?? [] : [];
        // Wrong bonds stay wrong, so ever fewer frames need the check.
        if (++frames <= 8 || long.IsPow2(frames))
            CheckLengths(frame, positions);
        return (positions, found);
    }

    public void CheckLengths(Frame frame, Snapshot positions)
    {
        if (warnedOfLengths || Layout.Lengths.Doubt(positions, hasImages: frame.Images is not null, linkedBeads) is not { } doubt)
            return;
        warnedOfLengths = true;
        warn($"at step {frame.Step}, {doubt}");
    }

    private void TakeBonds(Bonds all, long step)
    {
        bondTypes.UnionWith(all.TypeNames.SelectMany(names => names));
        bool[] isLink = all.Named(options.LinkTypes ?? []);
        int[] ends = all.EndsOf(isLink, marked: false);
        links = all.EndsOf(isLink, marked: true);
        ulong hash = Bonds.Hash(ends);
        if (First is not null && hash == backbone)
            return;
        (backbone, Layout) =
            (hash, new ChainLayout(particles, ends, stickers, linked: options.LinkTypes is not null && all.TypeNames.Length > 0));
        Rule = new BindingRule(options.BondDistance, options.Valence ?? 1) { Fixed = Layout.AreFixed };
        Analyzer = new SnapshotAnalyzer(Layout.Topology, Rule);
        foreach (string assumed in First is null ? Layout.Notes : [])
            note(assumed);
        if (First is null && ends.Length == 0 && Layout.Topology.Beads == Layout.Topology.Chains
            && Layout.Topology.Beads < particles.Count)
            warn("nothing tells of a backbone, so each sticker counts as a chain. If there is one, give its bonds "
                + "with --topology");
        First ??= Layout.Topology;
        if (Layout.Topology.Chains == First.Chains || warnedOfChains)
            return;
        warnedOfChains = true;
        warn($"the backbone joins {First.Chains:N0} chains in the first frame and {Layout.Topology.Chains:N0} at step "
            + $"{step}; n_a, n_b and "
            + $"the sizes for each chain go by the first. If the bonds that change are links, name their types with --link-types "
            + $"(there are: {KnownBondTypes})");
    }

    private InputException NotStickers(Frame frame, int[] ends)
    {
        if (frame.Partners is not null)
        {
            return new InputException(
                $"at step {frame.Step} its partners are not pairs of the stickers named. Give --stickers A,B "
                + "for a hetero run of percolate, S for a homo one, and otherwise all the campaign's pairs with --binds.");
        }
        int place = Array.FindIndex(ends, end => end >= particles.Count || stickers.TypeOf[end] == BeadTypes.Linker);
        int stranger = ends[place], partner = ends[place ^ 1];
        if (stranger >= particles.Count)
            return new InputException(
                $"at step {frame.Step} a link ends on an atom that is not in the trajectory. Dump all stickers.");
        string type = (frame.Types ?? particles.Types!).NameOf(stranger);
        int held = stickers.TypeOf.ElementAtOrDefault(partner);
        int fitting = stickers.Types.Stickers.FirstOrDefault(other => stickers.Types.Binds(held, other), 1);
        return new InputException(
            $"at step {frame.Step} a link ends on a particle of type {ErrorText.Excerpt(type)}, which is no sticker. Check "
            + $"--link-types, or name that type too, as in "
                + $"{stickers.OptionWith(type, fitting)}.");
    }
}
