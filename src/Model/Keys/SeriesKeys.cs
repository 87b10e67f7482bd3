namespace PercolationActors.Model.Keys;

/// <summary>What several analysed files can be set along. No campaign file has these keys.</summary>
public static class SeriesKeys
{
    public static readonly Section Section = new("");

    public static readonly Key Concentration = new(Section, "concentration", Dependents.None, Edit.Free, "of all chains' beads")
    { Numbers = new(0, double.MaxValue), Axis = SpeciesKeys.Concentration.Axis };

    public static readonly Key Parameter = new(Section, "parameter", Dependents.None, Edit.Free, "the user's value for each file")
    { Numbers = new(double.MinValue, double.MaxValue), Axis = new("Parameter", "*x*") };
}
