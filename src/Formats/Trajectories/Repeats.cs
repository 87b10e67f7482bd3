namespace PercolationActors.Formats.Trajectories;

/// <summary>
/// Tells why a step is not above the last. A restarted run goes back to an earlier frame and writes the later ones again. After a
/// reset of the step the particles go on from where they were. A few particles of each frame are kept to see which it is.
/// </summary>
internal sealed class Repeats
{
    private const int Watched = 16;

    // The frames since the last reset, by ascending step. One that was skipped has no places.
    private readonly List<long> steps = [];
    private readonly List<ushort[]?> places = [];
    private ushort[]? lastPlaces;
    private long? lastStep;

    public enum Verdict { Next, Repeat, Reset }

    /// <param name="at">Null for a frame that is skipped.</param>
    public Verdict Judge(long step, Snapshot? at)
    {
        ushort[]? now = at is null ? null : Places(at);
        var verdict = steps.Count == 0 || step > steps[^1] ? Verdict.Next
            // A restarted run may drift away from the frames that it writes again.
            : step > lastStep || IsRestart(step, now) ? Verdict.Repeat
            : Verdict.Reset;
        // A run that follows a reset begins by writing its start, which is the frame before.
        bool same = verdict == Verdict.Reset && Distance(now, lastPlaces) == 0;
        // Some writers leave every step at 0.
        bool still = step == lastStep;
        if (verdict == Verdict.Reset)
        {
            steps.Clear();
            places.Clear();
        }
        if (verdict != Verdict.Repeat)
        {
            steps.Add(step);
            places.Add(now);
        }
        (lastStep, lastPlaces) = (step, now);
        BreakIsDue |= verdict == Verdict.Reset && !still;
        Resets += verdict == Verdict.Reset ? 1 : 0;
        return same ? Verdict.Repeat : verdict;
    }

    public int Resets { get; private set; }

    /// <summary>Whether the step has gone back since the caller last cleared this.</summary>
    public bool BreakIsDue { get; set; }

    private bool IsRestart(long step, ushort[]? now)
    {
        int found = steps.BinarySearch(step);
        if (found >= 0 && Distance(now, places[found]) is { } fromEarlier)
            return fromEarlier == 0 || step != lastStep && fromEarlier < Distance(now, lastPlaces) / 3;
        // With nothing to compare, a step that lies among the earlier ones is more often a restart.
        return step > steps[0] && (step == lastStep || Distance(now, lastPlaces) != 0) || step == lastStep && step > 0;
    }

    private static ushort[] Places(Snapshot at)
    {
        var kept = new ushort[3 * Watched];
        for (int k = 0; k < Watched; k++)
        {
            // By the golden ratio, which falls in step with no chain length.
            int i = (int)(k * 0.6180339887 % 1 * at.X.Length);
            (kept[3 * k], kept[3 * k + 1], kept[3 * k + 2]) =
                ((ushort)(at.X[i] >> 16), (ushort)(at.Y[i] >> 16), (ushort)(at.Z[i] >> 16));
        }
        return kept;
    }

    /// <summary>Differences in the last bit are rounding.</summary>
    private static double? Distance(ushort[]? one, ushort[]? other) => one is null || other is null ? null
        : one.Zip(other, (a, b) => Math.Max(0, Math.Abs((int)(short)(a - b)) - 1)).Sum();
}
