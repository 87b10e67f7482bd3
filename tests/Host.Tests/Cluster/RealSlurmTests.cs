using System.Diagnostics;

namespace PercolationActors.Host.Tests.Cluster;

[Trait("Needs", "Services")]
public sealed class RealSlurmTests
{
    [Fact]
    public async Task A_campaign_outlives_the_time_limits_of_an_array_s_last_task_and_of_its_coordinator()
    {
        string configuration = Services.SlurmConfiguration;
        using var cluster = new TestCluster(Campaigns.Small(collect: 600, replicas: 10));
        string folder = Path.GetDirectoryName(cluster.File)!, launcher = Path.Combine(folder, "percolate");
        (await Percolate.RunAsync("new", "slurm", "--out", folder)).Expect(0);
        File.WriteAllText(launcher,
            $"#!/bin/sh\nexec {string.Join(' ', Percolate.CommandLine.Select(word => $"'{word}'"))} \"$@\"\n");
        Services.Run("chmod", "+x", launcher);
        string[] Slurm(params string[] line) => Services.Run(
        [
            "env", "-C", folder, $"SLURM_CONF={configuration}", $"PERCOLATE={launcher}", $"CAMPAIGN={cluster.File}",
            $"RESULTS={cluster.Out}", "ADDRESS=127.0.0.1", $"PORT={cluster.Address.Split(':')[1]}", .. line,
        ]).Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        string[] Jobs(string name, string field) =>
            Slurm("squeue", "-h", "-r", "-t", "all", "-n", $"percolate-{name}", "-O", field, "-S", "i");
        async Task UntilAsync(Func<bool> condition)
        {
            for (var clock = Stopwatch.StartNew(); !condition(); await Task.Delay(100, TestContext.Current.CancellationToken))
            {
                Assert.True(clock.Elapsed < TimeSpan.FromMinutes(3),
                    string.Join('\n',
                        Slurm("squeue", "-t", "all").Concat(Directory.GetFiles(folder, "slurm-*").Select(File.ReadAllText))));
            }
        }
        try
        {
            Slurm("bash", "submit.sh", "--array=1-2", "--cpus-per-task=1");
            await UntilAsync(() => Results.Status(cluster.Out) is { Running: 2 });
            string array = Jobs("worker", "ArrayJobID")[0];

            // What --signal sends before a time limit.
            Slurm("scancel", "--batch", "--signal=USR1", $"{array}_2");
            await UntilAsync(() => Jobs("worker", "RestartCnt") is [_, "1"]);
            Slurm("scancel", "--batch", "--signal=USR1", Jobs("coordinator", "JobID")[0]);
            await UntilAsync(() => Slurm("squeue", "-h").Length == 0);

            Assert.Equal(["0", "1", "1"], Jobs("worker", "RestartCnt").Concat(Jobs("coordinator", "RestartCnt")));
            Assert.All(Jobs("worker", "State").Concat(Jobs("coordinator", "State")), state => Assert.Equal("COMPLETED", state));
            await cluster.FinishAsync();
        }
        finally
        {
            Slurm("scancel", "--me");
        }
    }
}
