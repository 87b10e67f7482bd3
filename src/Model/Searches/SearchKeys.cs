namespace PercolationActors.Model.Searches;

public static class SearchKeys
{
    public static readonly Section Section = new("search");

    public static readonly Key Vary = new(Section, "vary", Dependents.None, Edit.Fixed,
        "any key marked ★, whose values the [search](search.md) chooses")
    { Example = "\"species.B.count\"" };

    public static readonly Key Between = new(Section, "between", Dependents.None, Edit.Free, "its two bounds")
    { Example = "[300, 1200]" };

    public static readonly Key Tolerance = new(Section, "tolerance", Dependents.None, Edit.Free,
        "relative half-width of the 95% interval at which a threshold is pinned")
    { Numbers = new(0.0001, 0.5), Default = 0.05 };

    public static readonly Key Scan = new(Section, "scan", Dependents.None, Edit.Free, "points of the first round")
    { Numbers = new(2, 500, Whole: true), Default = 5L };

    public static readonly Key First = new(Section, "first", Dependents.None, Edit.Free,
        "in place of `scan`: a list of the values between the bounds that the first round takes");

    public static readonly Key Round = new(Section, "round", Dependents.None, Edit.Free,
        "points of each later round, for each crossing")
    { Numbers = new(1, 100, Whole: true), Default = 2L };

    public static readonly Key MaxPoints = new(Section, "max_points", Dependents.None, Edit.Free,
        "on one line; by default 40, or twice `scan` if that is more")
    { Numbers = new(2, 1000, Whole: true) };
}
