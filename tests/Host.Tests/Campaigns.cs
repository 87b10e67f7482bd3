namespace PercolationActors.Host.Tests;

internal static class Campaigns
{
    /// <summary>A few hundred beads that bind quickly.</summary>
    public static string Small(
        string countsB = "[4, 12]",
        double collect = 20,
        int replicas = 1,
        string md = "",
        string system = "") =>
        $"""
            name = "small"
            methods = ["md"]
            [system]
            binding = "hetero"
            box = 12
            binding_energy = 6
            {system}
            [species.A]
            sequence = "(L2 S)6 L"
            count = 10
            [species.B]
            sequence = "(S L3)2 S"
            count = {countsB}
            [md]
            equilibrate = 10
            collect = {collect}
            sample_every = 2
            replicas = {replicas}
            {md}
            """;

    /// <summary>A hundred beads, and no run lengths.</summary>
    public static string Automatic(string md) => $$"""
        methods = ["md"]
        system = { binding = "hetero", box = 9, binding_energy = 5 }
        species.A = { sequence = "(L S)4 L", count = 6 }
        species.B = { sequence = "(S L2)2 S", count = 7 }
        [md]
        {{md}}
        """;

    /// <summary>The paper's homo system, without md.</summary>
    public static string Graphs(string p, int realizations) => $"""
        methods = ["rgg", "rg", "theory"]
        [system]
        binding = "homo"
        box = 80
        [species.A]
        sequence = "(L5 S)10 L5"
        count = 2000
        [graph]
        p = {p}
        cutoff = 8
        realizations = {realizations}
        """;
}
