namespace PercolationActors.Model.Methods.Batches;

public static class GraphKeys
{
    public static readonly Section Section = new("graph");

    public static readonly Key P = new(Section, "p", Dependents.All & ~Dependents.Simulations, Edit.KeepPoints,
        "the share of stickers bound (hetero: of A stickers), for theory too. `\"measured\"` is md's, and so needs md; several "
        + "pairs of types need it")
    { Numbers = new(0, 1), Words = ["measured"], Default = "measured", Example = "[0.1, 0.2, 0.3]", Axis = Quantities.PA.Label };

    public static readonly Key Cutoff = new(Section, "cutoff", Dependents.Rgg, Edit.KeepPoints,
        "how far apart two chains can bind in rgg; `\"auto\"` takes it from the radius of gyration")
    {
        Numbers = new(0, 1e9, AboveMin: true),
        Words = ["auto"],
        Default = "auto",
        Axis = new("Cutoff", "*R*_[cut]", Label.Length),
    };

    public static readonly Key Realizations = new(Section, "realizations", Dependents.None, Edit.Raise, "of each random graph")
    { Numbers = new(1, Limits.Samples, Whole: true), Default = 20L, CutsWork = (c, done) => done.Realizations > c.Realizations };
}
