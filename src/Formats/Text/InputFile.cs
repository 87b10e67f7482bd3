namespace PercolationActors.Formats.Text;

/// <summary>Opens a file that the user named, also while another program writes it.</summary>
public static class InputFile
{
    /// <summary>Without a buffer, since its readers have their own.</summary>
    public static FileStream Open(string path)
    {
        if (Directory.Exists(path))
            throw new InputException($"{path}: this is a folder; give a file");
        try
        {
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
        }
        catch (Exception e) when (e is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw new InputException($"{path}: no such file; check the path");
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw Unreadable(path, e);
        }
    }

    public static InputException Unreadable(string path, Exception cause) => new($"{path}: cannot be read: {cause.Message}");
}
