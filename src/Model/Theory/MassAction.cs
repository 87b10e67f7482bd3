namespace PercolationActors.Model.Theory;

/// <summary>
/// How many stickers bind, if bonds are in proportion to the product of the free stickers' densities. Loops make that rough, so
/// it
/// only tells a search where to begin.
/// </summary>
/// <param name="Constant">In σ³.</param>
/// <param name="Energy">The binding energy at which it was measured.</param>
public sealed record MassAction(double Constant, double Energy)
{
    /// <summary>d ln K / dε. The well is 2ε deep, and narrows as it deepens.</summary>
    private const double Growth = 1.7;

    /// <summary>Null if no sticker or every one of a side is bound.</summary>
    public static MassAction? Measure(PolymerSystem system, double p)
    {
        var model = new TreeModel(system);
        double constant = p / (1 - p) / ((1 - model.PB(p)) * model.B.Stickers / system.Volume);
        return constant > 0 && double.IsFinite(constant) ? new(constant, system.BindingEnergy!.Value) : null;
    }

    /// <summary>The branching number at that p_A, or where the scarcer stickers are all bound.</summary>
    public static double Branching(PolymerSystem system, double p = 1) =>
        new TreeModel(system) is var model ? model.Branching(model.Bonds(Math.Min(p, model.HighestP))) : 0;

    /// <summary>The smaller root of p = K (1 − p) (b − p a), with the stickers' densities a and b.</summary>
    public double P(PolymerSystem system)
    {
        var model = new TreeModel(system);
        double k = Constant * Math.Exp(Growth * (system.BindingEnergy!.Value - Energy)) / system.Volume;
        double a = k * model.A.Stickers, b = k * model.B.Stickers;
        return 2 * b / (1 + a + b + Math.Sqrt(1 + 2 * (a + b) + (a - b) * (a - b)));
    }
}
