using System.Buffers.Binary;
using PercolationActors.Formats;

namespace PercolationActors.Storage.State;

/// <summary>The newest checkpoint of each unfinished simulation, and the one before it.</summary>
public sealed class CheckpointStore(string folder, Action? fence = null)
{
    private const string Newest = ".checkpoint";
    private const string Previous = ".previous";

    public void Save(string taskId, byte[] checkpoint) =>
        AtomicFile.Write(PathOf(taskId, Newest), checkpoint, fence, keepOldAs: PathOf(taskId, Previous));

    /// <summary>The newest whole checkpoint, if any. A damaged one is reported and set aside.</summary>
    public byte[]? Load(string taskId, Action<string> warn)
    {
        foreach (string path in new[] { PathOf(taskId, Newest), PathOf(taskId, Previous) }.Where(File.Exists))
        {
            try
            {
                byte[] bytes = File.ReadAllBytes(path);
                Checkpoint.VerifiedStep(bytes);
                return bytes;
            }
            catch (InvalidDataException error)
            {
                // Out of the way, so that the next save does not put it in place of the good one.
                fence?.Invoke();
                File.Move(path, path + ".damaged", overwrite: true);
                string fallback = File.Exists(PathOf(taskId, Previous))
                    ? "the checkpoint before it"
                    : "an earlier point of the run";
                warn($"{path}: {error.Message}; going on from {fallback}, which gives the same numbers.");
            }
        }
        return null;
    }

    /// <summary>How far each simulation has come, from the headers alone.</summary>
    public Dictionary<string, long> Steps()
    {
        var steps = new Dictionary<string, long>();
        if (!Directory.Exists(folder))
            return steps;
        Span<byte> header = stackalloc byte[Envelope.HeaderLength + sizeof(long)];
        foreach (string path in Directory.GetFiles(folder, "*" + Previous).Concat(Directory.GetFiles(folder, "*" + Newest)))
        {
            using var file = File.OpenHandle(path);
            bool whole = RandomAccess.Read(file, header, 0) == header.Length;
            steps[Path.GetFileNameWithoutExtension(path)] = whole
                ? BinaryPrimitives.ReadInt64LittleEndian(header[Envelope.HeaderLength..])
                : 0;
        }
        return steps;
    }

    public void Delete(string taskId)
    {
        fence?.Invoke();
        foreach (string path in new[] { PathOf(taskId, Previous), PathOf(taskId, Newest) }.Where(File.Exists))
            File.Delete(path);
    }

    private string PathOf(string taskId, string ending) => Path.Combine(folder, taskId + ending);
}
