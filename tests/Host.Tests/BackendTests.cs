namespace PercolationActors.Host.Tests;

public sealed class BackendTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    private string Out => scratch.Out();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task Doctor_checks_the_cpu_and_names_every_back_end() => Assert.Matches(
        @"(?s)cpu +0 .*bead-steps/s +ok.*vulkan.*cuda.*directx", (await Percolate.RunAsync("doctor")).Expect(0).Output);

    [Theory]
    [InlineData("vulkan")]
    [InlineData("cuda")]
    [InlineData("directx")]
    public async Task An_absent_device_is_bad_input_and_nothing_is_written(string backend)
    {
        var outcome = (await scratch.RunAsync(Campaigns.Small(), "--backend", backend, "--device", "99")).Expect(2);

        Assert.Contains(backend, outcome.Error, StringComparison.OrdinalIgnoreCase);
        Assert.False(Directory.Exists(Out));
    }

    [Fact]
    public async Task Without_a_Vulkan_driver_the_message_says_what_to_install()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "It needs env.");
        string file = scratch.Write("a.toml", Campaigns.Small());

        using var run =
            Percolate.StartUnder(["env", "VK_ICD_FILENAMES=none.json"], ["run", file, "--out", Out, "--backend", "vulkan"]);

        Assert.Matches("Install .*driver. Use --backend cpu", (await run.ExitAsync()).Expect(2).Error);
    }

    [Fact]
    [Trait("Needs", "Vulkan")]
    public async Task Vulkan_binds_as_the_cpu_does_and_resumes_to_the_same_bytes_after_a_kill()
    {
        Assert.SkipWhen(
            Environment.GetEnvironmentVariable("PERCOLATE_TEST_VULKAN") is null,
            "Needs PERCOLATE_TEST_VULKAN, which `.ci/run vulkan` sets.");
        string Campaign(int collect) =>
            Campaigns.Small("20", collect, md: "catalyst = true").Replace("equilibrate = 10", "equilibrate = 100");
        string killed = scratch.PathOf("killed"), cpu = scratch.PathOf("cpu");
        await scratch.FinishAsync(Campaign(20), "--backend", "vulkan");
        string[] arguments =
            ["run", scratch.PathOf("a.toml"), "--out", killed, "--backend", "vulkan", "--checkpoint-every", "100ms"];
        using (var run = Percolate.Start(arguments))
            await run.WaitUntilAsync(() => Results.SavedSteps(killed) > 1_005_000);
        (await Percolate.RunAsync(arguments)).Expect(0);
        Assert.Equal(Results.Fingerprint(Out), Results.Fingerprint(killed));

        await scratch.FinishAsync(Campaign(300), "--backend", "vulkan");
        (await Percolate.RunAsync("run", scratch.PathOf("a.toml"), "--out", cpu)).Expect(0);
        double[] P(string folder) => [.. Results.Query(folder, "select p_a, p_a_err from points")[0].Cast<double>()];
        double[] ours = P(Out), expected = P(cpu);
        TestContext.Current.TestOutputHelper!.WriteLine($"p_a = {ours[0]} ± {ours[1]} against {expected[0]} ± {expected[1]}");
        Assert.InRange(double.Hypot(ours[1], expected[1]) / expected[0], 0, 0.05);
        Assert.Equal(expected[0], ours[0], 3.5 * double.Hypot(ours[1], expected[1]));
    }

    [Fact]
    public async Task A_simulation_moves_between_back_ends_and_the_table_records_both()
    {
        (await scratch.RunAsync(Campaigns.Small("4", collect: 10))).Expect(0);

        (await scratch.RunAsync(Campaigns.Small("4", collect: 20), "--backend", "arrays")).Expect(0);

        Assert.Equal([["arrays+cpu", 10L]], Results.Query(Out, "select backend, samples from points"));
    }
}
