using System.CommandLine;
using PercolationActors.Formats.Fasta;
using PercolationActors.Host.Prediction;

namespace PercolationActors.Host.Commands;

/// <summary>The options that say which chains <c>predict</c> is asked about.</summary>
internal sealed class SolutionOptions
{
    private const string NeedsBinds = "without --binds, L is a linker, S a sticker, and there is no other letter. In a protein "
        + "L and S are amino acids like the rest, so say which bind, as in --binds R:FYW=6.";

    private readonly Option<string?> chain = new("--chain")
    {
        HelpName = "SEQ",
        Description = "The chain's sequence, such as \"(L5 S)10 L5\".",
    };

    private readonly Option<string?> fasta =
        new("--fasta") { HelpName = "FILE", Description = "In place of --chain, a FASTA file." };

    private readonly Option<string?> record = new("--record") { HelpName = "NAME", Description = "Which of its records." };

    private readonly Option<string?> partner = new("--partner")
    {
        HelpName = "SEQ",
        Description = "A second chain; without --binds, each then binds only the other.",
    };

    private readonly Option<string[]> binds = new("--binds")
    {
        AllowMultipleArgumentsPerToken = true,
        HelpName = "X:Y=E",
        Description = "Each pair of types that binds, with its energy, such as R:FYW=6,D:R=4. Other letters are linkers.",
    };

    private readonly Option<string?> beadSize = new("--bead-size")
    {
        HelpName = "LENGTH",
        Description = "σ, such as 0.6nm, for concentrations in mM.",
    };

    private readonly Option<int> arms = new("--arms")
    {
        DefaultValueFactory = _ => 1,
        HelpName = "N",
        Description = "Above 1, the chain is a star of that many copies of its sequence.",
    };

    private readonly Option<double> stiffness = new("--stiffness")
    {
        HelpName = "K",
        Description = "The bending constant k_a. Default: 0.",
    };

    private readonly Option<BondModel?> bond = new("--bond")
    {
        HelpName = "fene|harmonic",
        Description = "Default: fene where a type binds itself, and else harmonic.",
    };

    public SolutionOptions(Command command)
    {
        foreach (var option in (Option[])[chain, fasta, record, partner, binds, beadSize, arms, stiffness, bond])
            command.Add(option);
    }

    public static T Naming<T>(Option option, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InputException error)
        {
            throw new InputException($"{option.Name}: {error.Message}");
        }
    }

    public Solution Read(ParseResult parsed)
    {
        if (parsed.GetValue(arms) is < 1 or > Limits.MdArms)
            throw new InputException($"--arms: {parsed.GetValue(arms)} is out of range. Give 1 to {Limits.MdArms}.");
        if (SystemKeys.Stiffness.Numbers is { } allowed && !allowed.Contains(parsed.GetValue(stiffness)))
            throw new InputException($"--stiffness: give a number from {allowed.Min} to {allowed.Max}.");
        if (!Enum.IsDefined(parsed.GetValue(bond) ?? default))
            throw new InputException("--bond: give fene or harmonic.");
        var declared = parsed.GetValue(binds) is [_, ..] texts ? Naming(binds, () => Binds.Parse(texts)) : null;
        var solution = new Solution(
            ReadChain(parsed, declared), parsed.GetValue(arms),
            parsed.GetValue(partner) is { } second ? Naming(partner, () => Sticky(second, declared)) : null,
            parsed.GetValue(stiffness), parsed.GetValue(bond))
        {
            Binds = declared,
            BeadSize = parsed.GetValue(beadSize) is { } size ? Naming(beadSize, () => MolarUnit.ParseBeadSize(size)) : null,
        };
        string letters = solution.Chain + solution.Partner;
        return declared?.Types.Declared.FirstOrDefault(type => !letters.AsSpan().ContainsAny(type.Letters)) is { } absent
            ? throw new InputException(
                $"--binds: no chain has a bead of the type {absent.Name}. Check the sequence, or leave its pairs out.")
            : solution;
    }

    private static string Sticky(string text, Binds? declared)
    {
        string beads = Sequence.Expand(text, declared is null ? NeedsBinds : null),
            stickers = declared?.Types.StickerLetters ?? "S";
        return beads.AsSpan().ContainsAny(stickers)
            ? beads
            : throw new InputException($"the chain has no sticker ({stickers}), so it cannot gel.");
    }

    private string ReadChain(ParseResult parsed, Binds? declared)
    {
        if (parsed.GetValue(fasta) is null == parsed.GetValue(chain) is null)
            throw new InputException("Give the chain with --chain or with --fasta, and not both.");
        if (parsed.GetValue(fasta) is not { } path)
        {
            return parsed.GetValue(record) is null ? Naming(chain, () => Sticky(parsed.GetValue(chain)!, declared))
                : throw new InputException("--record goes with --fasta.");
        }

        if (declared is null)
            throw new InputException($"--fasta needs --binds: {NeedsBinds}");
        var file = FastaFile.Read(path);
        var chosen = parsed.GetValue(record) is { } name ? file.Named(name) : file.Default(name: null, record.Name);
        return Naming(fasta, () => Sticky(chosen.Residues, declared));
    }
}
