namespace PercolationActors.Formats.Lammps;

/// <summary>Finds where a data file's Atoms rows keep the type and the molecule id.</summary>
internal static class AtomStyle
{
    private static readonly (int Type, int? Molecule) Molecular = (3, 2), Atomic = (2, null);

    /// <summary>Columns are counted from 1.</summary>
    public static (int Type, int? Molecule) Columns(DataSections data, LineReader file)
    {
        var labels = data.Labels.Values.ToHashSet();
        bool IsType(long code) => data.WordOf(code) is { } word ? labels.Contains(word) : code >= 1 && code <= data.AtomTypes;
        int FirstMisfit((int Type, int? Molecule) style) =>
            data.Atoms.FindIndex(atom => !IsType(atom[style.Type]) || style.Molecule is { } column && atom[column] < 0);

        if (Named(data.StyleHint) is { } named)
        {
            return FirstMisfit(named) is >= 0 and int row
                ? throw file.Error($"atom {data.Atoms[row].Id} has no valid type or molecule id for atom style {data.StyleHint}; "
                    + "correct its row, the number of atom types, or the style after \"Atoms #\"")
                : named;
        }

        // Style atomic has 5 columns, or 8 with image flags. Only molecular styles have bonds.
        bool bonded = data.BondEnds.Count > 0;
        bool molecular = data.AtomColumns != 5 && (bonded || data.AtomColumns != 8) && FirstMisfit(Molecular) < 0;
        bool atomic = !(molecular && bonded) && FirstMisfit(Atomic) < 0;
        if (molecular != atomic)
            return molecular ? Molecular : Atomic;
        throw file.Error(
            (molecular ? "the rows of Atoms fit several atom styles" : "the rows of Atoms have no column of valid types")
                + "; check the number of atom types, and name the style, as in \"Atoms # molecular\"");
    }

    // An accelerated style has a suffix, as in full/kk.
    private static (int Type, int? Molecule)? Named(string style) => style.Split('/')[0] switch
    {
        "bond" or "angle" or "molecular" or "full" or "bpm" or "line" or "tri" => Molecular,
        "atomic" or "charge" or "sphere" or "ellipsoid" or "dipole" or "body" or "dpd" or "hybrid" => Atomic,
        "template" => (5, 2),
        _ => null,
    };
}
