using System.Text.Json.Serialization;

namespace PercolationActors.Model.Campaigns;

/// <summary>The <c>[md]</c> table. Times are in t₀ and are rounded to whole steps.</summary>
public sealed record MdSettings(double TimeStep, double Friction, double Equilibrate, double Collect, double SampleEvery, int Replicas)
{
    [JsonIgnore]
    public long EquilibrateSteps => (long)Math.Round(Equilibrate / TimeStep);

    [JsonIgnore]
    public long StepsPerSample => Math.Max(1, (long)Math.Round(SampleEvery / TimeStep));

    /// <summary>Samples of one replica.</summary>
    [JsonIgnore]
    public int Samples => (int)((long)Math.Round(Collect / TimeStep) / StepsPerSample);

    [JsonIgnore]
    public long TotalSteps => StepOfSample(Samples - 1);

    /// <summary>Sample 0 comes one interval after equilibration ends.</summary>
    public long StepOfSample(int sample) => EquilibrateSteps + (sample + 1) * StepsPerSample;
}
