using System.Runtime.InteropServices;
using PercolationActors.Kernels.Catalysis;
using PercolationActors.Kernels.Devices;

namespace PercolationActors.Kernels.Shaders;

/// <summary>Turns a system and its state into the words of each <see cref="Store"/>, and back.</summary>
internal static class Packing
{
    public static int[] Positions(Topology topology, Snapshot positions)
    {
        var words = new int[4 * topology.Beads];
        for (int i = 0; i < topology.Beads; i++)
        {
            (words[4 * i], words[4 * i + 1], words[4 * i + 2]) = ((int)positions.X[i], (int)positions.Y[i], (int)positions.Z[i]);
            words[4 * i + 3] = (topology.Parents[i] + 1) << BeadTypes.Bits | topology.TypeOf[i];
        }
        return words;
    }

    public static Snapshot SnapshotOf(int[] words, Box box)
    {
        uint[] Axis(int axis)
        {
            var values = new uint[words.Length / 4];
            for (int i = 0; i < values.Length; i++)
                values[i] = (uint)words[4 * i + axis];
            return values;
        }

        return new(box, Axis(0), Axis(1), Axis(2));
    }

    public static ReadOnlySpan<int> Velocities(BeadState state) =>
        MemoryMarshal.Cast<float, int>((float[])[.. state.Vx, .. state.Vy, .. state.Vz]);

    public static ReadOnlySpan<int> Pairs(PolymerSystem system)
    {
        var types = system.Types;
        var all = Enumerable.Range(0, types.Names.Length);
        return MemoryMarshal.Cast<float, int>(all.SelectMany(_ => all, (a, b) =>
            types.Binds(a, b) ? (float)system.EnergyOf(types.PairOf(a, b))
            : types.Repels(a, b, wellsOn: true) ? PairCode.Repels : PairCode.Ignores)
            .Concat(all.SelectMany(_ => all, (a, b) => (float)system.AttractionOf(a, b))).ToArray());
    }

    /// <summary>A bond is named by the bead at its other end, and an angle by its last bead.</summary>
    public static int[] Links(Topology topology, bool bends)
    {
        int beads = topology.Beads;
        int[] parents = topology.Parents;
        void ForEachLink(Action<int, int> visit)
        {
            for (int bead = 0; bead < beads; bead++)
            {
                if (parents[bead] < 0)
                    continue;
                visit(bead, parents[bead]);
                visit(parents[bead], bead);
                if (!bends || !topology.EndsAngle(bead))
                    continue;
                visit(beads + bead, bead);
                visit(beads + parents[bead], bead);
                visit(beads + parents[parents[bead]], bead);
            }
        }

        var starts = new int[2 * beads + 1];
        starts[0] = starts.Length;
        ForEachLink((list, _) => starts[list + 1]++);
        for (int list = 1; list < starts.Length; list++)
            starts[list] += starts[list - 1];
        var words = new int[starts[^1]];
        starts.CopyTo(words, 0);
        ForEachLink((list, link) => words[starts[list]++] = link);
        return words;
    }

    /// <param name="words">Those of beads that are no stickers are left alone.</param>
    public static void Partners(Pairing pairing, Span<int> words)
    {
        int[] beads = pairing.Stickers.Beads;
        for (int i = 0; i < beads.Length; i++)
        {
            (words[2 * beads[i]], words[2 * beads[i] + 1]) =
                pairing.Partners[i] == Pairing.None ? (-1, 0) : (beads[pairing.Partners[i]], pairing.FirstKnot(i));
        }
    }

    /// <summary>All that stays fixed over a simulation.</summary>
    public static Settings SettingsOf(SimulationSpec spec, ListShape shape) => new()
    {
        Beads = (int)spec.System.Beads,
        CellsAcross = shape.Cells(spec.System, spec.System.Box),
        CellsAlong = shape.Cells(spec.System, spec.System.Cell.Lz),
        Fene = spec.System.Bond == BondModel.Fene ? 1 : 0,
        Key0 = (uint)spec.Seed,
        Unit = (float)(spec.System.Box / Snapshot.Period),
        UnitZ = (float)(spec.System.Cell.Lz / Snapshot.Period),
        Range2 = spec.System.Range * spec.System.Range,
        Reach2 = shape.Reach(spec.System) * shape.Reach(spec.System),
        MaxDisplacement2 = shape.Skin * shape.Skin / 4,
        Longest2 = ForceField.LongestStep * ForceField.LongestStep,
        RepulsionRange = ForceField.RepulsionRange,
        KnotsPerLength = PartnerPotentials.KnotsPerLength,
        Types = spec.System.Types.Names.Length,
        Spring = ForceField.Spring,
        FeneLength2 = ForceField.FeneLength * ForceField.FeneLength,
        Stiffness = (float)spec.System.Stiffness,
    };

    /// <summary>A pair that binds repels while the wells are off, so the lists hold the same pairs in every stage.</summary>
    public static void SetStage(ref Settings settings, Stage stage)
    {
        const int NoiseBound = 1 << 21;
        double kept = Math.Exp(-stage.Friction * stage.TimeStep);
        settings.Loss = (float)(kept - 1);
        settings.Spread = (float)(Math.Sqrt(3 * (1 - kept * kept)) / NoiseBound);
        settings.Kick = (float)(stage.TimeStep / Settings.ForceScale);
        settings.HalfStep = (float)(stage.TimeStep / 2);
        settings.SoftCore2 = (float)(stage.SoftCore * stage.SoftCore);
        settings.WellRange2 = stage.ByPartners ? 0 : ForceField.WellRange * ForceField.WellRange;
        settings.Knots = stage.ByPartners ? PartnerPotentials.KnotsPerClass : 0;
        settings.WellsOn = stage.WellsOn ? 1 : 0;
    }
}
