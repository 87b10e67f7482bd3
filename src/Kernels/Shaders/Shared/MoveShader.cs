using PercolationActors.Kernels.Devices;

namespace PercolationActors.Kernels.Shaders;

/// <summary>
/// Sums the forces on a bead and moves it into the other copy of the state, or measures it. Each bead of a pair or an angle
/// works the force out for itself, so a thread writes only its own bead.
/// </summary>
internal readonly partial struct MoveShader(
    PositionBuffer positions, FloatBuffer velocities, IntBuffer cells, IntBuffer neighbours, IntBuffer links, IntBuffer signals,
    IntBuffer measurements, IntBuffer partners, FloatBuffer knots, FloatBuffer pairs, Settings s)
{
    public void Run(int item)
    {
        if (signals[Signal.HaltedAt] < s.Tick)
            return;
        int bead = s.First + item;
        TaggedPosition here = PositionOf(bead);

        // Emptying the cells here saves a launch before the next binning.
        if (signals[Signal.StaleAt + (s.Tick & 1)] == s.Tick)
            cells[s.Beads + Space.CellOf(here, s.CellsAcross, s.CellsAlong)] = -1;

        Totals totals = default;
        int count = neighbours[bead], bondsEnd = links[bead + 1], anglesEnd = links[s.Beads + bead + 1];
        for (int row = 1; row <= count; row++)
            AddPair(ref totals, here, PositionOf(neighbours[row * s.Beads + bead]));
        if (s.Knots != 0)
            AddPartner(ref totals, bead, here);
        for (int bond = links[bead]; bond < bondsEnd; bond++)
            AddBond(ref totals, Space.Between(PositionOf(links[bond]), here, s.Unit, s.UnitZ));
        for (int angle = links[s.Beads + bead]; angle < anglesEnd; angle++)
            AddAngle(ref totals, bead, links[angle]);
        if (totals.Load >= Sums.LoadLimit)
        {
            Halt(Signal.OutOfRange);
            return;
        }

        int at = 3 * s.Current * s.Beads + bead;
        Vec before = Space.Of(velocities[at], velocities[at + s.Beads], velocities[at + 2 * s.Beads]);
        Vec kicked = Space.Plus(before, Space.Times(Space.Of(totals.X, totals.Y, totals.Z), s.Kick));
        if (s.Measuring != 0)
            Record(bead, totals, 0.5f * (Space.Dot(before, before) + Space.Dot(kicked, kicked)));
        else
            Integrate(bead, here, kicked);
    }

    private TaggedPosition PositionOf(int bead) => positions[s.Current * s.Beads + bead];

    private void AddPair(ref Totals totals, TaggedPosition here, TaggedPosition there)
    {
        Vec r = Space.Between(there, here, s.Unit, s.UnitZ);
        float r2 = Space.Dot(r, r);
        if (r2 >= s.Range2)
            return;
        int pair = Space.PairOf(here, there, s.Types);
        float epsilon = pairs[pair], lambda = s.WellsOn * pairs[s.Types * s.Types + pair];
        if (r2 >= s.RepulsionRange * s.RepulsionRange)
        {
            if (lambda > 0f)
                AddCentral(ref totals, r, lambda * Potentials.RepulsionPush(r2, 0f), lambda * Potentials.TailEnergy(r2));
            return;
        }

        if (epsilon == PairCode.Repels || s.WellsOn == 0)
        {
            float energy = 0f;
            if (s.Measuring != 0)
                energy = Potentials.RepulsionEnergy(r2, s.SoftCore2) + lambda * (Potentials.Shift - 1f);
            if (Maths.Max(r2, s.SoftCore2) < Potentials.Closest2)
                totals.Load = Sums.LoadLimit;
            AddCentral(ref totals, r, Potentials.RepulsionPush(r2, s.SoftCore2), energy);
        }
        else if (r2 < s.WellRange2)
        {
            AddCentral(ref totals, r, Potentials.WellPush(r2, epsilon), Potentials.WellEnergy(r2, epsilon));
        }
    }

    /// <summary>The push is linear between knots, and the energy is its integral.</summary>
    private void AddPartner(ref Totals totals, int bead, TaggedPosition here)
    {
        int partner = partners[2 * bead];
        if (partner < 0)
            return;
        Vec r = Space.Between(PositionOf(partner), here, s.Unit, s.UnitZ);
        float span = Maths.Sqrt(Space.Dot(r, r)), last = s.Knots - 1;
        int index = Maths.Round(last - Maths.Max(last + 0.499f - span * s.KnotsPerLength, 0f));
        int at = 4 * (partners[2 * bead + 1] + index);
        float start = index / s.KnotsPerLength, d = span - start, push = knots[at], slope = knots[at + 1];
        float work = d * (push * start + d * (0.5f * (push + slope * start) + d * slope / 3f));
        AddCentral(ref totals, r, push + slope * d, knots[at + 2] - work);
    }

    /// <summary>A bond's own repulsion is never softened.</summary>
    private void AddBond(ref Totals totals, Vec r)
    {
        float r2 = Space.Dot(r, r), push, energy = 0f;
        if (r2 < Potentials.Closest2)
        {
            totals.Load = Sums.LoadLimit;
            return;
        }
        if (s.Fene != 0)
        {
            float slack = Potentials.FeneSlack(r2, s.FeneLength2);
            push = -s.Spring / slack;
            if (s.Measuring != 0)
                energy = -0.5f * s.Spring * s.FeneLength2 * Maths.Log(slack);
        }
        else
        {
            float span = Maths.Sqrt(r2), stretch = span - s.RepulsionRange;
            push = -s.Spring * stretch / span;
            energy = 0.5f * s.Spring * stretch * stretch;
        }
        if (r2 < s.RepulsionRange * s.RepulsionRange)
        {
            push += Potentials.RepulsionPush(r2, 0f);
            if (s.Measuring != 0)
                energy += Potentials.RepulsionEnergy(r2, 0f);
        }
        AddCentral(ref totals, r, push, energy);
    }

    private void AddCentral(ref Totals totals, Vec r, float push, float energy)
    {
        Sums.AddForce(ref totals, Space.Times(r, push));
        if (s.Measuring != 0)
            Sums.AddEnergyAndVirial(ref totals, 0.5f * energy, 0.5f * push * Space.Dot(r, r));
    }

    /// <summary>½ k_a φ², where φ is the turn from the last bead's grandparent, through its parent, to it.</summary>
    private void AddAngle(ref Totals totals, int bead, int last)
    {
        TaggedPosition end = PositionOf(last);
        int middle = Space.ParentOf(end);
        TaggedPosition corner = PositionOf(middle);
        Vec a = Space.Between(PositionOf(Space.ParentOf(corner)), corner, s.Unit, s.UnitZ),
            b = Space.Between(corner, end, s.Unit, s.UnitZ);
        float a2 = Maths.Max(Space.Dot(a, a), 0.000001f), b2 = Maths.Max(Space.Dot(b, b), 0.000001f);
        float inverseAB = 1f / Maths.Sqrt(a2 * b2), cosine = Space.Dot(a, b) * inverseAB;
        float sine2 = Maths.Max(1f - cosine * cosine, 0.0000001f), angleOverSine = Potentials.AngleOverSine(cosine, sine2);
        float torque = s.Stiffness * angleOverSine, across = torque * inverseAB, along = torque * cosine;

        // The middle bead takes the opposite of each end's rounded force, so the three sum to zero.
        float sense = bead == middle ? -1f : 1f;
        if (bead != last)
            Sums.AddForce(ref totals, Space.Times(Space.Plus(Space.Times(a, along / a2), Space.Times(b, -across)), sense));
        if (bead == last || bead == middle)
            Sums.AddForce(ref totals, Space.Times(Space.Plus(Space.Times(a, across), Space.Times(b, -along / b2)), sense));
        if (s.Measuring != 0 && bead == middle)
            Sums.AddEnergyAndVirial(ref totals, 0.5f * torque * angleOverSine * sine2, 0f);
    }

    /// <summary>BAOAB after its two joined half kicks: half a drift, the thermostat, half a drift.</summary>
    private void Integrate(int bead, TaggedPosition here, Vec kicked)
    {
        Vec random = Space.Times(Noise.Of(bead, s.Counter, s.Key0, s.Key1), s.Spread);
        Vec velocity = Space.Plus(kicked, Space.Plus(Space.Times(kicked, s.Loss), random));
        Vec move = Space.Times(Space.Plus(kicked, velocity), s.HalfStep);
        TaggedPosition moved = here;
        if (Space.Dot(move, move) < s.Longest2)
        {
            Vec bits = Space.Times(move, 1f / s.Unit);
            moved.X = Space.Shifted(here.X, Maths.Round(bits.X));
            moved.Y = Space.Shifted(here.Y, Maths.Round(bits.Y));
            moved.Z = Space.Shifted(here.Z, Maths.Round(move.Z * (1f / s.UnitZ)));
        }
        else
        {
            Halt(Signal.TooFast);
        }

        int next = (1 - s.Current) * s.Beads, at = 3 * next + bead;
        positions[next + bead] = moved;
        velocities[at] = velocity.X;
        velocities[at + s.Beads] = velocity.Y;
        velocities[at + 2 * s.Beads] = velocity.Z;
        Vec strayed = Space.Between(positions[2 * s.Beads + bead], moved, s.Unit, s.UnitZ);
        if (Space.Dot(strayed, strayed) > s.MaxDisplacement2)
            signals[Signal.StaleAt + ((s.Tick + 1) & 1)] = s.Tick + 1;
    }

    private void Record(int bead, Totals totals, float squareSpeed)
    {
        measurements[MeasurementRow.Force * s.Beads + bead] = totals.X;
        measurements[(MeasurementRow.Force + 1) * s.Beads + bead] = totals.Y;
        measurements[(MeasurementRow.Force + 2) * s.Beads + bead] = totals.Z;
        measurements[MeasurementRow.Energy * s.Beads + bead] = totals.Energy;
        measurements[(MeasurementRow.Energy + 1) * s.Beads + bead] = totals.EnergyFraction;
        measurements[MeasurementRow.Virial * s.Beads + bead] = totals.Virial;
        measurements[(MeasurementRow.Virial + 1) * s.Beads + bead] = totals.VirialFraction;
        measurements[MeasurementRow.SquareSpeed * s.Beads + bead] = Maths.Round(squareSpeed);
        measurements[(MeasurementRow.SquareSpeed + 1) * s.Beads + bead] = Sums.FractionOf(squareSpeed);
    }

    private void Halt(int alarm)
    {
        signals[alarm] = 1;
        signals[Signal.HaltedAt] = s.Tick;
    }
}
