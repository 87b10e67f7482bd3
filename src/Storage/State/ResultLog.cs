using Microsoft.Win32.SafeHandles;
using PercolationActors.Formats;

namespace PercolationActors.Storage.State;

/// <summary>
/// Results, appended to one file so that a single flush makes thousands of small ones safe. Each run has a file of its own,
/// and only entries that the journal names count, so a torn tail or a writer that has lost its place does no harm.
/// </summary>
public sealed class ResultLog(string folder) : IDisposable
{
    private readonly string name = Guid.NewGuid().ToString("N")[..12];
    private FileStream? file;

    public LogEntry Append(ReadOnlySpan<byte> bytes)
    {
        if (file is null)
        {
            Directory.CreateDirectory(folder);
            file = new FileStream(PathOf(folder, name), FileMode.CreateNew, FileAccess.Write, FileShare.Read, bufferSize: 0);
            AtomicFile.SyncFolder(folder);
        }
        var entry = new LogEntry(name, file.Position, bytes.Length);
        file.Write(bytes);
        return entry;
    }

    public void Flush() => file?.Flush(flushToDisk: true);

    public void Dispose() => file?.Dispose();

    internal static string PathOf(string folder, string log) => Path.Combine(folder, Path.GetFileName(log) + ".log");
}

/// <summary>Reads the entries of every run's <see cref="ResultLog"/>.</summary>
public sealed class ResultLogReader(string folder) : IDisposable
{
    private SafeFileHandle? file;
    private string? openLog;

    /// <exception cref="InvalidDataException">The entry is gone or cut short.</exception>
    public byte[] Read(LogEntry entry)
    {
        string path = ResultLog.PathOf(folder, entry.Log);
        if (openLog != entry.Log)
        {
            if (!File.Exists(path))
                throw new InvalidDataException($"{path} is missing");
            var opened = File.OpenHandle(path, share: FileShare.ReadWrite);
            file?.Dispose();
            (file, openLog) = (opened, entry.Log);
        }
        byte[] bytes = new byte[entry.Length];
        for (int done = 0, read; done < bytes.Length; done += read)
        {
            if ((read = RandomAccess.Read(file!, bytes.AsSpan(done), entry.Offset + done)) == 0)
                throw new InvalidDataException($"{path} is cut short");
        }
        return bytes;
    }

    public void Dispose() => file?.Dispose();
}
