using System.Runtime.InteropServices;
using System.Text;
using System.Text.RegularExpressions;

namespace PercolationActors.Formats;

/// <summary>Replaces a file so that a reader, or a crash, finds the old one or the new one and never a part.</summary>
public sealed partial class AtomicFile : IDisposable
{
    private readonly string target;
    private readonly string temporary;
    private readonly Action? fence;

    /// <param name="fence">
    /// Throws if this writer has been replaced. A successor first removes leftovers, so a writer that is frozen just after this
    /// check finds its file gone.
    /// </param>
    public AtomicFile(string target, Action? fence = null)
    {
        fence?.Invoke();
        this.fence = fence;
        this.target = Path.GetFullPath(target);
        string folder = Directory.CreateDirectory(Path.GetDirectoryName(this.target)!).FullName;
        // The dot hides it from pandas, and the ending from a *.parquet pattern.
        temporary = Path.Combine(folder, $".{Path.GetFileName(target)}.{Guid.NewGuid():N}.tmp");
        Stream = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write, FileShare.Read);
    }

    public FileStream Stream { get; }

    public static void Write(string path, ReadOnlySpan<byte> bytes, Action? fence = null, string? keepOldAs = null)
    {
        using var file = new AtomicFile(path, fence);
        file.Stream.Write(bytes);
        file.Commit(keepOldAs);
    }

    /// <summary>Removes what a killed writer left half written.</summary>
    public static void RemoveLeftovers(string folder)
    {
        if (!Directory.Exists(folder))
            return;
        foreach (string path in Directory.GetFiles(folder, ".*.tmp").Where(path => Temporary().IsMatch(path)))
            File.Delete(path);
    }

    /// <summary>Makes a new or renamed entry survive a power cut. Some file systems cannot, and need not.</summary>
    public static void SyncFolder(string folder)
    {
        if (OperatingSystem.IsWindows())
            return;
        int descriptor = Open(Terminated(folder), 0);
        if (descriptor < 0)
            return;
        _ = Sync(descriptor);
        _ = Close(descriptor);
    }

    public void Commit(string? keepOldAs = null)
    {
        Stream.Flush(flushToDisk: true);
        Stream.Dispose();
        fence?.Invoke();
        if (keepOldAs is not null && File.Exists(target))
            File.Replace(temporary, target, keepOldAs);
        else
            File.Move(temporary, target, overwrite: true);
        SyncFolder(Path.GetDirectoryName(target)!);
    }

    /// <summary>Of several that race to make the file, the first wins.</summary>
    public void CommitIfAbsent()
    {
        Stream.Flush(flushToDisk: true);
        Stream.Dispose();
        try
        {
            // On Unix, .NET's move looks for the target and then renames, and a rival can come in between. A link cannot replace.
            if (OperatingSystem.IsWindows() || Link(Terminated(temporary), Terminated(target)) != 0)
                File.Move(temporary, target, overwrite: false);
            SyncFolder(Path.GetDirectoryName(target)!);
        }
        catch (IOException) when (File.Exists(target))
        {
        }
    }

    public void Dispose()
    {
        try
        {
            Stream.Dispose();
        }
        finally
        {
            File.Delete(temporary);
        }
    }

    private static byte[] Terminated(string path) => Encoding.UTF8.GetBytes(path + '\0');

    [DllImport("libc", EntryPoint = "link")]
    private static extern int Link(byte[] existing, byte[] name);

    [GeneratedRegex(@"\.[0-9a-f]{32}\.tmp$")]
    private static partial Regex Temporary();

    [DllImport("libc", EntryPoint = "open")]
    private static extern int Open(byte[] path, int flags);

    [DllImport("libc", EntryPoint = "fsync")]
    private static extern int Sync(int descriptor);

    [DllImport("libc", EntryPoint = "close")]
    private static extern int Close(int descriptor);
}
