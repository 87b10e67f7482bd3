namespace PercolationActors.Actors.Analysis;

/// <summary>Sets several trajectories along the user's values or their concentration, so that they give a threshold.</summary>
/// <param name="Key">Null where they form no line.</param>
/// <param name="Points">One for each value; files that share one are its replicas.</param>
internal sealed record FileLine(Key? Key, IReadOnlyList<PointResult> Points)
{
    public static FileLine Of(FileAnalysis[] files, IReadOnlyList<double>? values, Action<string> note)
    {
        var read = files.Where(file => file.Failure is null).ToList();
        var key = values is null ? SeriesKeys.Concentration : SeriesKeys.Parameter;
        double ValueOf(FileAnalysis file) => values?[Array.IndexOf(files, file)] ?? file.Point.System.Concentration;
        if (values is null && read.Count < 2)
            return new(null, []);
        if (values is null && WhyNotAlongConcentration(read) is { } reason)
        {
            note($"The files {reason}, so they give no threshold. For one, give each a number with --values.");
            return new(null, []);
        }
        foreach (var file in values is null ? read : [.. files])
            file.Place(ValueOf(file));
        return new(key, [.. read.GroupBy(ValueOf).Select(alike => FileAnalysis.Pool([.. alike]))]);
    }

    private static string? WhyNotAlongConcentration(List<FileAnalysis> files)
    {
        static string Chains(FileAnalysis file) =>
            $"{file.IsFlat} {string.Join(' ', file.Point.System.Species.Select(species => $"{species.Side}{species.Sequence}"))}";
        double[] concentrations = [.. files.Select(file => file.Point.System.Concentration)];
        // Boxes at one pressure differ a little by chance.
        return concentrations.Max() < 1.01 * concentrations.Min() ? "have one concentration"
            : files.DistinctBy(Chains).Skip(1).Any() ? "hold different chains"
            : null;
    }
}
