using PercolationActors.Host.Commands;

namespace PercolationActors.Host.Tests.Cluster;

public sealed class OptionTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("--listen 0.0.0.0:4053", "needs mutual TLS")]
    [InlineData("--listen [::]:4053", "needs mutual TLS")]
    [InlineData("--listen 127.0.0.1", "not HOST:PORT")]
    [InlineData("--tls nowhere --insecure", "contradict")]
    [InlineData("--tls nowhere", "percolate certs")]
    [InlineData("--cores 0", "--listen")]
    public async Task Unsafe_or_senseless_options_are_refused(string options, string cause) =>
        // A dry run, so that a guard that failed would still open no port.
        Assert.Contains(cause, (await RunAsync(["--dry-run", .. options.Split(' ')])).Expect(2).Error, StringComparison.Ordinal);

    [Fact]
    public async Task A_standby_needs_PostgreSQL() =>
        Assert.Contains(
            "PostgreSQL", (await RunAsync("--standby", "--listen", TestCluster.FreeAddress())).Expect(2).Error,
            StringComparison.Ordinal);

    [Theory]
    [InlineData("--journal", 1)]
    [InlineData("--jurnal", 2)]
    public async Task No_error_repeats_the_password(string option, int exitCode)
    {
        var outcome = (await RunAsync(option, $"postgresql://me:hunter2@{TestCluster.FreeAddress()}/gel")).Expect(exitCode);

        Assert.DoesNotContain("hunter2", outcome.Error + outcome.Output, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_wrong_or_missing_journal_is_refused_and_the_tables_stay()
    {
        string journal = scratch.PathOf("own.sqlite");
        (await RunAsync("--journal", journal)).Expect(0);
        string[] tables = Results.Fingerprint(scratch.PathOf("out"));

        Assert.Contains("journal does not know", (await RunAsync()).Expect(2).Error, StringComparison.Ordinal);
        Assert.Contains(
            "journal does not know", (await RunAsync("--journal", scratch.PathOf("other.sqlite"))).Expect(2).Error,
            StringComparison.Ordinal);
        Assert.Contains(
            "cannot be used", (await RunAsync("--journal", scratch.Write("notes", new string('x', 999)))).Expect(1).Error,
            StringComparison.Ordinal);

        Assert.Equal(tables, Results.Fingerprint(scratch.PathOf("out")));
        (await RunAsync("--journal", journal)).Expect(0);
    }

    [Theory]
    [InlineData("SLURM_CPUS_PER_TASK=1 SLURM_CPUS_ON_NODE=64 SLURM_MEM_PER_NODE=100", 1, 80)]
    [InlineData("SLURM_CPUS_ON_NODE=5 SLURM_MEM_PER_CPU=100", 5, 400)]
    [InlineData("NCPUS=1", 1, null)]
    [InlineData("NSLOTS=1 SLURM_MEM_PER_NODE=0", 1, null)]
    [InlineData("LSB_DJOB_NUMPROC=1 SLURM_CPUS_PER_TASK=many", 1, null)]
    [InlineData("SLURM_CPUS_PER_TASK=700", 700, null)]
    public void A_batch_job_gets_what_it_was_granted(string variables, int cores, int? megabytes)
    {
        var environment = variables.Split(' ').Select(pair => pair.Split('=')).ToDictionary(pair => pair[0], pair => pair[1]);

        Assert.Equal(
            (
                Math.Min(cores, Environment.ProcessorCount),
                (long?)megabytes << 20 ?? GC.GetGCMemoryInfo().TotalAvailableMemoryBytes),
            MachineOptions.Allowance(environment.GetValueOrDefault));
    }

    private Task<Outcome> RunAsync(params string[] options) =>
        Percolate.RunAsync([
            "run", scratch.Write("campaign.toml", Campaigns.Small()), "--out", scratch.PathOf("out"), .. options,
        ]);
}
