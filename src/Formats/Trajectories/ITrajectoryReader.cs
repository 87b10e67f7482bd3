namespace PercolationActors.Formats.Trajectories;

/// <summary>
/// Streams the frames of one file as they stand. Whatever is wrong with it ends in an <see cref="InputException"/> that names it,
/// except for a last frame that is cut off, which is a warning.
/// </summary>
public interface ITrajectoryReader : IDisposable
{
    Particles Particles { get; }

    /// <summary>The share of the file that has been read.</summary>
    double Progress { get; }

    /// <summary>Null after the last whole frame.</summary>
    /// <param name="images">Whether <see cref="Frame.Images"/> is worth the time to read it.</param>
    Frame? Read(bool images = false);

    /// <summary>Passes over a frame, faster than reading it, and returns its step. Null after the last whole frame.</summary>
    long? Skip();
}
