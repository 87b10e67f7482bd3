using System.Diagnostics;

namespace PercolationActors.Host.Tests.Cluster;

/// <summary>The job scripts, against stubs of <c>percolate</c> and <c>scontrol</c> that print how they were called.</summary>
public sealed class SlurmTests
{
    private const string Run = "run gel.toml --out gel.results --listen here:";

    /// <summary>Warns the job as SLURM would, and waits for that to be passed on.</summary>
    private const string Warned = "trap 'exit 75' TERM; kill -USR1 $PPID; for i in $(seq 600); do sleep 0.1; done";

    private const string Cancelled = "trap 'exit 75' TERM; kill -TERM $PPID; for i in $(seq 600); do sleep 0.1; done";

    private static CancellationToken Cancel => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData("coordinator", "", "exit 0", 0, Run + "4053 --tls certs --cores 0")]
    [InlineData("coordinator", "host=db", "exit 75", 75, Run + "4053 --tls certs --cores 0 --standby")]
    [InlineData("standby", "host=db", "exit 1", 1, Run + "4054 --tls certs --cores 0 --standby")]
    [InlineData("workers", "", Warned, 75, "worker --join a:1,b:2 --tls certs --patience 15m")]
    [InlineData("workers", "", Cancelled, 75, "worker --join a:1,b:2 --tls certs --patience 15m", false)]
    [InlineData("workers", "", "echo 9 > queue; exit 75", 75, "worker --join a:1,b:2 --tls certs --patience 15m", false)]
    [InlineData("workers", "", "exit 1", 0, "The coordinator's job has ended.", false, "9")]
    public async Task A_job_is_requeued_only_on_exit_75_and_while_it_has_a_coordinator(
        string script, string journal, string ending, int exitCode, string arguments, bool requeues = true, string queue = "41")
    {
        if (OperatingSystem.IsWindows())
        {
            Assert.Skip("The scripts are for Unix.");
            return;
        }
        using var scratch = new ScratchFolder();
        (string Name, string Body)[] stubs =
            [("percolate", $"echo \"$@\"; {ending}"), ("scontrol", "echo \"$@\""), ("hostname", "echo here"),
                ("squeue", "cat queue")];
        foreach (var (name, body) in stubs)
            File.SetUnixFileMode(scratch.Write(name, $"#!/bin/sh\n{body}\n"), UnixFileMode.UserRead | UnixFileMode.UserExecute);
        scratch.Write("coordinator.address", "a:1\n");
        scratch.Write("coordinators.jobs", "41\n");
        scratch.Write("queue", $"{queue}\n");
        scratch.Write("standby.address", "b:2\n");
        (await Percolate.RunAsync("new", "slurm", "--out", scratch.Root)).Expect(0);
        string[] line =
        [
            "-i", $"PATH={scratch.Root}:/usr/bin:/bin", "SLURM_JOB_ID=42", $"PERCOLATE_JOURNAL={journal}", "bash",
            $"{script}.sbatch",
        ];

        using var job = Process.Start(
            new ProcessStartInfo("env", line) { WorkingDirectory = scratch.Root, RedirectStandardOutput = true })!;

        Assert.Equal(
            $"{arguments}\n{(exitCode == 75 && requeues ? "requeue 42\n" : "")}",
            await job.StandardOutput.ReadToEndAsync(Cancel));
        await job.WaitForExitAsync(Cancel);
        Assert.Equal(exitCode, job.ExitCode);
        Assert.Equal(script == "coordinator" ? "here:4053\n" : "a:1\n", File.ReadAllText(scratch.PathOf("coordinator.address")));
    }

    [Fact]
    public async Task Scripts_that_are_there_are_not_overwritten()
    {
        using var scratch = new ScratchFolder();
        string edited = scratch.Write("workers.sbatch", "mine");

        (await Percolate.RunAsync("new", "slurm", "--out", scratch.Root)).Expect(2);

        Assert.Equal([edited], Directory.GetFiles(scratch.Root));
        Assert.Equal("mine", File.ReadAllText(edited));
    }
}
