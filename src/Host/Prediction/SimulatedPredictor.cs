using System.Text.Json.Serialization;
using PercolationActors.Storage;
using PercolationActors.Storage.Tables;

namespace PercolationActors.Host.Prediction;

/// <summary>A gel point in the variable that was asked for, with the values that were held.</summary>
/// <param name="Value">Null where there is none between the bounds.</param>
/// <param name="Box">That of the nearest point.</param>
internal sealed record FoundThreshold(
    string? Direction, double? Value, double? ValueErr, [property: JsonPropertyName("p_a")] double? PA,
    [property: JsonPropertyName("p_b")] double? PB, string? Flags, string Search, string? Message,
    double? Concentration, double? PartnerConcentration, double? BindingEnergy, double? Box)
{
    /// <summary>Of the concentrations; null for beads per σ³.</summary>
    public string? Unit { get; init; }

    public double? Low => Value - SearchSettings.Reach95 * ValueErr;

    public double? High => Value + SearchSettings.Reach95 * ValueErr;
}

/// <summary>Finds thresholds by a search of automatic md in an automatic box.</summary>
internal static class SimulatedPredictor
{
    /// <summary>
    /// Of each point. The tolerance sets the answer's error, and with more precise points a round would overshoot it.
    /// </summary>
    private const double Precision = 0.08;

    /// <summary>Null if it was stopped. Its tables are null if nothing had to run.</summary>
    public static async Task<(FoundThreshold[] Thresholds, Tables? Tables)?> PredictAsync(
        Question question, PredictionRunner runner, ResultsFolder? folder)
    {
        var campaign = Search(question, first: null);
        if (question.Lines.Max(FirstRound.MostBranching) is <= 1 + 1e-9 and var most)
        {
            string why = "No gel between the bounds: even if every sticker bound, the branching number would be at most "
                + $"{Wording.Number(most)}, and a gel needs more than 1.";
            return ([.. question.Lines.Select(line => Held(line, row: null) with { Message = why })], null);
        }
        runner.RequireFit(campaign);
        // The pilot gives the same numbers each time, so a resumed search has the same first round.
        if (question.Lines.Count() == 1)
        {
            if (await runner.RunAsync(FirstRound.Pilot(question)) is not { } pilot)
                return null;
            campaign = Search(question, FirstRound.Choose(question, pilot));
        }
        return await runner.RunAsync(campaign, folder) is { } tables
            ? ([.. tables.Thresholds.Where(row => row["search"] is not null).Select(row => Read(question, row, tables))], tables)
            : null;
    }

    private static Campaign Search(Question question, double[]? first) => PredictionRunner.Parse($"""
        {question.Campaign(Method.Md)}
        md.precision = {Precision:R}
        [search]
        vary = "{question.KeyOf(question.Bounds!.Variable)}"
        between = {Question.Toml([question.Bounds.From, question.Bounds.To], question.FoundUnit)}
        tolerance = {question.Bounds.Tolerance:R}
        {(first is null ? "" : $"first = {Question.Toml(first, question.FoundUnit)}")}
        """);

    private static FoundThreshold Read(Question question, StoredRow row, Tables tables)
    {
        var held = Held(question, row);
        string column = question.ColumnOf(question.Bounds!.Variable);
        return held with
        {
            Direction = row.Text("direction"),
            Value = row.Number("value"),
            ValueErr = row.Number("value_err"),
            PA = row.Number("p_a"),
            PB = row.Number("p_b"),
            Flags = row.Text("flags"),
            Search = row.Text("search")!,
            Message = row.Text("message"),
            Box = row.Number("value") is not { } value ? null : tables.Points.Where(point => Held(question, point) == held)
                .OrderBy(point => Math.Abs(point.Number(column)!.Value - value)).Select(point => point.Number("box"))
                    .FirstOrDefault(),
        };
    }

    /// <summary>The values as they were asked for; tables have those that whole chains make.</summary>
    private static FoundThreshold Held(Question question, StoredRow? row)
    {
        double? Of(Variable variable, double[] asked) => variable == question.Bounds!.Variable ? null
            : asked.Select(value => (double?)value)
                .MinBy(value => Math.Abs(value - row?.Number(question.ColumnOf(variable)) ?? 0));
        return new(null, null, null, null, null, null, Names.Of(SearchState.None), null,
            Of(Variable.Concentration, question.Concentrations),
            Of(Variable.PartnerConcentration, question.PartnerConcentrations),
            Of(Variable.BindingEnergy, question.BindingEnergies), Box: null)
        { Unit = question.Unit?.Name };
    }
}
