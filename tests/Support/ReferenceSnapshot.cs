using System.Globalization;
using System.Text.RegularExpressions;

namespace PercolationActors.Testing;

/// <summary>A snapshot with LAMMPS's forces, and the energies and network counts in its header.</summary>
internal sealed partial record ReferenceSnapshot(
    PolymerSystem System, Snapshot Snapshot, (double X, double Y, double Z)[] Forces, Dictionary<string, double> Values)
{
    public static ReferenceSnapshot Load(Binding binding)
    {
        var (name, system) = binding == Binding.Homo
            ? ("homo", PaperSystems.Homo(8, box: 11, bindingEnergy: 20))
            : ("hetero", PaperSystems.Hetero(6, 24, box: 16, stiffness: 5));
        string[] lines = File.ReadAllLines(Checkout.PathOf($"tests/Reference/forces-{name}.csv"));
        var values = lines.Where(line => line.StartsWith('#')).SelectMany(line => HeaderValue().Matches(line))
            .ToDictionary(match => match.Groups[1].Value, match => Number(match.Groups[2].Value));
        double[][] rows =
        [
            .. lines.Where(line => char.IsDigit(line[0])).Select(line => line.Split(',')[2..].Select(Number).ToArray()),
        ];
        uint[] Axis(int column) => [.. rows.Select(row => Snapshot.ToFraction(row[column] / system.Box))];
        return new(
            system, new Snapshot(Box.Cube(system.Box), Axis(0), Axis(1), Axis(2)),
            [.. rows.Select(r => (r[3], r[4], r[5]))],
            values);
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    [GeneratedRegex(@"(\w+)=(\S+)")]
    private static partial Regex HeaderValue();
}
