namespace PercolationActors.Model.Statistics;

/// <summary>How the terminal and the report write measured numbers.</summary>
public static class Rounding
{
    public static string Number(double? value) =>
        value is null ? ""
        : Math.Abs(value.Value) >= 1e4 ? $"{value:0}"
        : $"{value:G4}";

    /// <summary>The mean to the second digit of its error.</summary>
    public static string Estimate(double? mean, double? error)
    {
        if (mean is null || !(error > 1e-12 * Math.Abs(mean.Value)))
            return Number(mean);
        int decimals = Math.Min(10, 1 - int.Parse($"{error:0.0e0}".Split('e')[1], null));
        double unit = Math.Pow(10, Math.Max(0, -decimals));
        string Rounded(double value) =>
            (decimals < 0 ? Math.Round(value / unit) * unit : value).ToString($"F{Math.Max(0, decimals)}", null);
        return $"{Rounded(mean.Value)} ± {Rounded(error.Value)}";
    }
}
