using System.Globalization;
using PercolationActors.Formats.Trajectories;

namespace PercolationActors.Formats.Lammps;

/// <summary>The atoms of a LAMMPS data file, by ascending id, and their bonds.</summary>
internal sealed class DataFile
{
    private readonly string path;
    private readonly AtomIds ids;
    private readonly ParticleTypes types;
    private readonly long[]? molecules;
    private readonly Bonds bonds;
    private readonly Dictionary<string, string> labels, bondLabels;

    private DataFile(string path, DataSections text, LineReader lines)
    {
        (this.path, labels, bondLabels) = (path, text.Labels, text.BondLabels);
        var (typeColumn, moleculeColumn) = AtomStyle.Columns(text, lines);
        ids = new AtomIds([.. text.Atoms.Select(atom => atom.Id)], lines);
        long[] ByAtom(int column)
        {
            long[] values = new long[ids.Count];
            text.Atoms.ForEach(atom => values[ids.PlaceOf(atom.Id)] = atom[column]);
            return values;
        }
        string NameOf(long code) => text.WordOf(code) ?? code.ToString(CultureInfo.InvariantCulture);
        types = ParticleTypes.From(ByAtom(typeColumn), code => AllNames(labels, [NameOf(code)]));
        molecules = moleculeColumn is { } column ? ByAtom(column) : null;

        int[] ends = [.. text.BondEnds.Select(ids.PlaceOf)];
        if (Array.FindIndex(ends, end => end < 0) is >= 0 and var bad)
            throw lines.Error(
                $"row {bad / 2 + 1} of Bonds names atom {text.BondEnds[bad]}, which is not in Atoms; correct the bond");
        var kinds = ParticleTypes.From([.. text.BondTypes], code => BondTypeNames(NameOf(code)));
        // A type that only fix bond/create uses has no row yet.
        var unused = Enumerable.Range(1, (int)Math.Min(text.BondTypeCount, 1000)).Select(type => BondTypeNames(NameOf(type)))
            .Where(names => !kinds.Names.Any(used => used[0] == names[0]));
        bonds = new(ends, kinds.Of, [.. kinds.Names, .. unused]);
    }

    public static DataFile Read(string path, Action<string> warn)
    {
        using var lines = new LineReader(path);
        var text = new DataSections(lines);
        if (text.Read() is { } unended)
            warn($"{path}: its last row, of {unended}, has no line break; check that the file is not cut off");
        return new DataFile(path, text, lines);
    }

    public string[] BondTypeNames(string type) => AllNames(bondLabels, [type]);

    public ParticleTypes Labelled(ParticleTypes own) =>
        own with { Names = [.. own.Names.Select(names => AllNames(labels, names))] };

    /// <summary>
    /// The atom's number in <see cref="Bonds.Ends"/>, where it is not in the trajectory; negative if it is unknown.
    /// </summary>
    public int NumberOfMissing(long id, Particles particles) =>
        ids.PlaceOf(id) is >= 0 and var place ? particles.Count + place : -1;

    /// <summary>Adds what a trajectory lacks. Its own types, molecule ids and bonds come first.</summary>
    public Particles Complete(Particles own, Action<string> warn)
    {
        if (own.Ids is null && own.Count != ids.Count)
        {
            throw new InputException($"has {own.Count:N0} particles and no ids, but {path} has {ids.Count:N0} atoms; "
                + "give a data file of just those atoms with --topology");
        }
        // Files without ids hold the atoms by ascending id.
        var particles = own with { Ids = own.Ids ?? ids };
        int[] inData = [.. Enumerable.Range(0, own.Count).Select(i => ids.PlaceOf(particles.IdOf(i)))];
        if (Array.FindIndex(inData, place => place < 0) is >= 0 and var stranger)
            throw new InputException(
                $"atom {particles.IdOf(stranger)} is not in {path}; give this run's data file with --topology");
        int Number(int place) => particles.PlaceOf(ids[place]) is >= 0 and var particle ? particle : own.Count + place;
        if (own.Count < ids.Count)
        {
            warn($"holds {own.Count:N0} of the data file's {ids.Count:N0} atoms; chains are joined across any that they miss, "
                + "and R_g is that of the dumped atoms");
        }
        var start = types with { Of = Array.ConvertAll(inData, place => types.Of[place]) };
        bool hasBonds = own.Bonds.Count > 0;
        if (hasBonds && bonds.Count > 0)
            warn($"has bonds of its own, so those of {path} are not used");
        return particles with
        {
            Types = own.Types is null ? start : Labelled(own.Types),
            StartTypes = own.Types is null ? null : start,
            Molecules = own.Molecules ?? (molecules is null ? null : Array.ConvertAll(inData, place => molecules[place])),
            Bonds = hasBonds ? own.Bonds : own.Count == ids.Count
                ? bonds : bonds with { Ends = Array.ConvertAll(bonds.Ends, Number) },
        };
    }

    /// <summary>A labelled type goes by its label, and by its number too.</summary>
    private static string[] AllNames(Dictionary<string, string> labels, string[] names) =>
    [
        .. labels.Where(label => names[0] == label.Key || names[0] == label.Value)
            .SelectMany(label => new[] { label.Value, label.Key })
            .Concat(names).Distinct(),
    ];
}
