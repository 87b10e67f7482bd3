using PercolationActors.Formats.Text;

namespace PercolationActors.Formats.Lammps;

/// <summary>The last three are image flags or unwrapped positions, beside wrapped ones.</summary>
internal enum ColumnRole : byte { Unused, Id, Molecule, Type, X, Y, Z, ImageX, ImageY, ImageZ }

/// <summary>What tells the copy of the box in which an atom lies.</summary>
internal enum ImageSource { None, Positions, Flags, Unwrapped, ScaledUnwrapped }

/// <summary>What each column of a dump's rows is read for.</summary>
/// <param name="Scaled">Positions are in box edges.</param>
/// <param name="TypeColumns">The places of the columns that name the type, the one with the role first.</param>
internal sealed record DumpColumns(string[] Names, ColumnRole[] Roles, bool Scaled, ImageSource Images, int[] TypeColumns)
{
    // Wrapped coordinates come first, since they keep more decimals.
    private static readonly string[] PositionSuffixes = ["", "s", "u", "su"];
    private static readonly string[] TypeNames = ["type", "typelabel", "element"];

    public ColumnRole[] RolesWithoutImages { get; } =
        [.. Roles.Select(role => role >= ColumnRole.ImageX ? ColumnRole.Unused : role)];

    public bool HasMolecules => Roles.Contains(ColumnRole.Molecule);

    public bool IsPlane => !Roles.Contains(ColumnRole.Z);

    public static DumpColumns Of(string[] names, LineReader lines)
    {
        bool Has(string name) => Array.IndexOf(names, name) >= 0;
        InputException Lacks(string what) => lines.ErrorInLine(
            $"the columns \"{ErrorText.Excerpt(string.Join(' ', names))}\" have no {what}; dump at least id type x y z");

        if (!Has("id"))
            throw Lacks("id, without which atoms cannot be followed from frame to frame");
        string[] axes = PositionSuffixes.Any(suffix => Has("z" + suffix)) ? ["x", "y", "z"] : ["x", "y"];
        bool HasAll(string prefix, string suffix) => axes.All(axis => Has(prefix + axis + suffix));
        string suffix = Array.Find(PositionSuffixes, s => HasAll("", s))
            ?? throw Lacks("full set of positions (x y z, xs ys zs, xu yu zu or xsu ysu zsu)");
        var (images, before, after) = suffix.EndsWith('u') ? (ImageSource.Positions, null, "")
            : HasAll("i", "") ? (ImageSource.Flags, "i", "")
            : HasAll("", "u") ? (ImageSource.Unwrapped, "", "u")
            : HasAll("", "su") ? (ImageSource.ScaledUnwrapped, "", "su")
            : (ImageSource.None, (string?)null, "");
        string?[] nameOfRole =
        [
            null, "id", "mol", Array.Find(TypeNames, Has), .. "xyz".Select(axis => axis + suffix),
            .. axes.Select(axis => before is null ? null : before + axis + after),
        ];
        ColumnRole[] roles = [.. names.Select(name => (ColumnRole)Math.Max(0, Array.IndexOf(nameOfRole, name)))];
        return new(names, roles, Scaled: suffix.StartsWith('s'), images,
            [.. TypeNames.Where(Has).Select(name => Array.IndexOf(names, name))]);
    }
}
