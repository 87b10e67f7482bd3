using System.CommandLine.Parsing;
using System.Text.RegularExpressions;
using PercolationActors.Host.Commands;

namespace PercolationActors.Host.Tests;

public sealed partial class ManualTests
{
    private static readonly string[] Pages =
    [
        Checkout.PathOf("README.md"), Checkout.PathOf("CONTRIBUTING.md"), Checkout.PathOf("examples/README.md"),
        .. Directory.GetFiles(Checkout.PathOf("docs"), "*.md"),
    ];

    [Fact]
    public async Task The_queries_find_rows_in_the_example_that_they_name()
    {
        using var scratch = new ScratchFolder();
        string folder = scratch.PathOf("gel-line.results");
        (await Percolate.RunAsync("run", Checkout.PathOf("examples/gel-line.toml"), "--out", folder)).Expect(0);

        int[] rows =
        [
            .. Blocks("docs/tutorial.md", "sql").SelectMany(sql => sql.Trim().Split(';', StringSplitOptions.RemoveEmptyEntries))
                .Select(query => Results.Query(
                    folder, query.Replace("gel-line.results", folder.Replace("'", "''", StringComparison.Ordinal))).Count),
        ];

        // Six concentrations, at each of which the methods share the five points of the scan.
        Assert.Equal([6, 30], rows[..2]);
        Assert.InRange(rows[2], 100, 2000);
        Assert.Matches(@"method +rg +rgg +theory\s+concentration\s+0.1",
            await Python.RunWithPandasAsync(Blocks("docs/tutorial.md", "python").Single(), scratch.PathOf("")));
    }

    [Theory]
    [InlineData("README.md")]
    [InlineData("docs/tutorial.md")]
    public void The_campaigns_shown_are_examples_without_their_opening_comments(string page)
    {
        string[] examples =
        [
            .. Directory.GetFiles(Checkout.PathOf("examples"), "*.toml")
                .Select(file => string.Join('\n', File.ReadLines(file).SkipWhile(line => line.StartsWith('#')))),
        ];

        Assert.NotEmpty(Blocks(page, "toml"));
        Assert.All(Blocks(page, "toml"), shown => Assert.Contains(shown.Trim(), examples));
    }

    [Fact]
    public void Every_link_leads_to_a_file_and_a_heading()
    {
        var links = (from page in Pages
                     from link in Link().Matches(File.ReadAllText(page))
                     select (Page: page, File: link.Groups[1].Value, Heading: link.Groups[2].Value)).ToList();

        Assert.True(links.Count > 100);
        Assert.All(links, link =>
        {
            string target = link.File == "" ? link.Page : Path.Combine(Path.GetDirectoryName(link.Page)!, link.File);
            Assert.True(Path.Exists(target));
            if (link.Heading != "")
                Assert.Contains(link.Heading, File.ReadLines(target).Where(line => line.StartsWith('#')).Select(Anchor));
        });
    }

    [Fact]
    public void Every_command_parses_and_the_project_s_files_that_it_names_are_there()
    {
        string[] lines =
        [
            .. Pages.SelectMany(page => Blocks(page, "sh"))
                .SelectMany(block => block.Replace("\\\n", " ", StringComparison.Ordinal).Split('\n')),
        ];
        string[] commands = [.. lines.Select(line => Command().Match(line).Groups[1].Value).Where(command => command != "")];

        Assert.True(commands.Length > 25);
        Assert.All(commands, command =>
        {
            var parsed = Cli.Parse([.. CommandLineParser.SplitCommandLine(command)],
                new(TextWriter.Null, TextWriter.Null, false));
            Assert.Empty(parsed.Errors);
            Assert.Null(MistypedOption.In(parsed));
        });
        Assert.All(lines.SelectMany(line => ProjectFile().Matches(line)),
            file => Assert.True(Path.Exists(Checkout.PathOf(file.Value))));
    }

    private static string Anchor(string heading) =>
        string.Concat(
            heading.TrimStart('#', ' ').ToLowerInvariant().Where(c => char.IsLetterOrDigit(c) || c is ' ' or '-' or '_'))
            .Replace(' ', '-');

    private static IEnumerable<string> Blocks(string page, string language) =>
        File.ReadAllText(Checkout.PathOf(page)).ReplaceLineEndings("\n").Split($"```{language}\n").Skip(1)
            .Select(rest => rest.Split("```")[0]);

    [GeneratedRegex(@"\]\((?!https?:)([^)#]*)#?([^)]*)\)")]
    private static partial Regex Link();

    [GeneratedRegex(@"^(?:percolate|dotnet run --project src/Host --) ([^#>|]+)")]
    private static partial Regex Command();

    [GeneratedRegex(@"(?<![\w/])(?:examples|src|tests|tools|\.ci)/[\w./-]+(?=\s|$)")]
    private static partial Regex ProjectFile();
}
