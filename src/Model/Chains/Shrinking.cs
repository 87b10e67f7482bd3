namespace PercolationActors.Model.Chains;

public static class Shrinking
{
    private const double SmallestBox = 5;

    /// <summary>
    /// The same solution in a smaller box, with about that many beads. Every species keeps a chain, and the box keeps the
    /// concentration exact.
    /// </summary>
    public static PolymerSystem ShrunkTo(this PolymerSystem system, long beads)
    {
        double share = (double)beads / system.Beads;
        if (share >= 1)
            return system;
        var fewer = system with
        {
            Species =
            [
                .. system.Species.Select(s =>
                    s with
                    {
                        Count = s.Count == 0 ? 0 : Math.Max(1, (int)Math.Round(s.Count * share)),
                    }),
            ],
        };
        return fewer with
        {
            Slab = 1,
            Box = Math.Max(SmallestBox, system.Box * Math.Cbrt(system.Slab * fewer.Concentration / system.Concentration)),
        };
    }
}
