using PercolationActors.Report.Drawing;
using PercolationActors.Report.Reading;

namespace PercolationActors.Report.Page;

/// <summary>Sets the report as one HTML file that needs no script and no network, and forbids both.</summary>
internal static class ReportPage
{
    public static string Html(
        Origin origin, ResultSet results, IEnumerable<string> troubles, IReadOnlyList<(Figure Figure, string Svg)> figures)
    {
        var answer = Answer.Of(results);
        string name = Markup.Escape(origin.Name);
        string[] drawn = [.. figures.Select(Html)];
        string gallery = drawn.Length < 2 ? "" : $"<div class=\"gallery\">\n{string.Concat(drawn[1..])}</div>";
        string text = origin.Text == "" ? "" : $"<pre>\n{Markup.Escape(origin.Text)}</pre>";
        return $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{name} – percolate</title>
            <style>
            {StyleSheet()}</style>
            </head>
            <body>
            <h1>{name}</h1>
            <p id="answer">{answer.Sentences[0].Html}</p>
            <div class="lead">
            {drawn.FirstOrDefault()}<div>
            {List(answer.Sentences.Skip(1).Select(sentence => sentence.Html), " id=\"other-answers\"")}
            {answer.Table?.Html}
            {(answer.Gloss is { } gloss ? $"<p class=\"aside\">{gloss.Html}</p>" : "")}
            </div></div>
            {Section("warnings", "Warnings", string.Concat(Warnings.Of(origin, results, troubles).Select(Html)))}
            {Section("figures", "Figures", gallery)}
            {Section("phases", "Coexisting phases", Phases.OfSlabs(results)?.Html ?? "")}
            {Section("thresholds", "Thresholds", results.Thresholds.Count == 0 ? "" : Tables.OfThresholds(results).Html)}
            {Section("campaign", results.IsAnalysis ? "Options" : "Campaign", text)}
            {Section("methods", "Methods", MethodsText.Of(origin, results) is { } methods ? $"<p>{methods.Html}</p>" : "")}
            <footer>Tables by percolate {Markup.Escape(origin.Version)}; report by percolate {Product.Version}.</footer>
            </body>
            </html>

            """;
    }

    private static string Html(Warning warning) =>
        $"<div class=\"warning\"><p><b>{warning.Heading.Html}.</b> {warning.Text.Html}</p>"
        + $"{List(warning.Examples.Select(example => example.Html))}</div>\n";

    private static string Html((Figure Figure, string Svg) drawn, int index) => $"""
        <figure id="figure-{drawn.Figure.Name}">
        {drawn.Svg}<figcaption><b>{index + 1}. {drawn.Figure.Title.Html}.</b> {drawn.Figure.Caption.Html}
        <a href="figures/{drawn.Figure.Name}.svg">{drawn.Figure.Name}.svg</a>
        <a href="figures/{drawn.Figure.Name}.csv">data</a></figcaption>
        </figure>

        """;

    private static string List(IEnumerable<string> items, string attributes = "") =>
        items.Any() ? $"<ul{attributes}>{string.Concat(items.Select(item => $"<li>{item}</li>"))}</ul>" : "";

    private static string Section(string id, string heading, string content) =>
        content == "" ? "" : $"<section id=\"{id}\">\n<h2>{heading}</h2>\n{content}\n</section>";

    private static string StyleSheet()
    {
        using var reader = new StreamReader(typeof(ReportPage).Assembly.GetManifestResourceStream("report.css")!);
        return reader.ReadToEnd();
    }
}
