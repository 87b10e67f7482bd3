using System.CommandLine;
using System.Globalization;
using PercolationActors.Host.Prediction;
using static PercolationActors.Host.Commands.SolutionOptions;

namespace PercolationActors.Host.Commands;

/// <summary>The options that say what <c>predict</c> is asked.</summary>
internal sealed class PredictOptions
{
    private const int MostValues = 100;

    /// <summary>A step of 1.5% in ε changes p about as much as one of 15% in a concentration.</summary>
    private const double ConcentrationTolerance = 0.05, EnergyTolerance = 0.015;

    private readonly SolutionOptions solution;

    private readonly Option<string[]> concentration = new("--concentration", "-c")
    {
        AllowMultipleArgumentsPerToken = true,
        HelpName = "C",
        Description = "Its backbone beads per σ³, or chains with a unit, as in 0.5mM: one value, several, or FROM:TO:POINTS.",
    };

    private readonly Option<string[]> partnerConcentration = new("--partner-concentration")
    {
        AllowMultipleArgumentsPerToken = true,
        HelpName = "C",
        Description = "The second chain's, in the same forms.",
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

    private readonly Option<string?> between =
        new("--between") { HelpName = "LO:HI", Description = "Where --find looks. Default: from the chains." };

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
        solution = new(command);
        foreach (var option in (Option[])[concentration, partnerConcentration, find, between, bindingEnergy, tolerance, seed])
            command.Add(option);
    }

    /// <summary>By <see cref="Variable"/>.</summary>
    private Option[] Variables => [concentration, partnerConcentration, bindingEnergy];

    public Question Read(ParseResult parsed)
    {
        var chains = solution.Read(parsed);
        var variable = ReadVariable(parsed, chains);
        var unit = ReadUnit(parsed, chains, variable);
        var question = new Question(chains, [], [], [], parsed.GetValue(seed)) { Unit = unit };
        double[] Values(Option<string[]> option, Species? species) => Naming(option, () =>
            Sweep.List([.. (parsed.GetValue(option) ?? [])
                .SelectMany(text => Concentrations(text, question, species ?? chains.A))]).ToArray());
        question = question with
        {
            Concentrations = Values(concentration, chains.A),
            PartnerConcentrations = Values(partnerConcentration, chains.B),
            BindingEnergies = parsed.GetValue(bindingEnergy) is { } energy ? [Naming(bindingEnergy, () => Number(energy))] : [],
        };
        RequireHeld(question, variable);
        return variable is { } sought && ReadBounds(parsed, question, sought) is var bounds
            ? question.With(sought, bounds.From, bounds.To) with { Bounds = bounds } : question;
    }

    private static void RequireHeld(Question question, Variable? sought)
    {
        var (chains, open) = (question.Solution, question.Solution.Binds?.Open.Count() ?? 1);
        if (sought == Variable.BindingEnergy && open != 1)
            throw new InputException("--find binding-energy needs one pair without its energy, as in --binds R:FYW,D:R=4.");
        if (sought is not (null or Variable.BindingEnergy) && open > 0 && question.BindingEnergies.Length == 0)
        {
            throw new InputException(chains.Binds is not null ? "--binds: give each pair its energy, as in R:FYW=6."
                : $"--find {Names.Of(sought.Value).Replace('_', '-')} needs --binding-energy, such as 6 with a partner "
                    + "or 11 without.");
        }

        if (open == 0 && question.BindingEnergies.Length > 0)
            throw new InputException("--binding-energy: --binds gives every pair its own. Leave it out.");
        if (sought != Variable.Concentration && question.Concentrations.Length == 0)
            throw new InputException("--concentration is missing. Give the chain's backbone beads per σ³, such as 0.25.");
        if (sought == Variable.PartnerConcentration && chains.Partner is null)
            throw new InputException("--find partner-concentration needs --partner, the second chain's sequence.");
        if (sought != Variable.PartnerConcentration && chains.Partner is null != (question.PartnerConcentrations.Length == 0))
            throw new InputException("--partner and --partner-concentration go together. Give both, or neither.");
    }

    /// <summary>With --binds there is no quick estimate, so it is the one that was left out unless --find names it.</summary>
    private Variable? ReadVariable(ParseResult parsed, Solution chains)
    {
        const string Known = "concentration, partner-concentration or binding-energy";
        bool Has(Option option) => parsed.GetResult(option) is not null;
        if (parsed.GetValue(find) is { } name)
        {
            var variable = Names.Parse<Variable>(name.ToLowerInvariant().Replace('-', '_'))
                ?? throw new InputException($"--find: '{name}' is not known. Give {Known}.");
            return !Has(Variables[(int)variable]) ? variable : throw new InputException(
                $"{Variables[(int)variable].Name} is what --find looks for. Leave it out; --between gives its bounds.");
        }

        if (chains.Binds is null)
        {
            return new Option[] { between, bindingEnergy, tolerance }.FirstOrDefault(Has) is { } idle
                ? throw new InputException($"{idle.Name} goes with --find. Add --find with {Known}.") : null;
        }

        return !Has(concentration) ? Variable.Concentration
            : chains.Partner is not null && !Has(partnerConcentration) ? Variable.PartnerConcentration
            : chains.Binds.Open.Any() && !Has(bindingEnergy) ? Variable.BindingEnergy
            : throw new InputException(
                "Nothing is left to find. Leave out --concentration, or one pair's energy, as in --binds R:FYW.");
    }

    /// <summary>The first that is written. With a bead size and no concentration at all it is mM.</summary>
    private MolarUnit? ReadUnit(ParseResult parsed, Solution chains, Variable? sought)
    {
        string[] texts =
        [
            .. sought != Variable.BindingEnergy && parsed.GetValue(between) is { } bounds ? [bounds] : Array.Empty<string>(),
            .. parsed.GetValue(concentration) ?? [], .. parsed.GetValue(partnerConcentration) ?? [],
        ];
        var unit = texts.SelectMany(text => text.Split(':')).Select(part => MolarUnit.Split(part).Unit)
            .FirstOrDefault(each => each is not null);
        return unit is not null && chains.BeadSize is null
            ? throw new InputException(
                $"{unit.Name} needs --bead-size, such as 0.6nm. It has no default: a residue's bond length, "
                + "0.39 nm, and its diameter, 0.6 nm, give results 3.6 times apart.")
            : texts.Length == 0 && chains.BeadSize is not null ? MolarUnit.Millimolar : unit;
    }

    private Bounds ReadBounds(ParseResult parsed, Question question, Variable variable)
    {
        bool isEnergy = variable == Variable.BindingEnergy;
        var (from, to) = DefaultBounds.Of(question, variable);
        string example = $"{from}:{to}{(isEnergy ? null : question.Unit?.Name)}";
        var species = variable == Variable.PartnerConcentration ? question.Solution.B! : question.Solution.A;
        double[] ends = parsed.GetValue(between) is not { } text
            ? [from, to]
            : Naming(between, () => text.Split(':') is { Length: 2 } parts
            ? (isEnergy ? parts.Select(Number) : Ends(parts, question, species)).Order().ToArray()
            : throw new InputException($"give the two bounds of --find, like {example}."));
        if (ends[0] == ends[1])
            throw new InputException($"--between: the two bounds are equal. Give a lower and a higher one, like {example}.");
        double width = parsed.GetValue(tolerance) ?? (isEnergy ? EnergyTolerance : ConcentrationTolerance);
        return SearchKeys.Tolerance.Numbers!.Value.Contains(width) ? new(variable, ends[0], ends[1], width)
            : throw new InputException($"--tolerance: give {SearchKeys.Tolerance.Numbers}.");
    }

    private static double Number(string text) => NumberUpTo(MostValues, text);

    private static double NumberUpTo(double most, string text) =>
        double.TryParse(text, NumberStyles.Float, null, out double value) && value >= 1e-6 && value <= most
            ? value
            : throw new InputException($"'{text}' is not a number from 0.000001 to {most}. Write it like 0.25.");

    /// <summary>One concentration or two, in the question's unit. A unit after the second holds for both.</summary>
    private static double[] Ends(string[] parts, Question question, Species species) => Array.ConvertAll(parts, part =>
    {
        var (number, written) = MolarUnit.Split(part);
        var unit = written ?? MolarUnit.Split(parts[^1]).Unit;
        if (unit is null && question.Unit is not null)
            throw new InputException(
                $"'{part}' has no unit, but another concentration has. Write it like {number}{question.Unit.Name}.");
        double value = question.Unit?.From(NumberUpTo(SpeciesKeys.Concentration.Numbers!.Value.Max, number), unit!)
            ?? Number(number);
        double densest = Limits.MdDensity * question.PerReduced(species);
        return value <= densest ? value : throw new InputException(
            $"'{part}' is denser than beads can pack. Give a concentration up to "
            + $"{Wording.Number(densest)}{question.Unit?.Name ?? $" beads per σ³, or one with a unit, like {number}mM"}.");
    });

    private static IEnumerable<double> Concentrations(string text, Question question, Species species) => text.Split(':') switch
    {
        [_] one => Ends(one, question, species),
        [_, _, var count] parts when Number(count) is >= 2 and var points && double.IsInteger(points)
            && Ends(parts[..2], question, species) is [var from, var to] => Sweep.Points(from, to, (int)points, log: false),
        _ => throw new InputException($"'{text}' is not a range. Write FROM:TO:POINTS with 2 or more points, like 0.1:0.4:4."),
    };
}
