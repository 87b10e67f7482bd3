using PercolationActors.Model.Campaigns;
using PercolationActors.Model.Chains;

namespace PercolationActors.Actors.Results;

internal static class Unreachable
{
    /// <summary>Why a graph ran out of bonds at <paramref name="reached"/>, short of p.</summary>
    public static string Explain(StatePoint point, double p, double reached)
    {
        var system = point.System;
        double stickersA = system.StickersOn(Side.A), stickersB = system.StickersOn(Side.B);
        string cause = stickersA == 0 ? "there are no stickers to bind"
            : system.Binding == Binding.Hetero && p * stickersA > stickersB ? "side B has too few stickers, so p_B would pass 1"
            : "no free stickers are left within the cutoff; lower p, or raise the cutoff or the concentration";
        return $"p = {p:0.#####} is out of reach: a realization stopped at p = {reached:0.#####}, as {cause}.";
    }
}
