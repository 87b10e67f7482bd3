using System.Text;
using PercolationActors.Storage.Campaigns;

namespace PercolationActors.Storage.Tests.Campaigns;

/// <summary>Declared types, FASTA files and laboratory units. Tests name the campaign's lines by number.</summary>
public sealed class BeadsFileTests : IDisposable
{
    private const string Residues = "MSGRGGYDSLRGGFWGGSRGDY";

    private const string Full = """
        methods = ["md", "theory"]
        [system]
        box = 60
        bead_size = "0.6 nm"
        [beads.R]
        binds = { FYW = 6, D = 4 }
        [beads.FYW]
        [beads.D]
        [species.FUS]
        fasta = "fus.fasta"
        concentration = "5 mM"
        """;

    private readonly ScratchFolder scratch = new();

    public BeadsFileTests() => scratch.Write("fus.fasta", $">FUS\n{Residues}\n");

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Millimolar_gives_the_chains_that_Avogadro_s_number_does()
    {
        var system = Parse().Points[0].System;

        // 5 mmol in each litre, of which the box is (36 nm)³.
        Assert.Equal(Math.Round(5e-3 * 6.02214076e23 * Math.Pow(36e-8, 3)), system.Chains);
        Assert.Equal((Residues, BondModel.Harmonic, 9),
            (system.Species[0].Sequence, system.Bond, system.Species[0].Functionality));
    }

    [Theory]
    [InlineData("\"5 mM\"", "\"5000 µM\"")]
    [InlineData("\"5 mM\"", "'5e3uM'")]
    [InlineData("\"5 mM\"", "\"0.005 M\"")]
    [InlineData("0.6 nm", "6 Å")]
    [InlineData("fasta = \"fus.fasta\"", "sequence = 'msgr g2 ydslr g2 fw g2 srgdy'")]
    [InlineData("FYW = 6, D = 4 }\n[beads.FYW]", "d = 4 }\n[beads.fyw]\nbinds.R = 6")]
    [InlineData("[beads.D]", "[beads.D]\nbinds = { R = 4 }")]
    [InlineData("FYW = 6", "WYF = 6")]
    [InlineData("[beads.FYW]", "[beads.YWF]")]
    public void Another_spelling_is_the_same_point(string old, string now) =>
        Assert.Equal(Parse().Points[0].Id, Parse(old, now).Points[0].Id);

    [Theory]
    [InlineData("[beads.D]", "[beads.D]\n[beads.K]", ":9: beads.K: no sequence has K")]
    [InlineData("[beads.D]", "[beads.Asp]", ":8: beads.Asp: a type is named by its letters in the sequence; write D for Asp")]
    [InlineData("\"5 mM\"", "'5 mM'\n[search]\nvary = 'species.FUS.concentration'\nbetween = [0.1, 0.2]",
        ":14: search.between: these values have no unit")]
    [InlineData("fasta = \"fus.fasta\"", "sequence = 'MASNDYTQRA 10 TQSYGAYPTQ 20'",
        ":10: species.FUS.sequence: ")]
    [InlineData("D = 4", "E = 4", ":6: beads.R.binds.E: E is not a declared type; add a line [beads.E]")]
    [InlineData("FYW = 6", "Y = 6", ":6: beads.R.binds.Y: Y is not a declared type; name the whole of FYW")]
    [InlineData("[beads.D]", "[beads.DY]", ":8: beads.DY: Y is in beads.FYW too, on line 7")]
    [InlineData("[beads.FYW]", "[beads.FYW]\nbinds = { R = 5 }", ":6: beads.R.binds.FYW: this pair has another energy on line 8")]
    [InlineData("{ FYW = 6, D = 4 }", "6", ":6: beads.R.binds: 6 names no partner")]
    [InlineData("box = 60", "box = 60\nbinding = 'homo'", ":4: system.binding: does not go with [beads]")]
    [InlineData("bead_size = \"0.6 nm\"", "", ":11: species.FUS.concentration: mM needs the size of a bead")]
    [InlineData("\"0.6 nm\"", "0.6", ":4: system.bead_size: give a length")]
    [InlineData("\"5 mM\"", "['5 mM', 7]", ":11: species.FUS.concentration: 7 has no unit")]
    [InlineData("5 mM", "5 mg/ml", ":11: species.FUS.concentration: \"5 mg/ml\" is text, but no number with a unit")]
    [InlineData("fus.fasta\"", "fus.fasta\"\nrecord = 'TDP'", ":11: species.FUS.record: ")]
    [InlineData("\"5 mM\"", "'5 mM'\n[graph]\np = 0.3", ":13: graph.p: one number cannot say how bonds divide")]
    public void A_slip_is_named_with_its_line(string old, string now, string expected) =>
        Assert.Contains("a.toml" + expected, Assert.Throws<InputException>(() => Parse(old, now)).Message,
            StringComparison.Ordinal);

    [Theory]
    [InlineData("sequence = 'SLSMGY'")]
    [InlineData("fasta = 'fus.fasta'")]
    public void A_protein_without_types_is_told_that_L_and_S_are_amino_acids(string line)
    {
        string text = $"methods = 'md'\nsystem.box = 20\n[species.A]\ncount = 5\n{line}";

        string message = Assert.Throws<InputException>(() => CampaignFile.Parse(text, scratch.PathOf("a.toml"))).Message;

        Assert.Matches(@"a.toml:5: .*L and S are amino acids.*\[beads", message);
    }

    [Theory]
    [InlineData(">sp|P35637|FUS_HUMAN RNA-binding protein\r\nMSGRGGYDSL\r\nRGGFWGGSRG\r\nDY*\r\n>other\r\nAC-GT", "utf-8")]
    [InlineData("\uFEFF; a comment\r>x\rmsgrggydsl rggfwggsrg\r\rdy \r*\u001A", "utf-16")]
    [InlineData(">Müller's FUS\n  1 msgrggydsl rggfwggsrg\n 21 dy\n", "latin1")]
    [InlineData(Residues, "utf-16BE")]
    public void A_FASTA_file_reads_alike_however_it_was_saved(string text, string encoding)
    {
        File.WriteAllBytes(scratch.PathOf("fus.fasta"), Encoding.GetEncoding(encoding).GetBytes(text));

        Assert.Equal(Residues, Parse().Points[0].System.Species[0].Sequence);
    }

    [Theory]
    [InlineData(">a\nMSG\n>b\nMSG", "has 2 records; choose with record = \"NAME\", from a, b")]
    [InlineData(">a\nMSG\nR*GY", "fus.fasta:3: residues follow a stop")]
    [InlineData(">a\nMS-G", "fus.fasta:2: '-' is a gap")]
    [InlineData(">a\n", "fus.fasta:1: the record has 0 residues")]
    [InlineData("", "holds no sequence")]
    public void A_faulty_FASTA_file_is_named_with_its_line(string text, string expected)
    {
        scratch.Write("fus.fasta", text);

        Assert.Contains(expected, Assert.Throws<InputException>(() => Parse()).Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("species.FUS.concentration,beads.FYW.binds.R\n2 mM,6\n4000 µM,6\n6mM,6")]
    [InlineData("species.FUS.concentration (µM);beads_r_binds_fyw\n2000,0;6\n4000;6\n6000;6")]
    [InlineData("species_fus_concentration_mm\n2\n4\n6")]
    public void A_table_names_the_points_of_a_range(string csv)
    {
        scratch.Write("p.csv", csv);

        Assert.Equal(
            Parse("\"5 mM\"", "{ from = '2 mM', to = '0.006 M', step = '2 mM' }").Points.Select(point => point.Id),
            Parse("[system]", "points = 'p.csv'\n[system]").Points.Select(point => point.Id));
    }

    [Theory]
    [InlineData("vary = 'beads.FYW.binds.R'\nbetween = [4, 6]\nfirst = [5]", "FYW = 6", "FYW = [4, 5, 6]")]
    [InlineData("vary = 'species.FUS.concentration'\nbetween = ['2 mM', '6000 uM']\nfirst = ['0.005 M']", "\"5 mM\"",
        "['2 mM', '5 mM', '6 mM']")]
    public void A_search_begins_with_the_points_of_a_list(string search, string old, string list) => Assert.Equal(
        Parse(old, list).Points.Select(point => point.Id),
        Parse("\"5 mM\"", $"'5 mM'\n[search]\n{search}").Points.Select(point => point.Id));

    private Campaign Parse(string old = "box", string now = "box")
    {
        Assert.Contains(old, Full, StringComparison.Ordinal);
        return CampaignFile.Parse(Full.Replace(old, now, StringComparison.Ordinal), scratch.PathOf("a.toml"));
    }
}
