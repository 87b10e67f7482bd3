using PercolationActors.Kernels.Shaders;
using PercolationActors.Kernels.Tests.Conformance;
using PercolationActors.Kernels.Tests.Shaders;

namespace PercolationActors.Kernels.Tests;

public sealed class BackendsTests
{
    [Fact]
    public void Each_back_end_has_devices_or_a_reason() => Assert.All(Enum.GetValues<Backend>(), backend =>
    {
        var report = Backends.Survey(backend);
        Assert.Equal(report.Devices.Count == 0, report.WhyAbsent is not null);
        Assert.All([-1, report.Devices.Count], index => Assert.Contains(
            report.WhyAbsent ?? $"no device {index}. Use --device 0",
            Assert.Throws<InputException>(() => Backends.Require(new(backend, index))).Message));
        Assert.All(report.Devices, device => Assert.Equal(device, Backends.Require(new(backend, device.Index))));
    });

    [Theory]
    [InlineData(Backend.Cpu, false)]
    [InlineData(Backend.Arrays, true)]
    public void A_sound_device_passes_its_check(Backend backend, bool measureSpeed)
    {
        var check = Backends.Check(new(backend), measureSpeed);
        Assert.Null(check.Problem);
        Assert.InRange(check.ForceError, 0, 1e-5);
        Assert.Equal(measureSpeed, check.BeadStepsPerSecond > 0);
    }

    [Fact]
    public void The_check_has_bound_stickers_in_both_models() => Assert.All(
        [EngineCheck.States[1], EngineCheck.States[^1]],
        bound => Assert.InRange(new PlainForceField(bound.Spec.System, bound.State.Positions).Bound, 3, 100));

    [Theory]
    [InlineData("well", "forces")]
    [InlineData("bending", "forces")]
    [InlineData("soft core", "forces")]
    [InlineData("noise", "positions")]
    [InlineData("stale lists", "")]
    [InlineData("lost", "It failed: The device was removed.")]
    public void The_check_catches_a_faulty_device(string fault, string problem)
    {
        var faulty = ShaderEngine.Factory(() => new WatchedDevice(s => fault switch
        {
            "well" => s with { WellRange2 = 0 },
            "bending" => s with { Stiffness = 1.01f * s.Stiffness },
            "soft core" => s with { SoftCore2 = 0.99f * s.SoftCore2 },
            "noise" => s with { Key1 = 0 },
            "stale lists" => s with { MaxDisplacement2 = 100 },
            _ => throw new IOException("The device was removed."),
        }));
        string? found = EngineCheck.Run(faulty, Backends.FactoryOf(new()), measureSpeed: false, large: false).Problem;
        Assert.NotNull(found);
        Assert.Contains(problem, found);
    }
}
