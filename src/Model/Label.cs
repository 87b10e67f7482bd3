namespace PercolationActors.Model;

/// <summary>How an axis names a key or a quantity. In the symbol and the unit, *…* is italic, _[…] low and ^[…] high.</summary>
public sealed record Label(string Name, string? Symbol = null, string? Unit = null)
{
    public const string Length = "σ", Energy = "*k*_[B]*T*", Time = "*t*_[0]", PerVolume = "σ^[−3]";
}
