namespace PercolationActors.Model.Methods.Md;

/// <summary>One replica of one system's molecular dynamics.</summary>
public sealed record SimulationWork(string Label, PartId Part, PolymerSystem System, MdSettings Md, ulong Seed)
    : WorkItem(IdOf(Part), Label)
{
    public static string IdOf(PartId part) => $"{part.Key}-{part.First}";

    public static ulong SeedOf(PolymerSystem system, long seed, int replica) =>
        ContentId.Seed($"md {system.Id} {seed} {replica}");

    public override IEnumerable<PartId> Parts() => [Part];

    public double BeadSteps() => (double)System.Beads * (MdSettings.StartUpSteps + Md.TotalSteps);

    public override double Cost() => BeadSteps() * 1e-9 * (6 + 30 * System.Beads / System.Volume);

    public double ProgressAt(long step)
    {
        long startUp = MdSettings.StartUpSteps;
        return Math.Clamp((double)(step + startUp) / (Md.TotalSteps + startUp), 0, 1);
    }
}
