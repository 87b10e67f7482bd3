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

    private static async Task<Outcome> RunAsync(string script, string file)
    {
        using var python = Process.Start(
            new ProcessStartInfo(Program, ["-c", script, file]) { RedirectStandardOutput = true, RedirectStandardError = true })!;
        string[] texts = await Task.WhenAll(python.StandardOutput.ReadToEndAsync(), python.StandardError.ReadToEndAsync());
        await python.WaitForExitAsync();
        return new Outcome(python.ExitCode, texts[0], texts[1]);
    }
}
