using PercolationActors.Formats.Text;

namespace PercolationActors.Formats.Lammps;

internal enum ColumnRole : byte { Unused, Id, Molecule, Type, X, Y, Z }

/// <summary>What each column of a dump's rows is read for.</summary>
/// <param name="Scaled">Positions are in box edges.</param>
/// <param name="TypeColumn">The name of the column that gives the types, if one does.</param>
internal sealed record DumpColumns(string[] Names, ColumnRole[] Roles, bool Scaled, string? TypeColumn, bool HasMolecules)
{
    // Wrapped coordinates come first, since they keep more decimals.
    private static readonly string[] PositionSuffixes = ["", "s", "u", "su"];
    private static readonly string[] TypeColumns = ["type", "typelabel", "element"];

    public static DumpColumns Of(string[] names, LineReader lines)
    {
        bool Has(string name) => Array.IndexOf(names, name) >= 0;
        Model.InputException Lacks(string what) => lines.ErrorInLine(
            $"the columns \"{ErrorText.Excerpt(string.Join(' ', names))}\" have no {what}; dump at least id type x y z");

        if (!Has("id"))
            throw Lacks("id, without which atoms cannot be followed from frame to frame");
        string suffix = Array.Find(PositionSuffixes, s => Has("x" + s) && Has("y" + s) && Has("z" + s))
            ?? throw Lacks("full set of positions (x y z, xs ys zs, xu yu zu or xsu ysu zsu)");
        string? type = Array.Find(TypeColumns, Has);
        string?[] nameOfRole = [null, "id", "mol", type, "x" + suffix, "y" + suffix, "z" + suffix];
        var roles = new ColumnRole[names.Length];
        for (int i = 0; i < roles.Length; i++)
            roles[i] = (ColumnRole)Math.Max(0, Array.IndexOf(nameOfRole, names[i]));
        return new(names, roles, Scaled: suffix.StartsWith('s'), type, Has("mol"));
    }
}
