using PercolationActors.Formats.Text;
using Tomlyn;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace PercolationActors.Storage.Campaigns;

/// <summary>Turns TOML into settings, so that headers, dotted keys and inline tables all look alike.</summary>
internal sealed class TomlTree
{
    private static readonly TomlSerializerOptions Options = new() { MaxDepth = Limits.Nesting };

    // Tables that a header or braces have defined, as against those that a longer key only implies.
    private readonly HashSet<Setting.Table> defined = [];

    public static Setting Parse(string text, string path)
    {
        var document = ReadSyntax(text.TrimStart('\uFEFF').Replace("\r\n", "\n").Replace('\r', '\n'), path);
        var tree = new TomlTree();
        var root = new Setting(path, 1, "", new Setting.Table());
        tree.Fill(root, document.KeyValues);
        foreach (var header in document.Tables)
        {
            var (parent, name) = Descend(root, header.Name!);
            var table = Open(parent, name, LineOf(header.Name!));
            var here = table with { Line = LineOf(header.Name!) };
            if (header is TableArraySyntax)
                throw here.Error("double brackets are not used; write single ones, as in [system] or [species.A]");
            if (!tree.defined.Add(table.Entries))
                throw Duplicate(here, table);
            tree.Fill(table, header.Items);
        }
        return root;
    }

    private static DocumentSyntax ReadSyntax(string text, string path)
    {
        try
        {
            // Tomlyn's own search for duplicates is off: ours also sees those that differ in letter case.
            var document = SyntaxParser.Parse(text, Options, path, validate: false);
            var first = document.Diagnostics.Where(d => d.Kind == DiagnosticMessageKind.Error).MinBy(d => d.Span.Start.Line);
            return first is null ? document : throw SyntaxError(text, path, first.Span.Start.Line, first.Message);
        }
        catch (TomlException e)
        {
            // Tomlyn does not say where it met its depth limit.
            throw SyntaxHints.LineTooDeep(text) is { } line
                ? new InputException($"{path}:{line}: lists and tables nest more than {Limits.Nesting} deep; remove brackets")
                : SyntaxError(text, path, (e.Line ?? 1) - 1, e.Message);
        }
    }

    private static InputException SyntaxError(string text, string path, int index, string cause)
    {
        string[] lines = text.TrimEnd().Split('\n');
        index = index < 0 ? lines.Length - 1 : Math.Min(index, lines.Length - 1);
        return new($"{path}:{index + 1}: not valid TOML: `{ErrorText.Excerpt(lines[index].Trim(' ', '\t'))}`: "
            + (SyntaxHints.For(lines[index], cause) ?? ErrorText.Excerpt(cause, 160)));
    }

    private void Fill(Setting table, IEnumerable<KeyValueSyntax> pairs)
    {
        foreach (var pair in pairs)
        {
            var (parent, name) = Descend(table, pair.Key!);
            var setting = parent.Child(name, LineOf(pair.Key!), null);
            if (parent[name] is { } earlier)
                throw Duplicate(setting, earlier);
            parent.Entries.Add(name, Read(setting, pair.Value));
        }
    }

    private Setting Read(Setting setting, ValueSyntax? syntax)
    {
        if (syntax is InlineTableSyntax inline)
        {
            var table = setting with { Value = new Setting.Table() };
            defined.Add(table.Entries);
            Fill(table, inline.Items.Select(item => item.KeyValue!));
            return table;
        }
        return setting with
        {
            Value = syntax switch
            {
                StringValueSyntax text => text.Value ?? "",
                IntegerValueSyntax whole => whole.Value,
                FloatValueSyntax real => real.Value,
                BooleanValueSyntax flag => flag.Value,
                ArraySyntax list =>
                    list.Items.Select(item => Read(setting with { Line = LineOf(item.Value!) }, item.Value)).ToList(),
                _ => null,
            },
        };
    }

    /// <summary>Follows all parts of a dotted key but the last.</summary>
    private static (Setting Parent, string Name) Descend(Setting table, KeySyntax key)
    {
        if (key.DotKeys.ChildrenCount >= Limits.Nesting)
            throw table.Child(NameOf(key.Key), LineOf(key), null)
                .Error($"has more than {Limits.Nesting} dotted parts; shorten it");
        string? name = null;
        foreach (string next in key.DotKeys.Select(part => part.Key).Prepend(key.Key).Select(NameOf))
        {
            table = name is null ? table : Open(table, name, LineOf(key));
            name = next;
            if (name.Length > Limits.NameLength)
                throw table.Child(name, LineOf(key), null).Error($"a name may have at most {Limits.NameLength} characters");
        }
        return (table, name!);
    }

    private static Setting Open(Setting parent, string name, int line)
    {
        var table = parent.Child(name, line, new Setting.Table());
        if (parent.Entries.TryAdd(name, table))
            return table;
        var earlier = parent.Entries[name];
        return earlier.Value is Setting.Table ? earlier : throw Duplicate(table, earlier);
    }

    private static InputException Duplicate(Setting again, Setting first) =>
        again.Error($"given twice, first on line {first.Line} (letter case does not count); remove or rename one");

    private static string NameOf(BareKeyOrStringValueSyntax? key) =>
        (key is BareKeySyntax bare ? bare.Key?.Text : (key as StringValueSyntax)?.Value) ?? "";

    private static int LineOf(SyntaxNode node) => node.Span.Start.Line + 1;
}
