namespace PercolationActors.Kernels.Cpu;

/// <summary>
/// Each force is rounded to an integer before it is summed, so that the order of a sum never shows. A bead gets at most
/// eight terms from along its chain, and the rest from lists; the two limits hold each part to half of an integer's range.
/// </summary>
internal static class ForceSums
{
    public const float Scale = 1 << 14;

    /// <summary>On the size of one term. WCA reaches it at r = 0.67, which costs over 400 kT.</summary>
    public const float TermLimit = 1 << 13;

    /// <summary>The square of that distance.</summary>
    public const float Closest2 = 0.4495f;

    /// <summary>On the summed sizes of a bead's terms from lists.</summary>
    public const int ListedLimit = 1 << 16;
}
