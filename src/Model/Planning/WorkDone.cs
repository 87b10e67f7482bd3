namespace PercolationActors.Model.Planning;

/// <summary>What a folder holds, against which an edit is checked.</summary>
/// <param name="checkpoints">The step that each unfinished simulation has reached, by task.</param>
public sealed class WorkDone(IReadOnlyList<Part> parts, IReadOnlyList<KeyValuePair<string, long>> checkpoints)
{
    private readonly Dictionary<string, Part> replicas =
        parts.Where(part => part.Checkpoint is not null).ToDictionary(part => SimulationWork.IdOf(part.Id));

    public bool HasSimulated => replicas.Count + checkpoints.Count > 0;

    public int Replicas => replicas.Values.Max(part => (int?)part.Id.First + 1) ?? 0;

    public int Realizations => parts.Where(part => part.Checkpoint is null).Max(part => (int?)part.Id.First + part.Id.Count) ?? 0;

    /// <summary>Whether a simulation has gone past the end that these settings give it.</summary>
    public bool Outruns(MdSettings md) => replicas.Values.Any(part => part.Samples > md.Samples)
        || checkpoints.Any(task => task.Value > md.TotalSteps && replicas.GetValueOrDefault(task.Key)?.Samples != md.Samples);
}
