using System.Globalization;
using System.Text;
using System.Xml.Linq;
using CsCheck;
using PercolationActors.Report;
using PercolationActors.Report.Drawing;
using PercolationActors.Report.Figures;
using PercolationActors.Report.Reading;

namespace PercolationActors.Host.Tests.Report;

public sealed class DrawingTests
{
    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    [Theory]
    [InlineData("a_{b}^{c} *d* _[e]", "a_{b}^{c} *d* _[e]")]
    [InlineData("</text><script>&amp;\"'", "</text><script>&amp;\"'")]
    [InlineData("ετσ 鎖 🧬", "ετσ 鎖 🧬")]
    [InlineData("a\0b\u001b\uffff\u202e", "a\ufffdb\ufffd\ufffd\ufffd")]
    public void A_name_is_set_as_it_was_written(string name, string shown)
    {
        var figure = Plot($"*n*_[{name}]", new Mark(1, 1));

        Assert.Equal($"n_{shown}", figure.Element(Svg + "title")!.Value);
        Assert.Equal(3, figure.Descendants(Svg + "text").Count(text => text.Value == "n" + shown));
    }

    [Fact]
    public void Any_text_leaves_a_figure_well_formed() => Gen.Char[char.MinValue, char.MaxValue].Array[0, 300].Check(
        letters => Assert.Equal(Svg + "svg", Plot($"{new string(letters)}\ud800", new Mark(1, 1)).Name), cases: 30);

    [Fact]
    public void Marks_and_error_bars_lie_where_the_axes_labels_say()
    {
        var figure = Plot($"x", new Mark(10, 100), new Mark(20, 400, YError: 100, Open: true), new Mark(30, 600));
        double Label(string text, string along) =>
            (double)figure.Descendants(Svg + "text").Single(t => t.Value == text).Attribute(along)!;
        var open = figure.Descendants(Svg + "circle").First(circle => (string?)circle.Attribute("fill") == "#ffffff");
        double x = (double)open.Attribute("cx")!, y = (double)open.Attribute("cy")!, step = Label("300", "y") - Label("400", "y");
        double[] bar = [.. figure.Descendants(Svg + "path")
            .Single(path => (string?)path.Attribute("stroke") == "#e69f00" && (string?)path.Attribute("stroke-width") == "1")
            .Attribute("d")!.Value[1..].Split(' ').Select(number => double.Parse(number, CultureInfo.InvariantCulture))];

        // A label's baseline lies a third of its size below its tick.
        Assert.Equal([Label("20", "x"), Label("400", "y") - 4.4], [x, y], (a, b) => Math.Abs(a - b) < 0.3);
        Assert.Equal([x, y + step, x, y - step], bar, (a, b) => Math.Abs(a - b) < 0.3);
    }

    [Fact]
    public void Any_range_has_a_few_labels_that_differ_and_holds_its_values() =>
        Gen.Select(Gen.Double[-12, 12], Gen.Double[-9, 9], Gen.Enum<Spacing>(), Gen.Bool).Check((power, width, spacing, zero) =>
        {
            double low = Math.Pow(10, power), high = low * (1 + Math.Pow(10, width));
            var ticks = AxisTicks.Of(new Scale($"", spacing) { Including = zero ? [0] : [] }, [(low, 0), (high, high / 1e9)]);

            Assert.True(ticks.From < low && high < ticks.To);
            // Labels of many digits leave room for fewer.
            Assert.InRange(ticks.Major.Count, width > -2 ? 2 : 1, 8);
            Assert.Distinct(ticks.Major.Select(tick => ticks.Label(tick).ToString()));
            Assert.All(ticks.Major, tick => Assert.Equal(1, tick == 0 ? 1 : Read(ticks.Label(tick)) / tick, 1e-9));
        }, cases: 500);

    [Fact]
    public void A_snapshot_of_a_million_beads_stays_under_a_megabyte_and_says_what_it_shows()
    {
        var topology = Topology.Of(new PolymerSystem(Binding.Hetero, 400, null, 0, default, [new("A", "SLLS", 250_000, Side.A)]));
        var random = new Random(1);
        uint[] Walks()
        {
            uint at = 0, step = Snapshot.ToFraction(1.0 / 400);
            return Array.ConvertAll(
                topology.Parents, parent => at += (uint)(parent < 0 ? random.NextInt64() : random.NextInt64(-step, step)));
        }
        var details = new Details();
        var results = new Given("hetero").Point("md").ResultSet;
        var positions = new Snapshot(Box.Cube(400), Walks(), Walks(), Walks());
        details.Snapshot = (results.Points[0], NetworkSketch.Of(topology, positions, [new(3, 4), new(7, 8)]));

        var figure = SnapshotFigure.Of(results, details).Single();

        Assert.InRange(Encoding.UTF8.GetByteCount(Plotter.Svg(figure)), 200_000, 1_000_000);
        Assert.Equal(["largest: 3 chains", "single chains"], figure.Chart.Traces.Select(trace => Given.Plain(trace.Label)));
        Assert.Matches("of 250,000 chains, those at the front of a part of the box", Given.Plain(figure.Caption));
    }

    private static double Read(Markup label) => double.Parse(
        label.ToString().Replace("×10^", "e", StringComparison.Ordinal)
            .Replace("10^", "1e", StringComparison.Ordinal).Replace('−', '-'),
        CultureInfo.InvariantCulture);

    private static XElement Plot(Markup text, params Mark[] marks) => XElement.Parse(Plotter.Svg(new Figure(
        "test", text, text, new Chart(new Scale(text), new Scale(text), [new Trace(text, Pens.Of(Method.Rgg), marks)]))));
}
