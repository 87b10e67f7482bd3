using System.Text.Json;
using PercolationActors.Formats;

namespace PercolationActors.Storage.State;

/// <summary>
/// Where each finished simulation's last step lies. The run publishes it, since only the run may open the journal.
/// </summary>
public static class LastSteps
{
    /// <param name="byPoint">Of each point's first replica.</param>
    public static void Publish(ResultsFolder folder, Dictionary<string, LogEntry> byPoint) =>
        AtomicFile.Write(folder.LastSteps, JsonSerializer.SerializeToUtf8Bytes(byPoint, Json.Options), folder.Fence);

    /// <param name="lastEnergy">Tells the point in a folder of format 1, which has no list.</param>
    /// <returns>Null if no log holds it whole.</returns>
    public static Checkpoint? Find(ResultsFolder folder, string pointId, double? lastEnergy)
    {
        using var logs = new ResultLogReader(folder.ResultLogs);
        Checkpoint? Read(LogEntry entry)
        {
            try
            {
                return Checkpoint.Decode(logs.Read(entry));
            }
            catch (InvalidDataException)
            {
                return null;
            }
        }
        if (!File.Exists(folder.LastSteps))
            return Unlisted(folder).Select(Read)
                .FirstOrDefault(step => step?.SoFar.Samples[^1].Thermo?.PotentialEnergy == lastEnergy);
        return Json.Read<Dictionary<string, LogEntry>>(folder.LastSteps).TryGetValue(pointId, out var listed) ? Read(listed)
            : null;
    }

    /// <summary>In a log of format 1, a last step reaches from its own header to that of its result.</summary>
    private static IEnumerable<LogEntry> Unlisted(ResultsFolder folder)
    {
        ulong checkpoint = BitConverter.ToUInt64("PCKP\x01\0\0\0"u8), result = BitConverter.ToUInt64("PRES\x01\0\0\0"u8);
        foreach (string path in Directory.Exists(folder.ResultLogs) ? Directory.GetFiles(folder.ResultLogs, "*.log") : [])
        {
            using var log = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 1 << 16);
            long start = -1;
            for (ulong window = 0; log.ReadByte() is >= 0 and var next;)
            {
                window = window >> 8 | (ulong)next << 56;
                if (window == result && start >= 0)
                    yield return new(Path.GetFileNameWithoutExtension(path), start,
                        (int)(log.Position - Envelope.HeaderLength - start));
                start = window == checkpoint ? log.Position - Envelope.HeaderLength : window == result ? -1 : start;
            }
        }
    }
}
