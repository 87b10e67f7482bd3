namespace PercolationActors.Storage.Tables;

/// <summary>
/// Version 0.1 wrote no <c>flags</c>. A run rewrites its tables, but an analysis has no stored results to do that from, so
/// readers take the flags from the sentences which that version wrote.
/// </summary>
internal static class ReleasedFlags
{
    private static readonly (string Words, Flag Flag)[] Sentences =
    [
        ("Not equilibrated", Flag.NotEquilibrated), (" not equilibrated.", Flag.NotEquilibrated),
        ("Errors may be too small", Flag.FewSamples), ("Binding is not one-to-one", Flag.Crowded),
        ("this crossing is not certain", Flag.UncertainCrossing),
    ];

    public static TableBlock AddTo(TableBlock block)
    {
        if (!block.Names.Contains("message") || block.Names.Contains("flags"))
            return block;
        var columns = new Dictionary<string, Array>(block.Columns) { ["flags"] = block.Rows.Select(Of).ToArray() };
        return new([.. block.Names, "flags"], columns, block.Length);
    }

    private static string? Of(StoredRow row)
    {
        bool Says(string? words) =>
            words is not null && row.Text("status") != "failed" && row.Text("message")?.Contains(words) == true;
        return FlagCodes.Spell(Sentences.Where(sentence => Says(sentence.Words))
            .Aggregate(Says(row.Text("source")) ? Flag.ReadWarning : Flag.None, (flags, sentence) => flags | sentence.Flag));
    }
}
