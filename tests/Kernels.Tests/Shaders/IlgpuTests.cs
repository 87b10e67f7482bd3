using PercolationActors.Kernels.Cuda;
using PercolationActors.Kernels.Devices;
using PercolationActors.Kernels.Shaders;
using PercolationActors.Kernels.Tests.Conformance;

namespace PercolationActors.Kernels.Tests.Shaders;

public sealed class IlgpuTests
{
    [Fact]
    public async Task Simulations_share_the_emulator_from_several_threads_and_follow_the_CPU_engine()
    {
        await Task.WhenAll(EngineCheck.States.Select(start => Task.Run(() =>
        {
            var (spec, state) = start;
            var shape = ListShape.For(spec.System) with { Skin = 0.2f, Capacity = 1 };
            using var actual = new Simulation(spec, ShaderEngine.Factory(() => IlgpuBackend.Emulator.Open(0), shape), state);
            using var expected = Simulation.Resume(spec, new(), state);
            actual.Advance(15);
            expected.Advance(15);
            BeadState a = actual.Save(), b = expected.Save();
            Assert.All(Enumerable.Range(0, a.Vx.Length), i =>
            {
                Assert.InRange(a.Positions.Between(i, b.Positions, i).Length(), 0, 1e-4);
                Assert.Equal(b.Vy[i], a.Vy[i], 1e-3);
            });
            Thermo measured = actual.Measure(), wanted = expected.Measure();
            Assert.Equal(wanted.PotentialEnergy, measured.PotentialEnergy, 1e-4 * a.Vx.Length);
            Assert.Equal(wanted.Pressure, measured.Pressure, 1e-3);
        })));
    }

    // The emulator runs the C# itself, so only this tries what ILGPU's compiler makes of it.
    [Fact]
    public void The_PTX_passes_the_device_check_in_an_interpreter()
    {
        PtxProgram[] programs = [.. Enum.GetValues<Pass>().Select(pass => new PtxProgram(IlgpuBackend.CompileToPtx(pass, 7, 0)))];
        var engine = ShaderEngine.Factory(() => new PtxDevice(programs), new(Skin: 0.5f, Capacity: 2));
        var check = EngineCheck.Run(engine, Backends.FactoryOf(new()), measureSpeed: false, large: false);
        Assert.Null(check.Problem);
        Assert.InRange(check.ForceError, 0, 1e-5);
    }

    [Theory]
    [InlineData(Pass.Bin, "atom.exch")]
    [InlineData(Pass.Search, "cvt.rn.f32.s32")]
    [InlineData(Pass.Move, "sqrt.")]
    public void Every_shader_compiles_to_PTX_in_single_precision_with_no_calls(Pass pass, string instruction)
    {
        string ptx = IlgpuBackend.CompileToPtx(pass, 7, 0);
        Assert.Contains(".entry", ptx);
        Assert.Contains(instruction, ptx);
        Assert.DoesNotMatch(@"\.f64\s+%fd\d+,|\bcall\b|\.local", ptx);
    }
}
