using System.Text;
using PercolationActors.Formats.Text;

namespace PercolationActors.Formats.Lammps;

/// <summary>Streams a text file of any size, packed or not, as bytes in whole lines.</summary>
internal sealed class LineReader : IDisposable
{
    public const int LongestLine = 1 << 18;

    // Room for a last line's missing end, and for reading a word at a time at the end of a line.
    private const int Slack = 16;

    private readonly string path;
    private readonly byte[] buffer = new byte[LongestLine + Slack];
    private UnpackedFile file;
    private Stream stream;
    private int start, end, filled;
    private long taken;
    private bool endsLinesInReturns;

    public LineReader(string path)
    {
        this.path = path;
        stream = file = new UnpackedFile(path);
        try
        {
            Recognize();
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <summary>How many lines have been passed.</summary>
    public long Line { get; private set; }

    /// <summary>The file has ended inside a line that is not blank.</summary>
    public bool EndsInsideLine { get; private set; }

    public bool LastLineCompleted { get; private set; }

    /// <summary>The packed data ends too early, perhaps between two frames.</summary>
    public bool IsCutOff => file.IsCutOff;

    public double Progress => Math.Clamp(file.Progress * (1 - (double)(filled - start) / Math.Max(1, taken)), 0, 1);

    public void Dispose()
    {
        stream.Dispose();
        file.Dispose();
    }

    public InputException Error(string message) => new($"{path}: {message}");

    public InputException ErrorInLine(string message) => new($"{path}, line {Line}: {message}");

    public static string Quote(ReadOnlySpan<byte> text) => $"\"{ErrorText.Excerpt(Encoding.UTF8.GetString(text).Trim())}\"";

    public static string[] Words(ReadOnlySpan<byte> text) =>
        Encoding.UTF8.GetString(text).Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    /// <summary>
    /// The text ahead, whose first <paramref name="length"/> bytes are whole lines, and at least 8 more of no meaning. The length
    /// is 0 at the end of the file.
    /// </summary>
    public ReadOnlySpan<byte> Ahead(out int length)
    {
        if (start == end)
            Refill();
        length = end - start;
        return buffer.AsSpan(start);
    }

    public void Advance(int bytes, int lines) => (start, Line) = (start + bytes, Line + lines);

    /// <summary>The next whole line, with its end and the slack of <see cref="Ahead"/>.</summary>
    public bool Next(out ReadOnlySpan<byte> text, out int length)
    {
        text = Ahead(out length);
        if (length == 0)
            return false;
        length = text.IndexOf((byte)'\n') + 1;
        Advance(length, 1);
        return true;
    }

    /// <summary>Ends the line inside which the file has ended, so that it can be read. False if there is none.</summary>
    public bool CompleteLastLine()
    {
        if (!EndsInsideLine || start == filled)
            return false;
        buffer[filled++] = (byte)'\n';
        end = filled;
        EndsInsideLine = false;
        return LastLineCompleted = true;
    }

    private void Recognize()
    {
        Fill(least: 256);
        if (TextFile.WideEncoding(buffer.AsSpan(0, filled)) is { } wide)
            Restart(wide);

        var head = buffer.AsSpan(0, Math.Min(filled, 256));
        if (head is [(byte)'P', (byte)'K', 3, 4, ..])
            throw Error("a zip archive; unpack it, or compress the file with gzip, bzip2, xz or zstd");
        if (head is [0x1F, 0x8B, ..])
            throw Error("a pipe that is gzipped, or a file that is packed twice; give the file itself, or plain text");
        if (head.Contains((byte)0))
        {
            throw Error("a binary file, not text; convert a binary dump with LAMMPS's binary2txt, "
                + "and a restart file with lmp -restart2data");
        }
        endsLinesInReturns = !buffer.AsSpan(0, filled).Contains((byte)'\n') && buffer.AsSpan(0, filled).Count((byte)'\r') > 1;
        if (endsLinesInReturns)
            buffer.AsSpan(0, filled).Replace((byte)'\r', (byte)'\n');
        start = end = head.StartsWith(Encoding.UTF8.Preamble) ? Encoding.UTF8.Preamble.Length : 0;
    }

    private void Restart(Encoding encoding)
    {
        if (file.Progress == 0)
            throw Error($"a pipe that is in {encoding.WebName}; give the file itself, or pipe plain text");
        file.Dispose();
        (file, taken, filled) = (new UnpackedFile(path), 0, 0);
        stream = Encoding.CreateTranscodingStream(file, encoding, Encoding.UTF8);
        Fill(least: 256);
    }

    private void Refill()
    {
        buffer.AsSpan(start..filled).CopyTo(buffer);
        (filled, start) = (filled - start, 0);
        while ((end = buffer.AsSpan(0, filled).LastIndexOf((byte)'\n') + 1) == 0)
        {
            if (filled == LongestLine)
                throw Error(
                    $"line {Line + 1} is longer than the limit of {LongestLine:N0} bytes; check that it is the right file");
            if (EndsInsideLine || !Fill(least: 1))
            {
                EndsInsideLine |= buffer.AsSpan(0, filled).ContainsAnyExcept(" \t\r\x1A"u8);
                return;
            }
        }
    }

    private bool Fill(int least)
    {
        int count = stream.ReadAtLeast(buffer.AsSpan(filled..LongestLine), least, throwOnEndOfStream: false);
        if (endsLinesInReturns)
            buffer.AsSpan(filled, count).Replace((byte)'\r', (byte)'\n');
        (filled, taken) = (filled + count, taken + count);
        return count > 0;
    }
}
