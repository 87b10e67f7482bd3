using System.Diagnostics;

namespace PercolationActors.Host.Tests.Cluster;

/// <summary>What <c>.ci/run</c> provides beyond the SDK. Asking for one that is absent skips the test.</summary>
internal static class Services
{
    public static string Postgres => Require("PERCOLATE_TEST_POSTGRES");

    /// <summary>A launcher that names the journal in the environment.</summary>
    public static string[] WithPostgres => ["env", $"PERCOLATE_JOURNAL={Postgres}"];

    public static string SlurmConfiguration => Require("PERCOLATE_TEST_SLURM_CONF");

    public static void RequireRoot() => Require("PERCOLATE_TEST_ROOT");

    /// <param name="action">start, stop or restart; the last two are a crash.</param>
    public static void Database(string action) => Run(Require("PERCOLATE_TEST_PG_CTL"), action);

    /// <returns>What it prints.</returns>
    public static string Run(params string[] line)
    {
        using var process = Process.Start(
            new ProcessStartInfo(line[0], line[1..]) { RedirectStandardOutput = true, RedirectStandardError = true })!;
        var output = process.StandardOutput.ReadToEndAsync();
        string error = process.StandardError.ReadToEnd();
        process.WaitForExit();
        Assert.True(process.ExitCode == 0, $"{string.Join(' ', line)}: {error}");
        return output.Result;
    }

    private static string Require(string variable)
    {
        string? value = Environment.GetEnvironmentVariable(variable);
        Assert.SkipWhen(string.IsNullOrEmpty(value), $"Needs {variable}, which `.ci/run cluster` sets.");
        return value;
    }
}
