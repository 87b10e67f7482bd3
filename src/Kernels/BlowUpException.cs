namespace PercolationActors.Kernels;

/// <summary>The integration went unstable. The message names the step, the bond and the remedy.</summary>
public sealed class BlowUpException(string message) : Exception(message)
{
    internal static BlowUpException At(long step, SimulationSpec spec, Topology topology, Snapshot positions)
    {
        string bond = DescribeWorstBond(spec.System, topology, positions);
        return new(
            step < 0
                ? FormattableString.Invariant($"The simulation blew up during start-up, at step {step}: {bond}. ")
                    + "Start-up has its own time step, so a smaller md.time_step will not help: "
                    + "lower the concentration, or give stars fewer arms."
                : FormattableString.Invariant($"The simulation blew up at step {step}: {bond}. ")
                    + FormattableString.Invariant(
                        $"Use a smaller md.time_step than {spec.TimeStep}, with a new --out if other points have finished."));
    }

    private static string DescribeWorstBond(PolymerSystem system, Topology topology, Snapshot positions)
    {
        double usual = ForceField.MeanBondLength(system.Bond);
        double Length(int bead) => new BoxMetric(positions.Box).Distance(positions, bead, topology.Parents[bead]);

        if (topology.Beads == topology.Chains)
            return "a bead's force or speed is out of range";
        int worst = Enumerable.Range(0, topology.Beads).Where(bead => topology.Parents[bead] >= 0)
            .MaxBy(bead => Math.Abs(Math.Log(Length(bead) / usual)));
        int chain = Array.FindLastIndex(topology.ChainStarts, start => start <= worst), first = topology.ChainStarts[chain];
        string species = system.Species.SelectMany(s => Enumerable.Repeat(s.Name, s.Count)).ElementAt(chain);
        return FormattableString.Invariant(
            $"the most strained bond, between beads {topology.Parents[worst] - first} and {worst - first} ")
            + FormattableString.Invariant(
                $"of chain {chain} (species {species}), has length {Length(worst):F3} instead of about {usual}");
    }
}
