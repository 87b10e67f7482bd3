namespace PercolationActors.Host.Tests;

/// <summary>Runs of campaign texts, all into one results folder of a test's own.</summary>
internal static class Runs
{
    /// <summary>Its name would trip up any code that passes it to a shell, SQL or HOCON unquoted.</summary>
    public static string Out(this ScratchFolder scratch) => scratch.PathOf("résultats d'été; ${x}");

    public static Task<Outcome> RunAsync(this ScratchFolder scratch, string campaign, params string[] options) =>
        Percolate.RunAsync(["run", scratch.Write("a.toml", campaign), "--out", scratch.Out(), .. options]);

    /// <returns>The results folder.</returns>
    public static async Task<string> FinishAsync(this ScratchFolder scratch, string campaign, params string[] options)
    {
        (await scratch.RunAsync(campaign, options)).Expect(0);
        return scratch.Out();
    }
}
