using System.Security.Cryptography;
using PercolationActors.Model.Networks;
using PercolationActors.Model.Results;

namespace PercolationActors.Storage.State;

/// <summary>
/// Finds a finished simulation's last step without the journal, which only a run may open. Entries of the result logs carry
/// neither their length nor their point, so a checkpoint is found by its header and known by its last sample.
/// </summary>
public static class LastSteps
{
    private const int ChunkBytes = 1 << 18;

    /// <summary>Three coordinates and three velocities, of four bytes each.</summary>
    private const int BeadArrays = 6;

    /// <returns>Null if no log holds it whole.</returns>
    public static Checkpoint? Find(ResultsFolder folder, long beads, Func<Sample, bool> isLastSample, CancellationToken cancel)
    {
        foreach (string path in Directory.Exists(folder.ResultLogs) ? Directory.GetFiles(folder.ResultLogs, "*.log") : [])
        {
            using var log = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            using var reader = new BinaryReader(log);
            byte[] header = Checkpoint.Envelope.Header, chunk = new byte[ChunkBytes];
            for (long from = 0; from + header.Length <= log.Length;)
            {
                cancel.ThrowIfCancellationRequested();
                log.Position = from;
                int read = log.ReadAtLeast(chunk, chunk.Length, throwOnEndOfStream: false);
                int found = chunk.AsSpan(0, read).IndexOf(header);
                if (found < 0)
                    from += Math.Max(1, read - header.Length + 1);
                else if (Match(reader, from + found, beads, isLastSample, out from) is { } checkpoint)
                    return checkpoint;
            }
        }
        return null;
    }

    /// <param name="next">Where the search goes on.</param>
    private static Checkpoint? Match(BinaryReader reader, long start, long beads, Func<Sample, bool> isLastSample, out long next)
    {
        var log = reader.BaseStream;
        next = start + Envelope.HeaderLength;
        try
        {
            log.Position = next + sizeof(long) + sizeof(double);
            int count = reader.ReadInt32();
            for (int array = 0; array < BeadArrays; array++)
            {
                if (count < 0 || array > 0 && reader.ReadInt32() != count)
                    return null;
                log.Position += 4L * count;
            }
            next = log.Position;
            if (count != beads || ResultFormat.Read(reader).Samples is not [.., var last] || !isLastSample(last))
                return null;
            reader.ReadArray<StickerBond>();
            // Only the checksum tells whether the optional heads follow.
            long end = log.Position;
            if (Decode(log, start, end) is { } withoutHeads)
                return withoutHeads;
            log.Position = end;
            reader.ReadArray<long>();
            return Decode(log, start, log.Position);
        }
        catch (Exception error)
            when (error is EndOfStreamException or InvalidDataException or FormatException or ArgumentException)
        {
            // Damaged, or still being appended.
            return null;
        }
    }

    private static Checkpoint? Decode(Stream log, long start, long bodyEnd)
    {
        byte[] bytes = new byte[bodyEnd - start + SHA256.HashSizeInBytes];
        log.Position = start;
        log.ReadExactly(bytes);
        try
        {
            return Checkpoint.Decode(bytes);
        }
        catch (InvalidDataException)
        {
            return null;
        }
    }
}
