using System.Diagnostics;

namespace PercolationActors.Host.Tests;

/// <summary>Debian's Python, for the packages that read our files.</summary>
internal static class Python
{
    private const string Program = "/usr/bin/python3";

    /// <summary>Gives what the script prints, and skips the test without the gsd package.</summary>
    public static async Task<string> RunWithGsdAsync(string script, string file)
    {
        Assert.SkipUnless(
            File.Exists(Program) && (await RunAsync("import gsd.hoomd", file)).ExitCode == 0, "python3-gsd is not installed.");
        return (await RunAsync(script, file)).Expect(0).Output;
    }

    /// <summary>Runs it in that folder. Debian has no Parquet reader for pandas, so a variable names another Python.</summary>
    public static async Task<string> RunWithPandasAsync(string script, string folder)
    {
        string? program = Environment.GetEnvironmentVariable("PERCOLATE_TEST_PANDAS");
        Assert.SkipWhen(program is null, "PERCOLATE_TEST_PANDAS names no Python with pandas and pyarrow.");
        return (await RunAsync($"import os, sys; os.chdir(sys.argv[1])\n{script}", folder, program)).Expect(0).Output;
    }

    private static async Task<Outcome> RunAsync(string script, string file, string program = Program)
    {
        using var python = Process.Start(
            new ProcessStartInfo(program, ["-c", script, file]) { RedirectStandardOutput = true, RedirectStandardError = true })!;
        string[] texts = await Task.WhenAll(python.StandardOutput.ReadToEndAsync(), python.StandardError.ReadToEndAsync());
        await python.WaitForExitAsync();
        return new Outcome(python.ExitCode, texts[0], texts[1]);
    }
}
