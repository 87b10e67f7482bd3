using PercolationActors.Model.Graphs;

namespace PercolationActors.Storage.Campaigns;

/// <summary>The numbers that a key allows.</summary>
/// <param name="AboveMin">Whether the least value itself is left out.</param>
public readonly record struct Allowed(double Min, double Max, bool Whole = false, bool AboveMin = false)
{
    public bool Contains(double value) => (AboveMin ? value > Min : value >= Min) && value <= Max;

    public override string ToString() => (Whole ? "a whole number " : "a number ")
        + (AboveMin ? $"above {Min:#,0.######} and at most {Max:#,0.######}" : $"from {Min:#,0.######} to {Max:#,0.######}");
}

/// <summary>What a campaign file may ask for. docs/campaigns.md lists the same figures.</summary>
public static class Limits
{
    public const int FileBytes = 250_000;
    public const int TableBytes = 10_000_000;
    public const int TableRows = 100_000;
    public const int Nesting = 16;
    public const int NameLength = 100;
    public const int SearchLines = 10_000;
    public const int Species = 100;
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

    public static readonly Allowed Box = new(0.001, 1e6);
    /// <summary>In a smaller box a harmonic bond could stretch past half the edge, and be taken for its image.</summary>
    public static readonly Allowed MdBox = new(5, 10_000);
    public static readonly Allowed BindingEnergy = new(0, 100);
    public static readonly Allowed Stiffness = new(0, 1000);
    public static readonly Allowed Count = new(0, Chains, Whole: true);
    public static readonly Allowed Concentration = new(0, 1e6);
    public static readonly Allowed Arms = new(1, 1000, Whole: true);
    public static readonly Allowed TimeStep = new(0, 1, AboveMin: true);
    public static readonly Allowed Friction = new(0, 10_000);
    public static readonly Allowed Equilibrate = new(0, Steps);
    public static readonly Allowed Duration = new(0, Steps, AboveMin: true);
    public static readonly Allowed Replicas = new(1, 10_000, Whole: true);
    public static readonly Allowed P = new(0, 1);
    public static readonly Allowed Cutoff = new(0, 1e9, AboveMin: true);
    public static readonly Allowed Realizations = new(1, Samples, Whole: true);
    public static readonly Allowed Tolerance = new(0.0001, 0.5);
    public static readonly Allowed SearchScan = new(2, 500, Whole: true);
    public static readonly Allowed SearchRound = new(1, 100, Whole: true);
    public static readonly Allowed SearchPoints = new(2, 1000, Whole: true);
}
