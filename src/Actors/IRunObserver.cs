using PercolationActors.Storage.State;

namespace PercolationActors.Actors;

/// <summary>Hears how a run goes, from any thread.</summary>
public interface IRunObserver
{
    void Progress(CampaignStatus status);

    void Warn(string message);

    /// <summary>Ordinary news, such as a worker joining.</summary>
    void Note(string message);

    /// <summary>Detail that belongs in the log file only.</summary>
    void Trace(string message)
    {
    }
}
