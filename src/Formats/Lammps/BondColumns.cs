using PercolationActors.Formats.Trajectories;

namespace PercolationActors.Formats.Lammps;

/// <summary>Where the rows of a dump local keep a bond's atoms and its type. Names such as c_1[2] do not tell.</summary>
/// <param name="Type">Negative if there is none.</param>
internal sealed record BondColumns(int First, int Second, int Type)
{
    /// <summary>The atoms are the two columns of ids that lie nearest to each other. Null if no two can be.</summary>
    /// <param name="rows">A frame's, or some of them.</param>
    /// <param name="numberOf">A particle's place, a higher number for an atom that is not dumped, and else negative.</param>
    /// <param name="types">The bond types that are known to be there.</param>
    public static BondColumns? Of(string[] names, List<double[]> rows, Func<long, int> numberOf, Snapshot at, string[] types)
    {
        int Named(string end) => Array.FindIndex(names, name => name.EndsWith(end, StringComparison.OrdinalIgnoreCase));
        if (Named("atom1") >= 0 && Named("atom2") >= 0)
            return new(Named("atom1"), Named("atom2"), Named("type"));

        int[] whole = [.. Enumerable.Range(0, rows[0].Length).Where(column =>
            names.ElementAtOrDefault(column) != "index" && rows.All(row => double.IsInteger(row[column])))];
        int Distinct(int column) => rows.DistinctBy(row => row[column]).Count();
        var metric = new BoxMetric(at.Box);
        double? MeanLength(int one, int other) => rows.Select(row => (I: numberOf((long)row[one]), J: numberOf((long)row[other])))
            .Average(ends => Math.Max(ends.I, ends.J) < at.X.Length ? metric.Distance(at, ends.I, ends.J) : null);
        int[] ids = [.. whole.Where(column => rows.All(row => numberOf((long)row[column]) >= 0))];
        string Compute(int column) => (names.ElementAtOrDefault(column) ?? "").Split('[')[0];
        bool IsKnownType(double value) => value <= 0 || types.Contains($"{value}");
        int Misfit(int column) => column < 0 ? 2 : rows.All(row => IsKnownType(row[column])) ? 0
            : rows.Any(row => IsKnownType(row[column])) ? 1 : 2;
        int TypeBeside(int one, int other) => (
            from column in whole.Except([one, other])
            let highest = rows.Max(row => row[column])
            where highest is >= 1 and <= 10_000
            orderby Compute(column) != Compute(one), Misfit(column), highest
            select column).FirstOrDefault(-1);
        // Where atoms are missing, lengths are too, and the columns that vary most must do.
        bool measured = rows.All(row => ids.All(column => numberOf((long)row[column]) < at.X.Length));
        var readings = from one in ids
                       from other in ids
                       where one < other && rows.All(row => row[one] != row[other])
                       let type = TypeBeside(one, other)
                       orderby Misfit(type), measured ? MeanLength(one, other) : -Math.Min(Distinct(one), Distinct(other)),
                           other - one
                       select new BondColumns(one, other, type);
        return readings.FirstOrDefault();
    }
}
