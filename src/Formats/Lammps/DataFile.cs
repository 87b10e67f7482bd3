using System.Globalization;

namespace PercolationActors.Formats.Lammps;

/// <summary>The atoms of a LAMMPS data file, by ascending id, and their bonds.</summary>
/// <param name="Types">Each atom's type label, or its type's number if that has none.</param>
/// <param name="Bonds">Pairs of places among the atoms, end to end.</param>
/// <param name="Labels">By the type's number.</param>
internal sealed record DataFile(AtomIds Ids, string[] Types, long[]? Molecules, int[] Bonds, Dictionary<string, string> Labels)
{
    public static DataFile Read(string path, Action<string> warn)
    {
        using var lines = new LineReader(path);
        var text = new DataSections(lines);
        if (text.Read() is { } unended)
            warn($"{path}: its last row, of {unended}, has no line break; check that the file is not cut off");

        var (typeColumn, moleculeColumn) = AtomStyle.Columns(text, lines);
        var ids = new AtomIds([.. text.Atoms.Select(atom => atom.Id)], lines);
        var data = new DataFile(
            ids, new string[ids.Count], moleculeColumn is null ? null : new long[ids.Count], new int[text.BondEnds.Count],
            text.Labels);
        var names = new Dictionary<long, string>();
        foreach (var atom in text.Atoms)
        {
            int place = ids.PlaceOf(atom.Id);
            long type = atom[typeColumn];
            if (!names.TryGetValue(type, out string? name))
                names[type] = name = text.WordOf(type) ?? data.Label(type.ToString(CultureInfo.InvariantCulture));
            data.Types[place] = name;
            if (moleculeColumn is { } column)
                data.Molecules![place] = atom[column];
        }
        for (int i = 0; i < data.Bonds.Length; i++)
        {
            if ((data.Bonds[i] = ids.PlaceOf(text.BondEnds[i])) < 0)
                throw lines.Error(
                    $"row {i / 2 + 1} of Bonds names atom {text.BondEnds[i]}, which is not in Atoms; correct the bond");
        }
        return data;
    }

    public string Label(string type) => Labels.GetValueOrDefault(type, type);
}
