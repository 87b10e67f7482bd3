using PercolationActors.Formats.Trajectories;

namespace PercolationActors.Actors.Analysis;

/// <summary>The room that a trajectory's particles have, over its frames.</summary>
internal sealed class MeanSpace
{
    private double volumes, areas;
    private long frames;

    public bool IsFlat { get; private set; } = true;

    /// <summary>Null unless every frame has the same periodic cube.</summary>
    public double? CubeEdge { get; private set; }

    /// <summary>The volume or, in two dimensions, the area.</summary>
    public double Size => IsFlat ? areas / frames : CubeEdge * CubeEdge * CubeEdge ?? volumes / frames;

    public void Add(Frame frame)
    {
        var box = frame.Cell.Bounds;
        (areas, volumes) = (areas + box.Lx * box.Ly, volumes + box.Lx * box.Ly * box.Lz);
        IsFlat &= frame.IsFlat;
        double? edge = frames++ == 0 ? box.Lx : CubeEdge;
        CubeEdge = edge is { } same && frame.Cell.Box == Box.Cube(same) ? edge : null;
    }
}
