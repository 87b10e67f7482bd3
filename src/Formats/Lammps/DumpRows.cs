using System.Runtime.CompilerServices;
using PercolationActors.Formats.Trajectories;

namespace PercolationActors.Formats.Lammps;

/// <summary>
/// How a frame's rows end: all there, at the end of the file, or where a restarted run appended its first frame.
/// </summary>
internal enum FrameEnd { Whole, CutOff, Torn }

/// <param name="Type">A key of <see cref="DumpRows.TypeNames"/>.</param>
internal record struct DumpRow(long Id, long Molecule, long Type, uint X, uint Y, uint Z);

/// <summary>Parses one frame's rows at a time, in the file's order, into a buffer that grows only as rows arrive.</summary>
internal sealed class DumpRows(LineReader lines)
{
    // Farther out, in box edges, a double no longer holds a position's 32 bits.
    private const double Farthest = 1e6;

    // The keys that were met last, which spares most rows a look into the dictionary.
    private readonly long[] recentTypes = new long[64];
    private DumpRow[] rows = [];
    private Image[] images = [];
    private int count;

    public ReadOnlySpan<DumpRow> Rows => rows.AsSpan(0, count);

    /// <summary>One for each row; empty unless they were asked for and the dump has them.</summary>
    public ReadOnlySpan<Image> Images => images.AsSpan(0, Math.Min(count, images.Length));

    /// <summary>The names that each type has in the columns for its number, label and element.</summary>
    public Dictionary<long, string[]> TypeNames { get; } = [];

    public FrameEnd Read(DumpHeader header, DumpColumns columns, bool first, bool withImages)
    {
        withImages &= columns.Images != ImageSource.None;
        images = withImages ? images : [];
        for (count = 0; count < header.Rows;)
        {
            var text = lines.Ahead(out int length);
            // With no other frame to keep, a last row that lacks only its line break is worth more than a refusal.
            if (length == 0 && first && count == header.Rows - 1 && lines.CompleteLastLine())
                continue;
            if (length == 0)
                return FrameEnd.CutOff;
            if (count == rows.Length)
                Array.Resize(ref rows, Math.Min(header.Rows, Math.Max(4096, 2 * count)));
            if (withImages)
                Array.Resize(ref images, rows.Length);
            var room = rows.AsSpan(count..Math.Min(rows.Length, header.Rows));
            var (bytes, parsed) = Parse(text, length, room, withImages ? images.AsSpan(count) : [], columns, header.Cell);
            lines.Advance(bytes, parsed);
            count += parsed;
            if (parsed < room.Length && bytes < length && !PassBlankLine())
                return ResumeAtNextFrame() ? FrameEnd.Torn : throw BadRow(columns);
        }
        return FrameEnd.Whole;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public FrameEnd Skip(int atoms)
    {
        while (atoms > 0)
        {
            var text = lines.Ahead(out int length);
            if (length == 0)
                return FrameEnd.CutOff;
            int item = text[..length].IndexOf("ITEM: "u8), at = 0, passed = 0;
            var plain = text[..(item < 0 ? length : item)];
            for (int end; atoms > 0 && (end = plain[at..].IndexOf((byte)'\n')) >= 0; at += end + 1, passed++)
                atoms -= Fields.SkipBlanks(text, at) < at + end ? 1 : 0;
            lines.Advance(at, passed);
            if (atoms > 0 && item >= 0 && ResumeAtNextFrame())
                return FrameEnd.Torn;
        }
        return FrameEnd.Whole;
    }

    /// <summary>Parses rows until the text or the room ends, or a row is bad.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Bytes, int Rows) Parse(
        ReadOnlySpan<byte> text, int length, Span<DumpRow> room, Span<Image> imageRoom, DumpColumns columns, Cell bounds)
    {
        var roles = imageRoom.IsEmpty ? columns.RolesWithoutImages : columns.Roles;
        var cell = columns.Scaled ? bounds.Scaled : bounds;
        var unwrapped = columns.Images == ImageSource.ScaledUnwrapped ? bounds.Scaled : bounds;
        Span<double> position = stackalloc double[6];
        int start = 0, parsed = 0;
        for (; parsed < room.Length && start < length; parsed++)
        {
            ref var row = ref room[parsed];
            int at = Fields.SkipBlanks(text, start);
            foreach (var role in roles)
            {
                int end;
                if (role >= ColumnRole.X)
                    end = Fields.Real(text, at, out position[role - ColumnRole.X]);
                else if (role == ColumnRole.Unused)
                    end = Fields.Skip(text, at);
                else if (role == ColumnRole.Type)
                {
                    end = Fields.Key(text, at, out long type);
                    row.Type = type;
                }
                else
                {
                    end = Fields.Integer(text, at, out long number);
                    if (role == ColumnRole.Id)
                        row.Id = number;
                    else
                        row.Molecule = number;
                }
                if (end == Fields.Bad)
                    return (start, parsed);
                at = Fields.SkipBlanks(text, end);
            }
            var (a, b, c) = cell.ToEdges(position[0], position[1], position[2]);
            if (text[at] != '\n' || !(Math.Abs(a) + Math.Abs(b) + Math.Abs(c) < Farthest))
                break;
            (row.X, row.Y, row.Z) = (Snapshot.ToFraction(a), Snapshot.ToFraction(b), Snapshot.ToFraction(c));
            ref long recent = ref recentTypes[(ulong)row.Type * 0x9E3779B97F4A7C15 >> 58];
            if (recent != row.Type)
                Name(recent = row.Type, text[start..at], columns);
            if (!imageRoom.IsEmpty)
            {
                (a, b, c) = columns.Images == ImageSource.Positions ? (a, b, c)
                    : columns.Images == ImageSource.Flags ? (a + position[3], b + position[4], c + position[5])
                    : unwrapped.ToEdges(position[3], position[4], position[5]);
                imageRoom[parsed] = new(Cell.ImageOf(a, row.X), Cell.ImageOf(b, row.Y), Cell.ImageOf(c, row.Z));
            }
            start = at + 1;
        }
        return (start, parsed);
    }

    private void Name(long type, ReadOnlySpan<byte> row, DumpColumns columns)
    {
        if (!TypeNames.ContainsKey(type) && LineReader.Words(row) is var words)
            TypeNames[type] = [.. columns.TypeColumns.Select(column => words.ElementAtOrDefault(column) ?? "").Distinct()];
    }

    private bool PassBlankLine()
    {
        var text = lines.Ahead(out _);
        return text[Fields.SkipBlanks(text, 0)] == '\n' && lines.Next(out _, out _);
    }

    /// <summary>Moves to an item that starts in the line ahead, perhaps in the middle of a number.</summary>
    private bool ResumeAtNextFrame()
    {
        var text = lines.Ahead(out _);
        int item = text[..text.IndexOf((byte)'\n')].IndexOf("ITEM: "u8);
        lines.Advance(Math.Max(0, item), 0);
        return item >= 0;
    }

    private Model.InputException BadRow(DumpColumns columns)
    {
        lines.Next(out var text, out int length);
        string cause = $"should have {columns.Roles.Length} columns";
        int at = Fields.SkipBlanks(text, 0), column = 0;
        for (; column < columns.Roles.Length && text[at] != '\n'; column++)
        {
            var role = columns.Roles[column];
            if (role >= ColumnRole.X && Fields.Real(text, at, out _) == Fields.Bad)
                cause = $"has no finite number for {columns.Names[column]}";
            else if (role is ColumnRole.Id or ColumnRole.Molecule && Fields.Integer(text, at, out _) == Fields.Bad)
                cause = $"has no whole number for {columns.Names[column]}";
            else
            {
                at = Fields.SkipBlanks(text, Fields.Skip(text, at));
                continue;
            }
            break;
        }
        if (column == columns.Roles.Length && text[at] == '\n')
            cause = $"lies more than {Farthest:N0} box edges away";
        return lines.ErrorInLine($"the row {LineReader.Quote(text[..length])} {cause}; repair or remove the frame");
    }
}
