namespace PercolationActors.Host.Tests.Report;

/// <summary>Small results of every kind, each made once for all the tests that read it.</summary>
public sealed class Folders : IDisposable
{
    public const string Script = "<script>document.title = 'ran'</script>";

    private static readonly Dictionary<string, string> Files = new()
    {
        ["homo"] = $$"""
            name = "{{Script}}"
            methods = ["md", "rgg", "rg", "theory"]
            system = { binding = "homo", box = 8, binding_energy = [6, 7, 8] }
            species.A = { sequence = "(L2 S)6 L", concentration = [0.3, 0.5] } # </pre>{{Script}}
            md = { time_step = 0.01, equilibrate = 20, collect = 60, sample_every = 2 }
            graph = { realizations = 5 }
            """,
        ["hetero"] = """
            methods = ["md", "rgg", "theory"]
            system = { binding = "hetero", box = 12, binding_energy = 6, stiffness = [0, 5] }
            species.A = { sequence = "(L2 S)6 L", count = [6, 10] }
            species."B_{<i>&}^{WWWWWWWWWWWWWWWWWWWW" = { sequence = "(S L3)2 S", count = [4, 30], side = "B" }
            md = { time_step = 0.01, equilibrate = 20, collect = 20, sample_every = 2, trajectory_every = 10, replicas = 2 }
            graph = { realizations = 5 }
            """,
        ["graphs"] = """
            methods = ["rgg", "rg", "theory"]
            system = { binding = "homo", box = 40 }
            species.A = { sequence = "(L5 S)10 L5", concentration = [0.2, 0.4, 0.8] }
            graph = { p = { from = 0.05, to = 0.35, step = 0.05 }, cutoff = [7, 9, 12], realizations = 10 }
            """,
        ["protein"] = """
            methods = ["md", "rgg", "rg", "theory"]
            system = { box = 11, bead_size = "0.6 nm" }
            beads = { R.binds = { FYW = [5, 7], D = 5 }, FYW = {}, D = {} }
            species.P = { sequence = "(G R G Y D)3", concentration = ["50 mM", "100 mM", "0.2 M"] }
            md = { time_step = 0.01, equilibrate = 20, collect = 40, sample_every = 2, trajectory_every = 20 }
            graph = { realizations = 5 }
            """,
        ["slab"] = """
            methods = ["md"]
            system = { binding = "homo", box = 7, slab = [1, 6], binding_energy = 8 }
            beads.L.attraction = [1, 1.4]
            species.A = { sequence = "L3 S L3", count = 20 }
            md = { equilibrate = 20, collect = 30, sample_every = 2 }
            """,
        ["one-point"] = Campaigns.Small("12"),
    };

    private readonly ScratchFolder scratch = new();

    public static IEnumerable<string> Kinds => [.. Files.Keys, "analyze"];

    public async Task<string> OfAsync(string kind)
    {
        string folder = scratch.PathOf(kind);
        if (Directory.Exists(folder))
            return folder;
        string[] command = Files.TryGetValue(kind, out string? text)
            ? ["run", scratch.Write(kind + ".toml", text)]
            : ["analyze", Checkout.PathOf("tests/Reference/hetero.gsd"), "--stickers", "D,A"];
        var outcome = (await Percolate.RunAsync([.. command, "--out", folder])).Expect(0);
        Assert.Contains($"The report is {Path.Combine(folder, "report.html")}", outcome.Output, StringComparison.Ordinal);
        return folder;
    }

    public void Dispose() => scratch.Dispose();
}

[CollectionDefinition(nameof(Folders))]
public sealed class SharingFolders : ICollectionFixture<Folders>;
