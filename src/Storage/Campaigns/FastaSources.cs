using System.Collections.Immutable;
using PercolationActors.Formats.Fasta;

namespace PercolationActors.Storage.Campaigns;

/// <summary>Reads the species' FASTA files, and notes what a results folder must keep of them.</summary>
/// <param name="copyOf">Gives the path of a file's copy from its name; null reads the files themselves.</param>
internal sealed class FastaSources(Func<string, string>? copyOf)
{
    private readonly Dictionary<string, (FastaFile File, List<FastaRecord> Used)> files = [];

    public ImmutableDictionary<string, string> Copies =>
        files.ToImmutableDictionary(file => file.Key, file => FastaFile.Write(file.Value.Used));

    public ImmutableDictionary<string, ImmutableArray<string>> Records { get; private set; } = [];

    /// <summary>The species' sequences as if the campaign file had spelled them out; null if it names no FASTA file.</summary>
    public Setting? Sequences(string name, Setting species)
    {
        var chosen = species[SpeciesKeys.Record.Name];
        if (species[SpeciesKeys.Fasta.Name] is not { } fasta)
            return chosen is null ? null : throw chosen.Error("names a record of no file; add fasta, or remove this line");
        if (species[SpeciesKeys.Sequence.Name] is { } sequence)
            throw fasta.Error($"{sequence.Key} is given too, on line {sequence.Line}; keep one of them");
        string written = fasta.FileName("fus.fasta");
        if (!files.TryGetValue(written, out var source))
        {
            string path = copyOf?.Invoke(written) ?? fasta.ExistingFile("fus.fasta");
            source = files[written] = (fasta.Locate(() => FastaFile.Read(path), quotes: false), []);
        }

        var only = chosen is null ? fasta.Locate(() => source.File.Default(name, "record = \"NAME\""), quotes: false) : null;
        (string Name, FastaRecord Record)[] records = chosen is null
            ? [(only!.Name, only)]
            : [.. chosen.Items.Select(
                item => (item.Text().Trim(), item.Locate(() => source.File.Named(item.Text()), quotes: false)))];
        source.Used.AddRange(records.Select(each => each.Record));
        Records = Records.SetItem(SpeciesKeys.Sequence.PathFor(name),
            [.. records.DistinctBy(each => each.Record.Residues).Select(each => each.Name is "" ? name : each.Name)]);
        return (chosen ?? fasta) with { Value = records.Select(each => fasta with { Value = each.Record.Residues }).ToList() };
    }
}
