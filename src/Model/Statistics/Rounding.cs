namespace PercolationActors.Model.Statistics;

/// <summary>How the terminal and the report write measured numbers.</summary>
public static class Rounding
{
    public static string Number(double? value) =>
        value is null ? ""
        : Math.Abs(value.Value) >= 1e4 ? $"{value:0}"
        : $"{value:G4}";

    /// <summary>The mean to the second digit of its error.</summary>
    public static string Estimate(double? mean, double? error) =>
        Counts(error, mean) ? $"{ToError(mean, error)} ± {ToError(error, error)}" : Number(mean);

    /// <summary>The same digits, without the error.</summary>
    public static string ToError(double? value, double? error)
    {
        if (!Counts(error, value))
            return Number(value);
        int decimals = Math.Min(10, 1 - int.Parse($"{error:0.0e0}".Split('e')[1], null));
        double unit = Math.Pow(10, Math.Max(0, -decimals));
        return (decimals < 0 ? Math.Round(value!.Value / unit) * unit : value!.Value).ToString($"F{Math.Max(0, decimals)}", null);
    }

    private static bool Counts(double? error, double? value) => value is not null && error > 1e-12 * Math.Abs(value.Value);
}
