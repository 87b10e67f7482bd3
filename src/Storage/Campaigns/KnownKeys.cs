using PercolationActors.Formats.Text;

namespace PercolationActors.Storage.Campaigns;

/// <summary>The keys of one table of a campaign file.</summary>
/// <param name="Where">Where a message says that they belong.</param>
internal sealed record KnownKeys(string Where, params string[] Keys)
{
    private static readonly KnownKeys[] Tables = [.. CampaignKeys.Sections.Select(Of)];

    public static KnownKeys Range { get; } = new("in a range", "from", "to", "step", "points", "log");

    /// <summary>Runs before any value is read: a misspelt key is a better complaint than the missing one it causes.</summary>
    public static void CheckFile(Setting root)
    {
        foreach (var (section, known) in CampaignKeys.Sections.Zip(Tables))
        {
            var table = section == CampaignKeys.Top ? root : root.Section(section.Name);
            foreach (var each in section.IsNamed ? [.. table.Entries.Values] : new[] { table })
            {
                if (section.IsNamed && each.Value is not Setting.Table)
                {
                    throw each.Error(section == SpeciesKeys.Section
                        ? "a species is a table with a name; write [species.A] with its keys below it"
                        : "a type of bead is a table named by its letters; write [beads.R] with its keys below it");
                }

                known.Check(each);
            }
        }
    }

    public void Check(Setting table)
    {
        foreach (var (key, setting) in table.Entries)
        {
            if (!Keys.Contains(key, StringComparer.OrdinalIgnoreCase))
                throw setting.Error($"unknown key; {Suggest(key)}");
        }
    }

    private static KnownKeys Of(Section section) => section == CampaignKeys.Top
        ? new("at the top of the file, above the first table",
            [.. section.Keys.Select(key => key.Name), .. CampaignKeys.Sections[1..].Select(table => table.Name)])
        : new($"under {section.Heading}", [.. section.Keys.Select(key => key.Name)]);

    private string Suggest(string key)
    {
        var here = ErrorText.Nearest(key, Keys);
        var (home, there) =
            Tables.Select(table => (Table: table, Match: ErrorText.Nearest(key, table.Keys))).MinBy(t => t.Match.Edits);
        string listed = $"known here: {string.Join(", ", Keys)}";
        return there.Edits < here.Edits && there.Edits <= key.Length / 3
            ? $"{there.Word} belongs {home.Where}"
            : ErrorText.Near(key, Keys) is { } near ? $"the nearest is {near} ({listed})" : listed;
    }
}
