using System.CommandLine;
using System.Globalization;
using PercolationActors.Host.Prediction;

namespace PercolationActors.Host.Commands;

/// <summary>The options that say what <c>predict</c> is asked.</summary>
internal sealed class PredictOptions
{
    private const int MostValues = 100;

    /// <summary>A step of 1.5% in ε changes p about as much as one of 15% in a concentration.</summary>
    private const double ConcentrationTolerance = 0.05, EnergyTolerance = 0.015;

    private readonly Option<string> chain = new("--chain")
    {
        Required = true,
        HelpName = "SEQ",
        Description = "The chain's sequence, such as \"(L5 S)10 L5\".",
    };

    private readonly Option<string[]> concentration = new("--concentration", "-c")
    {
        AllowMultipleArgumentsPerToken = true,
        HelpName = "C",
        Description = "Its backbone beads per σ³: one value, several, or FROM:TO:POINTS.",
    };

    private readonly Option<string?> partner = new("--partner")
    {
        HelpName = "SEQ",
        Description = "A second chain; each then binds only the other.",
    };

    private readonly Option<string[]> partnerConcentration = new("--partner-concentration")
    {
        AllowMultipleArgumentsPerToken = true,
        HelpName = "C",
        Description = "The second chain's, in the same forms.",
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
        Description = "Default: fene for one chain, harmonic for two.",
    };

    private readonly Option<long> seed = new("--seed")
    {
        DefaultValueFactory = _ => 1,
        HelpName = "N",
        Description = "Another one shows how much the answer scatters.",
    };

    private readonly Option<string?> find = new("--find")
    {
        HelpName = "concentration|partner-concentration|binding-energy",
        Description = "Find the gel points in this variable, by molecular dynamics. Without it, a graph estimates p in seconds.",
    };

    private readonly Option<string?> between = new("--between") { HelpName = "LO:HI", Description = "Where --find looks." };

    private readonly Option<string?> bindingEnergy = new("--binding-energy")
    {
        HelpName = "E",
        Description = "With --find: ε, in kT; the well is twice as deep.",
    };

    private readonly Option<double?> tolerance = new("--tolerance")
    {
        HelpName = "T",
        Description = $"With --find: the relative half-width of the 95% interval. Default: {ConcentrationTolerance}, "
            + $"or {EnergyTolerance} for the binding energy.",
    };

    public PredictOptions(Command command)
    {
        Option[] all =
            [chain, concentration, partner, partnerConcentration, find, between, bindingEnergy, tolerance, arms, stiffness, bond,
                seed];
        foreach (var option in all)
            command.Add(option);
    }

    public Question Read(ParseResult parsed)
    {
        double[] Values(Option<string[]> option) =>
            Naming(option, () => Sweep.List([.. (parsed.GetValue(option) ?? []).SelectMany(Concentrations)]).ToArray());
        var question = new Question(ReadSolution(parsed), Values(concentration), Values(partnerConcentration),
            parsed.GetValue(bindingEnergy) is { } energy ? [Naming(bindingEnergy, () => Number(energy))] : [],
                parsed.GetValue(seed));
        if (ReadBounds(parsed) is { } bounds)
        {
            Option rival = new Option[] { concentration, partnerConcentration, bindingEnergy }[(int)bounds.Variable];
            if (parsed.GetResult(rival) is not null)
                throw new InputException($"{rival.Name} is what --find looks for. Leave it out; --between gives its bounds.");
            question = question.With(bounds.Variable, bounds.From, bounds.To) with { Bounds = bounds };
            if (question.BindingEnergies.Length == 0)
                throw new InputException(
                    $"--find {rival.Name[2..]} needs --binding-energy, such as 6 with a partner or 11 without.");
        }
        if (question.Concentrations.Length == 0)
            throw new InputException("--concentration is missing. Give the chain's backbone beads per σ³, such as 0.25.");
        return (question.Solution.Partner is null) == (question.PartnerConcentrations.Length == 0) ? question
            : throw new InputException(question.Bounds?.Variable == Variable.PartnerConcentration
                ? "--find partner-concentration needs --partner, the second chain's sequence."
                : "--partner and --partner-concentration go together. Give both, or neither.");
    }

    private Solution ReadSolution(ParseResult parsed)
    {
        if (parsed.GetValue(arms) is < 1 or > Limits.MdArms)
            throw new InputException($"--arms: {parsed.GetValue(arms)} is out of range. Give 1 to {Limits.MdArms}.");
        if (SystemKeys.Stiffness.Numbers is { } allowed && !allowed.Contains(parsed.GetValue(stiffness)))
            throw new InputException($"--stiffness: give a number from {allowed.Min} to {allowed.Max}.");
        if (!Enum.IsDefined(parsed.GetValue(bond) ?? default))
            throw new InputException("--bond: give fene or harmonic.");
        return new(
            Naming(chain, () => Sticky(parsed.GetRequiredValue(chain))), parsed.GetValue(arms),
            parsed.GetValue(partner) is { } second ? Naming(partner, () => Sticky(second)) : null, parsed.GetValue(stiffness),
            parsed.GetValue(bond));
    }

    private Bounds? ReadBounds(ParseResult parsed)
    {
        const string Variables = "concentration, partner-concentration or binding-energy";
        if (parsed.GetValue(find) is not { } name)
        {
            return new Option[] { between, bindingEnergy, tolerance }.FirstOrDefault(option =>
                parsed.GetResult(option) is not null)
                is { } idle ? throw new InputException($"{idle.Name} goes with --find. Add --find with {Variables}.") : null;
        }
        var variable = Names.Parse<Variable>(name.ToLowerInvariant().Replace('-', '_'))
            ?? throw new InputException($"--find: '{name}' is not known. Give {Variables}.");
        bool isEnergy = variable == Variable.BindingEnergy;
        string example = isEnergy ? "8:14" : "0.01:0.1";
        double[] ends = Naming(between, () => (parsed.GetValue(between)?.Split(':') ?? []) is { Length: 2 } parts
            ? parts.Select(part => isEnergy ? Number(part) : Concentrations(part).Single()).Order().ToArray()
            : throw new InputException($"give the two bounds of --find, like {example}."));
        if (ends[0] == ends[1])
            throw new InputException($"--between: the two bounds are equal. Give a lower and a higher one, like {example}.");
        double width = parsed.GetValue(tolerance) ?? (isEnergy ? EnergyTolerance : ConcentrationTolerance);
        return SearchKeys.Tolerance.Numbers!.Value.Contains(width) ? new(variable, ends[0], ends[1], width)
            : throw new InputException($"--tolerance: give {SearchKeys.Tolerance.Numbers}.");
    }

    private static T Naming<T>(Option option, Func<T> read)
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

    private static string Sticky(string text) =>
        Sequence.Expand(text) is var beads && beads.Contains('S')
            ? beads
            : throw new InputException("the chain has no sticker (S), so it cannot gel.");

    private static double Number(string text) =>
        double.TryParse(text, NumberStyles.Float, null, out double value) && value is >= 1e-6 and <= MostValues
            ? value
            : throw new InputException(
                $"'{text}' is not a number from 0.000001 to {MostValues}. Write it like 0.25.");

    private static IEnumerable<double> Concentrations(string text)
    {
        double[] parts = Array.ConvertAll(text.Split(':'), Number);
        if (parts.Take(2).Max() > Limits.MdDensity)
            throw new InputException($"'{text}' is denser than beads can pack. Give a concentration up to {Limits.MdDensity}.");
        return parts switch
        {
            [var one] => [one],
            [var from, var to, >= 2 and var points] when double.IsInteger(points) => Sweep.Points(
                from, to, (int)points, log: false),
            _ => throw new InputException(
                $"'{text}' is not a range. Write FROM:TO:POINTS with 2 or more points, like 0.1:0.4:4."),
        };
    }
}
