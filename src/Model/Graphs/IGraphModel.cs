namespace PercolationActors.Model.Graphs;

/// <param name="Shift">Moves the second chain to its image nearest the first.</param>
internal readonly record struct Bond(int First, int Second, Image Shift = default);

/// <summary>Gives a realization's bonds one by one, in an order that does not depend on how many are taken.</summary>
internal interface IGraphModel
{
    /// <summary>Begins a realization, in the memory of the one before.</summary>
    void Start(ulong seed);

    /// <summary>False once no bond is possible.</summary>
    bool TryNext(out Bond bond);
}
