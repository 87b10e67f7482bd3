namespace PercolationActors.Actors.Tests;

/// <summary>Samples with known means, which start unbound and relax as md's do. A longer task continues a shorter one.</summary>
/// <param name="Memory">The correlation time of p, in samples. The network's is twice that, with some faster flicker.</param>
/// <param name="Start">The time in which the start is forgotten, in samples.</param>
internal sealed record MadeUpSeries(double P, double Spanning, double Memory, double Start)
{
    private const int Stickers = 4000, Chains = 400;

    /// <summary>Added to p in every other replica.</summary>
    public double Offset { get; init; }

    public PartResult Simulate(SimulationWork work)
    {
        double[] Series(int index, double memory) => Noise.Autoregressive(new((int)work.Seed + index), work.Samples, memory);
        double[] binding = Series(0, Memory), slow = Series(1, 2 * Memory), fast = Series(2, 1), size = Series(3, Memory);
        double level = MathNet.Numerics.Distributions.Normal.InvCDF(0, 1, 1 - Spanning);
        var series = new SampleSeries();
        for (int i = 0; i < work.Samples; i++)
        {
            double left = Math.Exp(-i / Start), network = 0.8 * slow[i] + 0.6 * fast[i] - 4 * left;
            double p = (P + Offset * (work.Part.First % 2) + 0.2 * P * (1 - P) * binding[i]) * (1 - left);
            int bonds = (int)Math.Round(p * Stickers), largest = (int)Math.Clamp(150 + 30 * network, 1, Chains);
            var counts = new NetworkCounts(Chains, bonds, 100, largest, 0, 0, 0, network > level ? 1 : 0);
            var sample = new Sample(counts, (double)bonds / Stickers, null) { RgA = 5 + 0.1 * size[i] };
            series.Add(new(sample, [], [new(largest, 1)]), work.Md.TimeAt(work.Md.StepOfSample(i)), null);
        }
        return series.ToResult();
    }
}
