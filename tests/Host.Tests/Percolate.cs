using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text;

namespace PercolationActors.Host.Tests;

internal sealed record Outcome(int ExitCode, string Output, string Error)
{
    /// <summary>The output with its wrapped lines joined.</summary>
    public string Words => string.Join(' ', Output.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));

    public Outcome Expect(int exitCode)
    {
        Assert.True(ExitCode == exitCode, $"Exit code {ExitCode}, not {exitCode}:\n{Error}\n{Output}");
        return this;
    }
}

internal enum Signal { Interrupt = 2, Terminate = 15 }

/// <summary>The command, run in this process or as a real one that can be killed.</summary>
internal sealed class Percolate : IDisposable
{
    private readonly Process process;
    private readonly Task<string> output;
    private readonly StringBuilder error = new();

    private Percolate(ProcessStartInfo start)
    {
        start.RedirectStandardOutput = start.RedirectStandardError = true;
        process = Process.Start(start)!;
        output = process.StandardOutput.ReadToEndAsync();
        process.ErrorDataReceived += (_, line) =>
        {
            lock (error)
                error.AppendLine(line.Data);
        };
        process.BeginErrorReadLine();
    }

    public static string[] CommandLine { get; } = ["dotnet", Path.Combine(AppContext.BaseDirectory, "percolate.dll")];

    public int Id => process.Id;

    public bool HasExited => process.HasExited;

    public string ErrorSoFar
    {
        get
        {
            lock (error)
                return error.ToString();
        }
    }

    public static Task<Outcome> RunAsync(params string[] args) => RunInWindowAsync(null, args);

    /// <param name="columns">Null for a job log.</param>
    public static async Task<Outcome> RunInWindowAsync(int? columns, params string[] args)
    {
        using StringWriter output = new(), error = new();
        int exitCode = await Cli.RunAsync(
            args, new Terminal(output, TextWriter.Synchronized(error), IsLive: false) { Window = columns });
        return new Outcome(exitCode, output.ToString(), error.ToString());
    }

    public static Percolate Start(params string[] args) => new(new ProcessStartInfo(CommandLine[0], [CommandLine[1], .. args]));

    /// <param name="launcher">A command that replaces itself with the rest of its line, as <c>env</c> does.</param>
    public static Percolate StartUnder(string[] launcher, params string[] args)
    {
        string[] line = [.. launcher, .. CommandLine, .. args];
        return new(new ProcessStartInfo(line[0], line[1..]));
    }

    public Task SaysAsync(string words, int times = 1) => WaitUntilAsync(() => ErrorSoFar.AsSpan().Count(words) >= times);

    public async Task WaitUntilAsync(Func<bool> condition)
    {
        var clock = Stopwatch.StartNew();
        while (!condition())
        {
            Assert.False(process.HasExited && !condition(), $"The process ended first:\n{ErrorSoFar}");
            Assert.True(clock.Elapsed < TimeSpan.FromMinutes(2), $"The condition never came true:\n{ErrorSoFar}");
            await Task.Delay(10);
        }
    }

    public void Send(Signal signal) => Assert.Equal(0, Kill(process.Id, (int)signal));

    // SIGSTOP and SIGCONT, whose numbers differ between Linux and the BSDs.
    public void Freeze() => Send((Signal)(OperatingSystem.IsLinux() ? 19 : 17));

    public void Wake() => Send((Signal)(OperatingSystem.IsLinux() ? 18 : 19));

    public async Task<Outcome> ExitAsync()
    {
        await Task.WhenAny(process.WaitForExitAsync(), Task.Delay(TimeSpan.FromMinutes(3)));
        Assert.True(process.HasExited, $"The process did not end:\n{ErrorSoFar}");
        return new Outcome(process.ExitCode, await output, ErrorSoFar);
    }

    public void Kill()
    {
        process.Kill();
        process.WaitForExit();
    }

    public void Dispose()
    {
        Kill();
        process.Dispose();
    }

    [DllImport("libc", EntryPoint = "kill")]
    private static extern int Kill(int process, int signal);
}
