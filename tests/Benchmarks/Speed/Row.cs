namespace PercolationActors.Benchmarks.Speed;

/// <summary>A line of the table in docs/performance.md.</summary>
/// <param name="Against">What the ratio compares it with.</param>
internal sealed record Row(string Work, string Measured, string Against, double Ratio, string Target = "")
{
    public const string Heading = "| work | measured | against | ratio | target |\n|---|--:|---|--:|--:|";

    /// <summary>Bead-steps a second.</summary>
    public static string Rate(double secondsPerBeadStep) =>
        secondsPerBeadStep < 5e-8 ? $"{1e-6 / secondsPerBeadStep:F0} M/s" : $"{1e-6 / secondsPerBeadStep:F1} M/s";

    public override string ToString() =>
        $"| {Work} | {Measured} | {Against} | "
        + $"{Ratio.ToString(Ratio >= 100 ? "N0" : Ratio >= 3 ? "F1" : "F2", null)} | {Target} |";
}
