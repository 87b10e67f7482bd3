using System.Diagnostics;
using System.Text.Json;
using System.Text.RegularExpressions;
using PercolationActors.Storage;

namespace PercolationActors.Host.Tests.Report;

/// <summary>What Chromium makes of a page.</summary>
/// <param name="Faults">Labels that are clipped, overlap, or lie on the data, and ids that repeat.</param>
internal sealed record Seen(string Title, string Heading, int Scripts, string[] Figures, int Labels, string[] Faults);

internal static partial class Browser
{
    private const string Setting = "PERCOLATE_TEST_CHROMIUM";

    private static readonly string[] Names = ["chromium", "chromium-browser", "google-chrome"];

    /// <summary>One that the setting names must start, so <c>.ci/run</c> cannot skip the test.</summary>
    public static string Require()
    {
        string? path = Environment.GetEnvironmentVariable(Setting) is { Length: > 0 } named ? named
            : Environment.GetEnvironmentVariable("PATH")!.Split(Path.PathSeparator)
                .SelectMany(folder => Names.Select(name => Path.Combine(folder, name))).FirstOrDefault(File.Exists);
        Assert.SkipWhen(path is null, $"Needs Chromium, on the PATH or in {Setting}.");
        return path;
    }

    /// <summary>A report allows no script, so each page is measured from the frame that holds it.</summary>
    public static async Task<Seen[]> OpenAsync(IEnumerable<string> pages)
    {
        using var scratch = new ScratchFolder();
        string harness = scratch.Write("harness.html", $"""
            <!DOCTYPE html><meta charset="utf-8">
            {string.Concat(pages.Select(page => $"<iframe width=1400 height=900 src=\"{new Uri(page).AbsoluteUri}\"></iframe>"))}
            <script>{File.ReadAllText(Checkout.PathOf("tests/Host.Tests/Report/measure.js"))}</script>
            """);
        string[] arguments =
        [
            "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
            "--disable-component-update", "--disable-sync", "--allow-file-access-from-files",
            $"--user-data-dir={scratch.PathOf("profile")}",
            .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>(),
            "--dump-dom", new Uri(harness).AbsoluteUri,
        ];
        using var chromium = Process.Start(
            new ProcessStartInfo(Require(), arguments) { RedirectStandardOutput = true, RedirectStandardError = true })!;
        try
        {
            string[] said = await Task.WhenAll(chromium.StandardOutput.ReadToEndAsync(), chromium.StandardError.ReadToEndAsync())
                .WaitAsync(TimeSpan.FromMinutes(3));
            var result = Result().Match(said[0]);
            Assert.True(result.Success, $"Chromium measured nothing:\n{said[1]}");
            return JsonSerializer.Deserialize<Seen[]>(Uri.UnescapeDataString(result.Groups[1].Value), Json.Options)!;
        }
        finally
        {
            chromium.Kill(entireProcessTree: true);
            await chromium.WaitForExitAsync();
        }
    }

    [GeneratedRegex("data-seen=\"([^\"]*)\"")]
    private static partial Regex Result();
}
