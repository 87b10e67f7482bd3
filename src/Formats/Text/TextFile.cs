using System.Text;

namespace PercolationActors.Formats.Text;

/// <summary>A small text file, decoded from whichever encoding an editor or a spreadsheet saved it in.</summary>
/// <param name="Text">Without a byte-order mark; line ends are as they were.</param>
/// <param name="IsLegacy">
/// The file is not Unicode and was read as Windows-1252. Its ASCII is right in any code page; the rest is a guess.
/// </param>
public sealed record TextFile(string Text, bool IsLegacy)
{
    public const string AmbiguousName =
        "the file is in a legacy code page, so this name's letters are ambiguous; save the file as UTF-8";

    private static readonly Encoding Utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: true, throwOnInvalidBytes: true);
    private static readonly Encoding Utf16 =
        new UnicodeEncoding(bigEndian: false, byteOrderMark: true, throwOnInvalidBytes: true);
    private static readonly Encoding Utf16Big =
        new UnicodeEncoding(bigEndian: true, byteOrderMark: true, throwOnInvalidBytes: true);

    // UTF-32's mark starts with UTF-16's, so it is tried first.
    private static readonly Encoding[] Marked =
        [new UTF32Encoding(false, true, true), new UTF32Encoding(true, true, true), Utf16, Utf16Big, Utf8];

    public static TextFile Read(string path, int maxBytes)
    {
        using var stream = InputFile.Open(path);
        try
        {
            // A pipe has no length to ask for, so read one byte more than is allowed.
            byte[] bytes = GC.AllocateUninitializedArray<byte>(maxBytes + 1);
            int length = stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
            return length <= maxBytes ? Decode(bytes.AsSpan(0, length), path) : throw TooLarge(path, maxBytes);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw InputFile.Unreadable(path, e);
        }
    }

    public static InputException TooLarge(string path, int maxBytes) =>
        new($"{path}: larger than the limit of {maxBytes:N0} bytes; check that it is the right file");

    public static TextFile Decode(ReadOnlySpan<byte> bytes, string path)
    {
        var encoding = Declared(bytes) ?? Unmarked(bytes);
        string text;
        try
        {
            text = (encoding ?? CodePagesEncodingProvider.Instance.GetEncoding(1252)!).GetString(bytes);
        }
        catch (DecoderFallbackException e)
        {
            throw new InputException($"{path}: not valid {encoding!.WebName} near byte {e.Index}; save it again as UTF-8 text");
        }
        if (text.Contains('\0'))
            throw new InputException($"{path}: holds zero bytes, so it is not plain text; save it as UTF-8 text");
        return new TextFile(text.TrimStart('\uFEFF'), IsLegacy: encoding is null);
    }

    /// <summary>UTF-16 or UTF-32, if a file that starts so is in one of them.</summary>
    internal static Encoding? WideEncoding(ReadOnlySpan<byte> start) =>
        (Declared(start) ?? (start is [not 0, 0, not 0, 0, ..] or [0, not 0, 0, not 0, ..] ? Unmarked(start) : null)) is { } found
        && found != Utf8 ? Encoding.GetEncoding(found.CodePage) : null;

    private static Encoding? Declared(ReadOnlySpan<byte> bytes)
    {
        foreach (var encoding in Marked)
        {
            if (bytes.StartsWith(encoding.Preamble))
                return encoding;
        }
        return null;
    }

    // Our formats start with an ASCII character, one of whose two bytes is 0 in UTF-16.
    private static Encoding? Unmarked(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [not 0, 0, ..] => Utf16,
        [0, not 0, ..] => Utf16Big,
        _ => System.Text.Unicode.Utf8.IsValid(bytes) ? Utf8 : null,
    };
}
