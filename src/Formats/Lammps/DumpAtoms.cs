using System.Globalization;
using PercolationActors.Formats.Trajectories;

namespace PercolationActors.Formats.Lammps;

/// <summary>The atoms of a dump's first frame, by ascending id, and what a data file adds to them.</summary>
internal sealed class DumpAtoms
{
    private readonly LineReader dump;
    private readonly Dictionary<long, string> typeNames;

    public DumpAtoms(DumpRows frame, DumpColumns columns, LineReader dump)
    {
        (this.dump, typeNames, TypeColumn) = (dump, frame.TypeNames, columns.TypeColumn);
        var rows = frame.Rows;
        long[] ids = new long[rows.Length], types = new long[rows.Length], molecules = new long[rows.Length];
        for (int i = 0; i < rows.Length; i++)
            ids[i] = rows[i].Id;
        Ids = new AtomIds(ids, dump);
        foreach (ref readonly var row in rows)
        {
            int place = Ids.PlaceOf(row.Id);
            (types[place], molecules[place]) = (row.Type, row.Molecule);
        }
        (TypeKeys, Molecules) = (TypeColumn is null ? null : types, columns.HasMolecules ? molecules : null);
    }

    public AtomIds Ids { get; }

    public string? TypeColumn { get; }

    public long[]? TypeKeys { get; }

    public long[]? Molecules { get; }

    public Particles Describe(DataFile? data, Action<string> warn)
    {
        if (data is null)
        {
            return TypeKeys is not null
                ? Named(i => typeNames[TypeKeys[i]], Molecules, [])
                : throw dump.Error("has no type column; dump it too, or give the data file with --topology");
        }

        int[] inData = new int[Ids.Count];
        for (int i = 0; i < inData.Length; i++)
        {
            if ((inData[i] = data.Ids.PlaceOf(Ids[i])) < 0)
                throw dump.Error($"atom {Ids[i]} is not in the data file; give the data file of this run with --topology");
        }
        string DataType(int i) => data.Types[inData[i]];
        // Several types may share an element, so the data file's types say more.
        Func<int, string> typeOf =
            TypeKeys is null || TypeColumn == "element" ? DataType : i => data.Label(typeNames[TypeKeys[i]]);
        int retyped = Enumerable.Range(0, Ids.Count).Count(i => typeOf(i) != DataType(i));
        if (retyped > 0)
            warn($"{retyped:N0} atoms have another type than in the data file; the dump's types are used");
        var molecules = Molecules ?? (data.Molecules is { } all ? Array.ConvertAll(inData, place => all[place]) : null);
        return Named(typeOf, molecules, Ids.Count == data.Ids.Count ? data.Bonds : BondsOfSubset(data, inData, warn));
    }

    /// <summary>
    /// Joins each dumped atom to the nearest dumped one before it along its chain, so that chains stay in one piece.
    /// </summary>
    private static int[] BondsOfSubset(DataFile data, int[] inData, Action<string> warn)
    {
        int[] anchors = new int[data.Ids.Count];
        Array.Fill(anchors, -1);
        for (int i = 0; i < inData.Length; i++)
            anchors[inData[i]] = i;
        var forest = new BondGraph(data.Ids.Count, data.Bonds).Span(inData);
        List<int> bonds = [];
        foreach (int atom in forest.Order)
        {
            int parent = forest.Parents[atom];
            if (anchors[atom] < 0)
                anchors[atom] = anchors[parent];
            else if (parent >= 0)
                bonds.AddRange([anchors[parent], anchors[atom]]);
        }
        warn($"holds {inData.Length:N0} of the data file's {data.Ids.Count:N0} atoms; " + (forest.Order.Length == inData.Length
            ? "the others are left out"
            : "chains are joined across their missing atoms, which is right while no gap is as long as half the box, "
                + "and R_g is that of the dumped atoms"));
        return [.. bonds];
    }

    /// <summary>Numbers the types, with 2 before 10 and numbers before labels.</summary>
    private Particles Named(Func<int, string> typeOf, long[]? molecules, int[] bonds)
    {
        var met = new HashSet<string>();
        for (int i = 0; i < Ids.Count; i++)
            met.Add(typeOf(i));
        string[] names = [.. met];
        Array.Sort(names, (a, b) => Number(a) != Number(b) ? Number(a).CompareTo(Number(b)) : string.CompareOrdinal(a, b));
        var indices = new Dictionary<string, int>();
        foreach (string name in names)
            indices[name] = indices.Count;
        int[] types = new int[Ids.Count];
        for (int i = 0; i < types.Length; i++)
            types[i] = indices[typeOf(i)];
        return new Particles(names, types, molecules, bonds);
    }

    private static long Number(string name) => long.TryParse(name, CultureInfo.InvariantCulture, out long n) ? n : long.MaxValue;
}
