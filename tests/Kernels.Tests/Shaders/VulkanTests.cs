using PercolationActors.Kernels.Devices;
using PercolationActors.Kernels.Preparation;
using PercolationActors.Kernels.Shaders;
using PercolationActors.Kernels.Tests.Conformance;
using PercolationActors.Kernels.Vulkan;

namespace PercolationActors.Kernels.Tests.Shaders;

/// <summary>Vulkan's first device under the validation layer. `.ci/run vulkan` runs the tests that use it.</summary>
internal sealed class Validated : IDisposable
{
    private static readonly VulkanBackend Backend = new(validates: true);

    public Validated() => Assert.SkipWhen(
        Environment.GetEnvironmentVariable("PERCOLATE_TEST_VULKAN") is null,
        "Needs PERCOLATE_TEST_VULKAN, which `.ci/run vulkan` sets.");

    public static EngineFactory Engine => ShaderEngine.Factory(Open);

    public static VulkanDevice Open() => (VulkanDevice)Backend.Open(0);

    public static List<string> TakeMessages()
    {
        List<string> messages = [.. Backend.Instance.Messages];
        Backend.Instance.Messages.Clear();
        return messages;
    }

    public void Dispose() => Assert.Empty(TakeMessages());
}

[Collection(nameof(Validated))]
[Trait("Needs", "Vulkan")]
public sealed class VulkanConformanceTests : EngineConformance, IDisposable
{
    private readonly Validated validated = new();

    private protected override EngineFactory Engine => Validated.Engine;

    public void Dispose() => validated.Dispose();
}

[Collection(nameof(Validated))]
[Trait("Needs", "Vulkan")]
public sealed class VulkanTests : IDisposable
{
    private readonly Validated validated = new();

    public void Dispose() => validated.Dispose();

    [Theory]
    [InlineData(Pass.Bin)]
    [InlineData(Pass.Search)]
    [InlineData(Pass.Move)]
    public void A_missing_barrier_is_noticed(Pass pass)
    {
        var device = Validated.Open();
        device.Unguarded = pass;

        Run(ShaderEngine.Factory(() => device), EngineCheck.States[1], 3);

        Assert.Contains(Validated.TakeMessages(), message => message.Contains("SYNC-HAZARD", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(false, 4)]
    [InlineData(true, 50)]
    public void A_thousand_steps_take_these_dispatches_and_waits(bool catalyst, int waits)
    {
        var (spec, state) = EngineCheck.States.First(each => each.Spec.Catalyst == catalyst && each.State.Step > 0);
        var device = Validated.Open();
        using var simulation = new Simulation(spec, ShaderEngine.Factory(() => device), state);
        simulation.Advance(40);
        var before = device.Counts;

        simulation.Advance(1000);

        Assert.Equal((3000, waits), (device.Counts.Dispatches - before.Dispatches, device.Counts.Waits - before.Waits));
    }

    [Fact]
    public async Task Simulations_that_share_the_device_give_the_bits_that_they_give_alone()
    {
        var together = await Task.WhenAll(EngineCheck.States.Select(each => Task.Run(() => Run(Validated.Engine, each, 80))));

        Assert.All(EngineCheck.States.Zip(together),
            each => EngineConformance.AssertSameBits(Run(Validated.Engine, each.First, 80), each.Second));
    }

    [Fact]
    public void After_a_loss_a_new_device_goes_on_from_the_checkpoint()
    {
        var (spec, state) = EngineCheck.States[1];
        var device = Validated.Open();
        using var simulation = new Simulation(spec, ShaderEngine.Factory(() => device), state);
        simulation.Advance(20);
        var checkpoint = simulation.Save();

        Assert.Throws<InvalidOperationException>(() => device.Shared.Check(Vortice.Vulkan.VkResult.ErrorDeviceLost));

        Assert.Contains("was lost", Assert.Throws<InvalidOperationException>(() => simulation.Advance(1)).Message,
            StringComparison.Ordinal);
        EngineConformance.AssertSameBits(Run(Validated.Engine, (spec, state), 50), Run(Validated.Engine, (spec, checkpoint), 30));
    }

    [Fact]
    public void A_system_beyond_the_device_s_buffers_is_refused_and_one_beyond_the_staging_buffer_is_not()
    {
        var (spec, state) = EngineCheck.States[1];
        using var device = Validated.Open();
        Assert.SkipWhen(device.MostWords > 1 << 26, "This device's buffers are too long to fill in a test.");
        var large = Tiling.Repeat(spec, state, across: 12);

        string message =
            Assert.Throws<InputException>(() => Run(Validated.Engine, Tiling.Repeat(spec, state, across: 20), 0)).Message;

        Assert.Contains("buffers end at", message, StringComparison.Ordinal);
        EngineConformance.AssertSameBits(large.State, Run(Validated.Engine, large, 0));
    }

    private static BeadState Run(EngineFactory engine, (SimulationSpec Spec, BeadState State) start, int steps)
    {
        using var simulation = new Simulation(start.Spec, engine, start.State);
        simulation.Advance(steps);
        return simulation.Save();
    }
}
