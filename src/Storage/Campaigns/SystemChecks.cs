namespace PercolationActors.Storage.Campaigns;

/// <summary>The limits that depend on several keys at once, and so on the place in the sweep.</summary>
/// <param name="Md">Whether the whole system is simulated.</param>
/// <param name="Graphs">Whether graphs are drawn for it.</param>
/// <param name="CutoffRun">Whether a small copy of it is simulated to find the cutoff.</param>
internal sealed record SystemChecks(SystemFamily Family, bool Md, bool Graphs, bool CutoffRun)
{
    public void Check(PolymerSystem system)
    {
        long chains = system.Chains;
        if (chains == 0)
            throw Blame(system, $"the box of {system.Box} holds no chain; raise a count or a concentration");
        if (chains > Limits.Chains)
            throw Blame(system, $"the system has {chains:N0} chains; the limit is {Limits.Chains:N0}");
        if (Graphs && chains > Limits.GraphChains)
            throw Blame(system, $"the system has {chains:N0} chains; the limit for graphs is {Limits.GraphChains:N0}");
        if (Graphs && system.StickersOn(Side.A) + system.StickersOn(Side.B) is > Limits.GraphStickers and var stickers)
            throw Blame(system, $"the system has {stickers:N0} stickers; the limit for graphs is {Limits.GraphStickers:N0}");
        if (Md || CutoffRun)
            CheckSimulation(system);
        if (system.IsSlab)
            CheckSlab(system, Family.Slab!.Source);
    }

    private static void CheckSlab(PolymerSystem system, Setting slab)
    {
        double thickness = system.Beads / (Layer.Density * system.Box * system.Box), shortest = Layer.ShortestBox(system);
        if (system.Cell.Lz > Limits.MdBox.Max)
            throw slab.Error($"the box would be {system.Cell.Lz:N0} long; the limit for md is {Limits.MdBox.Max:N0}");
        if (thickness < Limits.MdBox.Min)
        {
            throw slab.Error($"{system.Beads:N0} beads make a layer only {Wording.Number(thickness)} thick; take at least "
                + $"{Math.Ceiling(Limits.MdBox.Min / thickness * system.Beads):N0}, or a smaller system.box");
        }

        if (system.Cell.Lz < shortest)
        {
            throw slab.Error(
                $"a box {Wording.Number(system.Cell.Lz)} long is too short for a layer {Wording.Number(thickness)} thick "
                + $"and the chains that stand out of it; raise it to {Math.Ceiling(shortest / system.Box)} or more with the same "
                + $"{system.Chains:N0} chains, or take fewer");
        }
    }

    private void CheckSimulation(PolymerSystem system)
    {
        string orElse = Md ? "" : ", or give graph.cutoff a number, as \"auto\" runs md";
        foreach (var species in system.Species)
        {
            if (species.Arms > Limits.MdArms)
            {
                throw FamilyOf(species).Arms.Source.Error(
                    $"{species.Arms} arms do not fit on one core bead in md; give at most {Limits.MdArms}{orElse}");
            }
        }
        long beads = system.Beads;
        if (Md && system.Box > Limits.MdBox.Max)
            throw Blame(system, $"so dilute a solution needs a box of {system.Box}; the limit for md is {Limits.MdBox.Max:N0}");
        if (Md && beads > Limits.MdBeads)
            throw Blame(system, $"the system has {beads:N0} beads; the limit for md is {Limits.MdBeads:N0}");
        if (beads / system.Volume > Limits.MdDensity)
        {
            throw Blame(system, $"{beads:N0} beads in a box of {system.Box} are a density of {beads / system.Volume:G4}, "
                + $"above md's limit of {Limits.MdDensity}; take fewer chains or a larger system.box{orElse}");
        }
    }

    /// <summary>Points at the amount of the species with the most beads.</summary>
    private InputException Blame(PolymerSystem system, string problem) =>
        FamilyOf(system.Species.MaxBy(s => (long)s.Count * s.BackboneBeads)!).Amount.Source.Error(problem);

    private SpeciesFamily FamilyOf(Species species) => Family.Species.First(family => family.Name == species.Name);
}
