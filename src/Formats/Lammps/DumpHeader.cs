using System.Globalization;
using PercolationActors.Formats.Text;
using PercolationActors.Formats.Trajectories;

namespace PercolationActors.Formats.Lammps;

/// <summary>The items of a frame that come before its rows.</summary>
/// <param name="Columns">The names after <c>ITEM: ATOMS</c>, or after <c>ITEM: ENTRIES</c> in a dump local.</param>
internal sealed record DumpHeader(long Step, double? Time, string? Units, int Rows, Cell Cell, string[] Columns)
{
    /// <summary>Null if the file ends first; <paramref name="begun"/> then tells whether it ends inside the header.</summary>
    /// <param name="local">Whether the rows are bonds, and not atoms.</param>
    public static DumpHeader? Read(LineReader lines, out bool begun, bool local = false)
    {
        long? step = null, atoms = null;
        double? time = null;
        string? units = null;
        Cell? cell = null;
        for (begun = false; NextWords(lines) is { } words; begun = true)
        {
            switch (words)
            {
                case ["ITEM:", "TIMESTEP"]:
                    step = Integer(lines, "the step");
                    break;
                case ["ITEM:", "TIME"]:
                    time = Reals(lines, 1, "the time")?[0];
                    break;
                case ["ITEM:", "UNITS"]:
                    units = NextWords(lines)?[0];
                    break;
                // dump_modify label renames the entries.
                case ["ITEM:", "NUMBER", "OF", not "ATOMS"] when local:
                    atoms = Integer(lines, "the number of entries");
                    if (atoms is < 0 or > 2 * AtomIds.Limit)
                        throw lines.ErrorInLine($"a frame of {atoms:N0} bonds; give a dump of up to {2 * AtomIds.Limit:N0}");
                    break;
                case ["ITEM:", "NUMBER", "OF", "ATOMS"] when local:
                    throw lines.ErrorInLine("this is a dump of atoms; give --links a dump local of bonds");
                case ["ITEM:", "NUMBER", "OF", "ATOMS"]:
                    atoms = Integer(lines, "the number of atoms");
                    if (atoms is < 1 or > AtomIds.Limit)
                        throw lines.ErrorInLine($"a frame of {atoms:N0} atoms; give a dump of 1 to {AtomIds.Limit:N0}");
                    break;
                case ["ITEM:", "BOX", "BOUNDS", .. var form]:
                    cell = ReadCell(lines, form);
                    break;
                case ["ITEM:", not "NUMBER", .. var entries] when local && step is not null && atoms is not null:
                    return new(step.Value, time, units, (int)atoms, cell ?? Cell.Upright(Box.Cube(1)), entries);
                case ["ITEM:", "ATOMS", .. var columns]:
                    if (step is not null && atoms is not null && cell is not null)
                        return new(step.Value, time, units, (int)atoms, cell, columns);
                    string missing = step is null ? "TIMESTEP" : atoms is null ? "NUMBER OF ATOMS" : "BOX BOUNDS";
                    throw lines.ErrorInLine($"the frame has no ITEM: {missing}; give a dump as LAMMPS writes it");
                case ["ITEM:", "NUMBER", "OF", _]:
                    throw lines.ErrorInLine(
                        "this is a dump local, which holds no positions; give it with --links, beside a dump atom or custom");
                default:
                    throw Unexpected(lines, words, begun);
            }
        }
        begun |= lines.EndsInsideLine;
        return null;
    }

    private static Model.InputException Unexpected(LineReader lines, string[] words, bool begun)
    {
        var error = lines.ErrorInLine(
            $"expected an item of a LAMMPS text dump, such as ITEM: TIMESTEP, but found {Quote(words)}; "
                + "give a dump atom or dump custom, whose frames have as many rows as they state");
        for (int i = 0; !begun && lines.Line < 100 && i < 100 && NextWords(lines) is { } next; i++)
        {
            if (next is [_, "atoms", ..])
                return lines.Error("this is a LAMMPS data file, not a dump; give it with --topology, beside a dump");
        }
        return error;
    }

    private static Cell? ReadCell(LineReader lines, string[] form)
    {
        bool general = form is ["abc", "origin", ..], tilted = form is ["xy", "xz", "yz", ..];
        string[] boundaries = form[(general ? 2 : tilted ? 3 : 0)..];
        // Old dumps do not state their boundaries.
        if (boundaries.Length is not (0 or 3)
            || !boundaries.All(faces => faces is "pp" or ['f' or 's' or 'm', 'f' or 's' or 'm']))
            throw lines.ErrorInLine(
                $"the boundaries should be such as pp pp ff, not {Quote(boundaries)}; repair or remove the frame");
        var walls = (Axes)boundaries.Select((faces, axis) => faces == "pp" ? 0 : 1 << axis).Sum();
        int count = general ? 4 : tilted ? 3 : 2;
        const string What = "a row of the box";
        if (Reals(lines, count, What) is not { } x || Reals(lines, count, What) is not { } y
            || Reals(lines, count, What) is not { } z)
            return null;
        var cell = general ? Cell.FromEdges(x, y, z) : Cell.FromBounds([.. x, 0], [.. y, 0], [.. z, 0]);
        return cell.HasVolume
            ? cell.WithWalls(walls) : throw lines.ErrorInLine("the box has no volume; check its bounds and tilts");
    }

    private static long? Integer(LineReader lines, string what)
    {
        if (NextWords(lines) is not { } words)
            return null;
        return words.Length == 1 && long.TryParse(words[0], NumberStyles.Float, CultureInfo.InvariantCulture, out long value)
            ? value
            : throw lines.ErrorInLine($"{what} should be a whole number, not {Quote(words)}; repair or remove the frame");
    }

    private static double[]? Reals(LineReader lines, int count, string what)
    {
        if (NextWords(lines) is not { } words)
            return null;
        double[] values = new double[count];
        for (int i = 0; i < count; i++)
        {
            if (words.Length != count
                || !double.TryParse(words[i], NumberStyles.Float, CultureInfo.InvariantCulture, out values[i])
                || !double.IsFinite(values[i]))
            {
                string numbers = count == 1 ? "a number" : $"{count} numbers";
                throw lines.ErrorInLine($"{what} should be {numbers}, not {Quote(words)}; repair or remove the frame");
            }
        }
        return values;
    }

    private static string[]? NextWords(LineReader lines)
    {
        while (lines.Next(out var text, out int length))
        {
            if (LineReader.Words(text[..length]) is { Length: > 0 } words)
                return words;
        }
        return null;
    }

    private static string Quote(string[] words) => $"\"{ErrorText.Excerpt(string.Join(' ', words))}\"";
}
