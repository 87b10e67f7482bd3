using System.Diagnostics;

namespace PercolationActors.Benchmarks.Speed;

/// <summary>Another program, which works when it is sent a line and then prints one that begins with "done".</summary>
internal sealed class Peer : IDisposable
{
    private readonly Process process;

    public Peer(string program, string folder, params string[] arguments) => process = Process.Start(
        new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            Environment = { ["OMP_NUM_THREADS"] = "1", ["OPENBLAS_NUM_THREADS"] = "1" },
        })!;

    public double CpuSeconds(string commands)
    {
        process.Refresh();
        var before = process.TotalProcessorTime;
        process.StandardInput.WriteLine(commands);
        List<string> output = [];
        while (process.StandardOutput.ReadLine() is { } line)
        {
            if (line.StartsWith("done", StringComparison.Ordinal))
            {
                process.Refresh();
                return (process.TotalProcessorTime - before).TotalSeconds;
            }
            output.Add(line);
        }
        throw new InvalidOperationException($"{process.StartInfo.FileName} ended early.\n{string.Join('\n', output)}");
    }

    public void Dispose()
    {
        process.StandardInput.Close();
        process.WaitForExit();
        process.Dispose();
    }
}
