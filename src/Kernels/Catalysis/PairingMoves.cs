using System.Runtime.CompilerServices;

namespace PercolationActors.Kernels.Catalysis;

/// <summary>
/// Metropolis moves that make, break and swap partners at fixed positions. A pairing has the weight Π h(r) over its pairs.
/// Every move and its reverse are drawn equally often, since both need the same pairs to be near.
/// </summary>
internal sealed class PairingMoves(Pairing pairing, NearPairs near)
{
    private const int DrawsPerPair = 2;

    /// <summary>Each sticker's h with its partner: 1 without one, and 0 with one that has strayed out of reach.</summary>
    private readonly double[] held = new double[pairing.Stickers.Count];
    private double[] weights = [];

    [MethodImpl(Kernel)]
    public void Sweep(ReadOnlySpan<NearPair> pairs, ref Generator random)
    {
        int[] partners = pairing.Partners;
        if (weights.Length < pairs.Length)
            weights = new double[2 * pairs.Length];
        for (int i = 0; i < held.Length; i++)
            held[i] = partners[i] == Pairing.None ? 1 : 0;
        for (int n = 0; n < pairs.Length; n++)
        {
            var (i, k, pairClass, r) = pairs[n];
            weights[n] = pairing.Potentials.Weight(pairClass, r);
            if (partners[i] == k)
                held[i] = held[k] = weights[n];
        }
        for (long draw = (long)DrawsPerPair * pairs.Length; draw > 0; draw--)
        {
            int n = random.Below(pairs.Length), i = pairs[n].First, k = pairs[n].Second, j = partners[i], l = partners[k];
            double chance = random.Fraction();
            if (j == k)
            {
                if (chance * weights[n] < 1)
                {
                    Join(i, Pairing.None, 1);
                    Join(k, Pairing.None, 1);
                }
                continue;
            }
            double before = held[i] * held[k], ofLeft = j == Pairing.None || l == Pairing.None ? 1 : WeightOf(j, l);
            if (before > 0 && chance * before < weights[n] * ofLeft)
            {
                Join(i, k, weights[n]);
                Join(j, l, ofLeft);
            }
        }
    }

    private double WeightOf(int first, int second) =>
        near.Of(first, second) is { } pair ? pairing.Potentials.Weight(pair.Class, pair.Distance) : 0;

    private void Join(int first, int second, double weight)
    {
        if (first != Pairing.None)
            (pairing.Partners[first], held[first]) = (second, weight);
        if (second != Pairing.None)
            (pairing.Partners[second], held[second]) = (first, weight);
    }
}
