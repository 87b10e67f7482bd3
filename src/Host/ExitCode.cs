namespace PercolationActors.Host;

internal static class ExitCode
{
    public const int Done = 0;

    /// <summary>Some points failed, or a file could not be read or written.</summary>
    public const int Failed = 1;

    public const int BadInput = 2;

    /// <summary>Stopped early; the same command resumes. It is EX_TEMPFAIL of sysexits.h.</summary>
    public const int Resumable = 75;
}
