namespace PercolationActors.Host.Prediction;

/// <summary>Where <c>predict</c> looks if it is not told.</summary>
internal static class DefaultBounds
{
    /// <summary>In units of the overlap concentration. The paper's chains gel at 1 to 2 of it.</summary>
    private const double Dilute = 0.4, Dense = 4;

    private const double MostConcentration = 0.6;

    /// <summary>Of the partner's stickers to the chain's.</summary>
    private const double FewPartners = 0.1, ManyPartners = 2;

    /// <summary>Between them the paper's chains go from hardly bound to nearly all bound.</summary>
    public static (double From, double To) OfEnergy(Solution solution) =>
        solution.Types.HasSideBeads ? (7, 15) : solution.Bond == BondModel.Fene ? (5, 12) : (3, 9);

    /// <param name="question">With the values that are held.</param>
    public static (double From, double To) Of(Question question, Variable variable)
    {
        var solution = question.Solution;
        if (variable == Variable.BindingEnergy)
            return OfEnergy(solution);
        var (chain, species) = (solution.A, variable == Variable.Concentration ? solution.A : solution.B!);
        double radius = ChainSize.Estimate(chain, solution.Bond ?? solution.Types.DefaultBond, solution.Stiffness);
        double overlap = chain.BackboneBeads / (4 * Math.PI / 3 * Math.Pow(radius, 3));
        double Matching() => question.Concentrations.Average() / question.PerReduced(chain) / chain.BackboneBeads
            * chain.Functionality / species.Functionality * species.BackboneBeads;
        var (from, to) = variable == Variable.Concentration
            ? (Dilute * overlap, Dense * overlap) : (FewPartners * Matching(), ManyPartners * Matching());
        double shrink = Math.Min(1, MostConcentration / to);
        double Given(double reduced) => double.Parse($"{reduced * shrink * question.PerReduced(species):G2}", null);
        return (Given(from), Given(to));
    }
}
