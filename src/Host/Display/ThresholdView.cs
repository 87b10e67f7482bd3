using System.Text.Json;
using System.Text.RegularExpressions;
using PercolationActors.Host.Prediction;
using PercolationActors.Storage;

namespace PercolationActors.Host.Display;

/// <summary>What <c>predict --find</c> prints.</summary>
internal static partial class ThresholdView
{
    public static void Print(Question question, FoundThreshold[] thresholds, bool json, Terminal terminal)
    {
        var (bounds, binding) = (question.Bounds!, question.Solution.Binding);
        string variable = Names.Of(bounds.Variable).Replace('_', ' ');
        string unit = $" {question.FoundUnit?.Name}".TrimEnd(), heldUnit = $" {question.Unit?.Name}".TrimEnd();
        if (json)
        {
            terminal.Output.WriteLine(JsonSerializer.Serialize(new { binding, bounds.Variable, thresholds }, Json.Indented));
            return;
        }
        if (thresholds.Min(found => found.Box) is { } box)
        {
            terminal.Say($"From molecular dynamics in a box of {box:F0} σ. The interval leaves out the effect of so "
                + "small a box, which for the paper's chains is up to 5% in a concentration and 2% in p.");
        }

        if (question.Solution.Binds is not null)
        {
            terminal.Say("This is a sticker-spacer model in a good solvent, with your energies"
                + (question.Unit is null ? "" : " and bead size") + ": it compares sequences, and is no calibrated force field.");
        }

        foreach (var found in thresholds)
        {
            string held = string.Concat(
                question.Concentrations.Length > 1 && found.Concentration is { } a
                    ? $"At the concentration {a:G6}{heldUnit}:  "
                    : "",
                question.PartnerConcentrations.Length > 1 && found.PartnerConcentration is { } b
                    ? $"At the partner's {b:G6}{heldUnit}:  " : "");
            string answer = found.Value is null
                ? $"No gel point was found at a {variable} from {bounds.From:G6} to {bounds.To:G6}{unit}."
                : $"Gel {(found.Direction == Names.Of(Direction.Gel) ? "above" : "below")} a {variable} of "
                    + $"{Rounding.Estimate(found.Value, found.ValueErr)}{unit} (95%: "
                    + $"{Rounding.ToError(found.Low, found.ValueErr)} to "
                    + $"{Rounding.ToError(found.High, found.ValueErr)}), where {(binding == Binding.Homo ? "p" : "p_A")} = "
                    + $"{Rounding.Number(found.PA)}.";
            terminal.Say(held + answer);
            if (found.Flags is not null)
                terminal.Say($"  Doubtful: {Printing.Flags(FlagCodes.Parse(found.Flags))}.");
            if (found.Message is not null && (found.Value is null || found.Flags is not null || found.Search != "converged"))
                terminal.Say($"  {Printing.Plain(InOptions(found.Message, question))}");
        }
    }

    /// <summary>Messages name a campaign's keys, and this user has written none.</summary>
    private static string InOptions(string message, Question question) =>
        LongNumber().Replace(message, number => Rounding.Number(double.Parse(number.Value, null)))
        .Replace(question.KeyOf(question.Bounds!.Variable), Names.Of(question.Bounds.Variable).Replace('_', ' '),
            StringComparison.Ordinal)
        .Replace("search.between", "--between", StringComparison.Ordinal)
        + (message.Contains("search.max_points", StringComparison.Ordinal) || message.Contains("md.", StringComparison.Ordinal)
            ? " Those are keys of a campaign: with --out DIR, "
                + "copy DIR/state/campaign.toml, edit it, and run it with the same --out."
            : "");

    [GeneratedRegex(@"\d+\.\d{6,}(E-\d+)?")]
    private static partial Regex LongNumber();
}
