namespace PercolationActors.Model.Campaigns;

/// <summary>What a campaign may ask for, beyond its keys' own ranges. docs/campaigns.md lists the same figures.</summary>
public static class Limits
{
    public const int FileBytes = 250_000;
    public const int TableBytes = 10_000_000;
    public const int TableRows = 100_000;
    public const int Nesting = 16;
    public const int NameLength = 100;
    public const int SearchLines = 10_000;
    public const int Species = 100;
    public const int ListedBeads = Species * Sequence.MaxBeads;
    public const int Chains = 1_000_000_000;
    public const int GraphChains = GraphBatch.MostChains;
    public const int GraphStickers = 1_000_000_000;
    public const int MdBeads = 60_000_000;
    public const int Samples = 10_000_000;
    public const double Steps = 1e12;

    /// <summary>Twelve spheres can touch a thirteenth.</summary>
    public const int MdArms = 12;

    /// <summary>Beads in a unit volume, side beads included.</summary>
    public const double MdDensity = 1.3;

    /// <summary>Systems times the beads of their sequences: each system's id is a hash of them all.</summary>
    public const double SweptBeads = 5e8;

    /// <summary>In a smaller box a harmonic bond could stretch past half the edge, and be taken for its image.</summary>
    public static readonly Allowed MdBox = new(5, 10_000);
}
