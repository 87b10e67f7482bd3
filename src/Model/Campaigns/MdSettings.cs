using System.Text.Json.Serialization;

namespace PercolationActors.Model.Campaigns;

/// <summary>The <c>[md]</c> table. Times are in t₀ and are rounded to whole steps.</summary>
public sealed record MdSettings(
    double TimeStep, double Friction, double Equilibrate, double Collect, double SampleEvery, int Replicas)
{
    /// <summary>Null writes no trajectory.</summary>
    public double? TrajectoryEvery { get; init; }

    [JsonIgnore]
    public long EquilibrateSteps => (long)Math.Round(Equilibrate / TimeStep);

    [JsonIgnore]
    public long StepsPerSample => Math.Max(1, (long)Math.Round(SampleEvery / TimeStep));

    /// <summary>Samples of one replica.</summary>
    [JsonIgnore]
    public int Samples => (int)((long)Math.Round(Collect / TimeStep) / StepsPerSample);

    [JsonIgnore]
    public long TotalSteps => StepOfSample(Samples - 1);

    /// <summary>0 without a trajectory.</summary>
    [JsonIgnore]
    public long StepsPerFrame => TrajectoryEvery is { } every ? Math.Max(1, (long)Math.Round(every / TimeStep)) : 0;

    /// <summary>Frames of one replica's trajectory.</summary>
    [JsonIgnore]
    public long Frames => TrajectoryEvery is null ? 0 : (TotalSteps - EquilibrateSteps) / StepsPerFrame;

    /// <summary>Frame 0 comes one interval after equilibration ends.</summary>
    public long StepOfFrame(long frame) => EquilibrateSteps + (frame + 1) * StepsPerFrame;

    public bool HasFrameAt(long step) =>
        TrajectoryEvery is not null
        && step > EquilibrateSteps
        && step <= TotalSteps
        && (step - EquilibrateSteps) % StepsPerFrame == 0;

    /// <summary>In decimal, so that times carry no rounding dust.</summary>
    public double TimeAt(long step) => (double)(step * (decimal)TimeStep);

    /// <summary>Sample 0 comes one interval after equilibration ends.</summary>
    public long StepOfSample(int sample) => EquilibrateSteps + (sample + 1) * StepsPerSample;
}
