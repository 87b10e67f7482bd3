using System.Collections.Immutable;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace PercolationActors.Model.Methods.Md;

/// <summary>The <c>[md]</c> table. Times are in t₀ and are rounded to whole steps.</summary>
[JsonConverter(typeof(Converter))]
public sealed record MdSettings
{
    /// <summary>Before step 0, in which overlapping beads are pushed apart.</summary>
    public const int StartUpSteps = 4000;

    /// <summary>In t₀, from step 0. The catalyst tunes itself in this time, and no automatic run equilibrates for less.</summary>
    public const double TuningTime = 800;

    /// <summary>With more friction chains relax more slowly, and with less the energy does.</summary>
    private const double CatalystFriction = 0.1;

    /// <summary>Spanning then flickers within 25 t₀, and a sample costs less than a t₀.</summary>
    private const double CatalystSampleEvery = 5;

    private ImmutableSortedDictionary<string, double> Given { get; init; } = ImmutableSortedDictionary<string, double>.Empty;

    /// <summary>Whether the run finds its own lengths.</summary>
    public bool IsAutomatic => !Given.ContainsKey(MdKeys.Collect.Name);

    public bool Catalyst => this[MdKeys.Catalyst] == 1;

    public double Precision => this[MdKeys.Precision]!.Value;

    public double Longest => this[MdKeys.Longest]!.Value;

    public double TimeStep => this[MdKeys.TimeStep]!.Value;

    public double Friction => this[MdKeys.Friction]!.Value;

    /// <summary>The time over which samples are taken; in an automatic run, at most.</summary>
    public double Collect => this[MdKeys.Collect] ?? Longest;

    public double SampleEvery => this[MdKeys.SampleEvery]!.Value;

    public int Replicas => (int)this[MdKeys.Replicas]!;

    /// <summary>Null writes no trajectory.</summary>
    public double? TrajectoryEvery => this[MdKeys.TrajectoryEvery];

    /// <summary>In an automatic run, at least.</summary>
    public long EquilibrateSteps => this[MdKeys.Equilibrate] is { } time
        ? (long)Math.Round(time / TimeStep)
        : (long)Math.Ceiling(Math.Round(TuningTime / TimeStep) / StepsPerSample) * StepsPerSample;

    /// <summary>An automatic run samples from the start, and later tells how many samples to discard.</summary>
    public long StepsBeforeSamples => IsAutomatic ? 0 : EquilibrateSteps;

    public long StepsPerSample => Math.Max(1, (long)Math.Round(SampleEvery / TimeStep));

    /// <summary>Of one replica; in an automatic run, at most.</summary>
    public int Samples => (int)((long)Math.Round(Collect / TimeStep) / StepsPerSample);

    public long TotalSteps => StepOfSample(Samples - 1);

    /// <summary>0 without a trajectory.</summary>
    public long StepsPerFrame => TrajectoryEvery is { } every ? Math.Max(1, (long)Math.Round(every / TimeStep)) : 0;

    /// <summary>Frames of one replica's trajectory.</summary>
    public long Frames => TrajectoryEvery is null ? 0 : Math.Max(0, TotalSteps - EquilibrateSteps) / StepsPerFrame;

    /// <summary>Frame 0 comes one interval after equilibration ends.</summary>
    public long StepOfFrame(long frame) => EquilibrateSteps + (frame + 1) * StepsPerFrame;

    public bool HasFrameAt(long step) =>
        TrajectoryEvery is not null
        && step > EquilibrateSteps
        && step <= TotalSteps
        && (step - EquilibrateSteps) % StepsPerFrame == 0;

    /// <summary>In decimal, so that times carry no rounding dust.</summary>
    public double TimeAt(long step) => (double)(step * (decimal)TimeStep);

    /// <summary>Sample 0 comes one interval after sampling begins.</summary>
    public long StepOfSample(int sample) => StepsBeforeSamples + (sample + 1) * StepsPerSample;

    /// <summary>The value given, or else the default; null for an optional key. True is 1.</summary>
    public double? this[Key key] =>
        Given.TryGetValue(key.Name, out double value) ? value
        : key == MdKeys.Catalyst ? (IsAutomatic ? 1 : 0)
        : key == MdKeys.Friction && Catalyst ? CatalystFriction
        : key == MdKeys.SampleEvery && Catalyst ? CatalystSampleEvery
        : key.Default is null ? null : Convert.ToDouble(key.Default, null);

    public static MdSettings Fixed(double timeStep, double equilibrate, double collect, double sampleEvery) => new MdSettings()
        .With(MdKeys.TimeStep, timeStep).With(MdKeys.Equilibrate, equilibrate).With(MdKeys.Collect, collect)
        .With(MdKeys.SampleEvery, sampleEvery);

    public bool IsGiven(Key key) => Given.ContainsKey(key.Name);

    public MdSettings With(Key key, double value) => this with { Given = Given.SetItem(key.Name, value) };

    public bool Equals(MdSettings? other) => other is not null && MdKeys.Section.Keys.All(key => this[key] == other[key]);

    public override int GetHashCode() => TimeStep.GetHashCode();

    private sealed class Converter : JsonConverter<MdSettings>
    {
        public override MdSettings Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            new() { Given = JsonSerializer.Deserialize<ImmutableSortedDictionary<string, double>>(ref reader, options)! };

        public override void Write(Utf8JsonWriter writer, MdSettings value, JsonSerializerOptions options) =>
            JsonSerializer.Serialize(writer, value.Given, options);
    }
}
