using MathNet.Numerics;

namespace PercolationActors.Model.Densities;

/// <summary>The two phases at one value of a key, such as λ.</summary>
public readonly record struct TieLine(double At, Estimate Dilute, Estimate Dense)
{
    public double Width => Dense.Mean - Dilute.Mean;
}

/// <summary>Where the two branches of a binodal meet.</summary>
public sealed record CriticalPoint(Estimate At, Estimate Concentration)
{
    /// <summary>The three-dimensional Ising model's.</summary>
    public const double Beta = 0.326;

    private const int Fewest = 3, Most = 4;

    /// <summary>
    /// From the narrowest tie lines: their widths go as the distance to the power β, and their middles lie on a line. Null if
    /// they
    /// are too few, or so far off that the extrapolation would be longer than their own range.
    /// </summary>
    public static CriticalPoint? Of(IEnumerable<TieLine> all)
    {
        TieLine[] lines = [.. all.OrderBy(line => line.Width).DistinctBy(line => line.At).Take(Most)];
        if (lines.Length < Fewest)
            return null;
        var best = Extrapolate(lines);
        double low = lines.Min(line => line.At), high = lines.Max(line => line.At);
        if (!(Math.Max(low - best.At, best.At - high) is > 0 and var beyond && beyond <= high - low && best.Concentration > 0))
            return null;

        // The error joins those of the concentrations with the change that leaving a line out makes.
        static Estimate Shifted(Estimate value) => value with { Mean = value.Mean + (value.Error ?? 0) };
        var others = lines.SelectMany(line => new[]
        {
            lines.Except([line]), lines.Select(each => each == line ? each with { Dense = Shifted(each.Dense) } : each),
            lines.Select(each => each == line ? each with { Dilute = Shifted(each.Dilute) } : each),
        }).Select(varied => Extrapolate([.. varied])).ToList();
        return new(
            new(best.At, Math.Sqrt(others.Sum(other => Math.Pow(other.At - best.At, 2)))),
            new(best.Concentration, Math.Sqrt(others.Sum(other => Math.Pow(other.Concentration - best.Concentration, 2)))));
    }

    private static (double At, double Concentration) Extrapolate(TieLine[] lines)
    {
        double[] at = [.. lines.Select(line => line.At)];
        var width = Fit.Line(at, [.. lines.Select(line => Math.Pow(line.Width, 1 / Beta))]);
        var middle = Fit.Line(at, [.. lines.Select(line => (line.Dense.Mean + line.Dilute.Mean) / 2)]);
        double critical = -width.A / width.B;
        return (critical, middle.A + middle.B * critical);
    }
}
