namespace PercolationActors.Host.Tests;

public sealed class BackendTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    private string Out => scratch.Out();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task Doctor_checks_the_cpu_and_names_every_back_end() => Assert.Matches(
        @"(?s)cpu +0 .*bead-steps/s +ok.*cuda.*directx", (await Percolate.RunAsync("doctor")).Expect(0).Output);

    [Theory]
    [InlineData("cuda")]
    [InlineData("directx")]
    public async Task An_absent_device_is_bad_input_and_nothing_is_written(string backend)
    {
        var outcome = (await scratch.RunAsync(Campaigns.Small(), "--backend", backend, "--device", "99")).Expect(2);

        Assert.Contains(backend, outcome.Error, StringComparison.OrdinalIgnoreCase);
        Assert.False(Directory.Exists(Out));
    }

    [Fact]
    public async Task A_simulation_moves_between_back_ends_and_the_table_records_both()
    {
        (await scratch.RunAsync(Campaigns.Small("4", collect: 10))).Expect(0);

        (await scratch.RunAsync(Campaigns.Small("4", collect: 20), "--backend", "arrays")).Expect(0);

        Assert.Equal([["arrays+cpu", 10L]], Results.Query(Out, "select backend, samples from points"));
    }
}
