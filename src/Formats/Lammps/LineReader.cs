using System.IO.Compression;
using System.Text;
using PercolationActors.Formats.Text;

namespace PercolationActors.Formats.Lammps;

/// <summary>Streams a text file of any size, gzipped or not, as bytes in whole lines.</summary>
internal sealed class LineReader : IDisposable
{
    public const int LongestLine = 1 << 18;

    // Room for a last line's missing end, and for reading a word at a time at the end of a line.
    private const int Slack = 16;

    private readonly string path;
    private readonly FileStream file;
    private readonly byte[] buffer = new byte[LongestLine + Slack];
    private Stream stream;
    private int start, end, filled;
    private long taken;

    public LineReader(string path)
    {
        this.path = path;
        stream = file = InputFile.Open(path);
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

    public double Progress => file.CanSeek && file.Length > 0
        ? Math.Clamp((double)file.Position / file.Length * (1 - (double)(filled - start) / Math.Max(1, taken)), 0, 1)
        : 0;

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
        if (buffer is [0x1F, 0x8B, ..])
            Restart("gzipped", () => new GZipStream(file, CompressionMode.Decompress));
        else if (buffer is [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..])
            Restart("in UTF-16", () => Encoding.CreateTranscodingStream(file, Utf16(), Encoding.UTF8));

        var head = buffer.AsSpan(0, Math.Min(filled, 256));
        string? packer = head switch
        {
            [0x28, 0xB5, 0x2F, 0xFD, ..] => "zstd",
            [0xFD, (byte)'7', (byte)'z', (byte)'X', ..] => "xz",
            [(byte)'B', (byte)'Z', (byte)'h', _, (byte)'1', (byte)'A', ..] => "bzip2",
            [(byte)'P', (byte)'K', 3, 4, ..] => "zip",
            _ => null,
        };
        if (packer is not null)
            throw Error($"compressed with {packer}; unpack it, or compress it with gzip");
        if (head.Contains((byte)0))
        {
            throw Error("a binary file, not text; convert a binary dump with LAMMPS's binary2txt, "
                + "and a restart file with lmp -restart2data");
        }
        start = end = head.StartsWith(Encoding.UTF8.Preamble) ? Encoding.UTF8.Preamble.Length : 0;
    }

    private Encoding Utf16() => buffer[0] == 0xFF ? Encoding.Unicode : Encoding.BigEndianUnicode;

    private void Restart(string form, Func<Stream> decode)
    {
        if (!file.CanSeek)
            throw Error($"a pipe that is {form}; give the file itself, or pipe plain text");
        file.Position = taken = filled = 0;
        stream = decode();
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
        try
        {
            int count = stream.ReadAtLeast(buffer.AsSpan(filled..LongestLine), least, throwOnEndOfStream: false);
            (filled, taken) = (filled + count, taken + count);
            return count > 0;
        }
        catch (InvalidDataException)
        {
            throw Error($"the gzipped data is damaged after line {Line}; copy the file again, or save what zcat can read of it");
        }
        catch (IOException e)
        {
            throw InputFile.Unreadable(path, e);
        }
    }
}
