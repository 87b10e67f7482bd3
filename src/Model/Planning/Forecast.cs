namespace PercolationActors.Model.Planning;

/// <summary>An amount that is not known yet.</summary>
public readonly record struct Forecast(double Least, double Likely, double Most)
{
    public static Forecast operator +(Forecast a, Forecast b) => new(a.Least + b.Least, a.Likely + b.Likely, a.Most + b.Most);

    public Forecast Select(Func<double, double> map) => new(map(Least), map(Likely), map(Most));

    /// <summary>Finds something for each of the three cases; the argument picks a case out of any forecast.</summary>
    public static Forecast Of(Func<Func<Forecast, double>, double> inCase) =>
        new(inCase(forecast => forecast.Least), inCase(forecast => forecast.Likely), inCase(forecast => forecast.Most));
}
