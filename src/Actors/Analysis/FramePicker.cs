using PercolationActors.Storage;
using PercolationActors.Storage.State;

namespace PercolationActors.Actors.Analysis;

/// <summary>Keeps the last frame of the file that is nearest to its gel point, in whatever order the files end.</summary>
internal sealed class FramePicker
{
    private readonly Lock gate = new();
    private ((double Spanning, double Largest, ulong Id) Distance, StoredSketch Sketch)? best;

    public void Offer(PointResult result, Func<NetworkSketch> sketch)
    {
        var distance = (
            Math.Abs((result.Summary.Spanning?.Mean ?? 0) - 0.5), Math.Abs((result.Summary.LargestFraction?.Mean ?? 0) - 0.5),
            Convert.ToUInt64(result.Point.Id, 16));
        lock (gate)
        {
            if (best is null || distance.CompareTo(best.Value.Distance) < 0)
                best = (distance, new StoredSketch(result.Point.Id, sketch()));
        }
    }

    /// <summary>The tables are whole without it, so failing to keep it is only a warning.</summary>
    public void Keep(ResultsFolder folder, IRunObserver observer)
    {
        try
        {
            best?.Sketch.Write(folder);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            observer.Warn($"The report will have no snapshot: {error.Message}");
        }
    }
}
