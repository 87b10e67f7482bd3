using System.CommandLine;
using System.Runtime.InteropServices;
using PercolationActors.Host.Display;
using PercolationActors.Kernels;

namespace PercolationActors.Host.Commands;

internal static class DoctorCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new ExampleCommand(
            "doctor", "List the back ends and devices, check their forces against the CPU engine, and time them.", "doctor");
        command.SetAction(_ =>
        {
            terminal.Output.WriteLine($"percolate {Product.Version}, {RuntimeInformation.OSDescription}, "
                + $"{RuntimeInformation.RuntimeIdentifier}, {Environment.ProcessorCount} core(s)");
            var diagnoses = new List<Diagnosis>();
            // Plain lines, each printed before the next driver is tried, so that they can be pasted even after a crash.
            foreach (var diagnosis in new[] { Backend.Cpu, Backend.Vulkan, Backend.Cuda, Backend.DirectX }.SelectMany(Examine))
            {
                diagnoses.Add(diagnosis);
                terminal.Output.WriteLine(Printing.Plain(
                    $"\n{Names.Of(diagnosis.Backend)} {diagnosis.Device?.Index}  {diagnosis.Device?.Name}").TrimEnd());
                terminal.Output.WriteLine($"  {Figures(diagnosis, diagnoses[0].Check!.BeadStepsPerSecond)}{diagnosis.Verdict}");
            }

            return diagnoses.Any(diagnosis => diagnosis.Check?.Problem is not null) ? ExitCode.Failed : ExitCode.Done;
        });
        return command;
    }

    private static string Figures(Diagnosis diagnosis, double onCpu) => diagnosis.Check is not { Problem: null } check ? ""
        : $"force error {check.ForceError:0.0e0}, "
            + (diagnosis.Backend == Backend.Cpu
                ? "one core at "
                : $"{Wording.Number(check.BeadStepsPerSecond / onCpu)} times one core at ")
            + $"{Printing.Speed(check.BeadStepsPerSecond)}  ";

    private static IEnumerable<Diagnosis> Examine(Backend backend)
    {
        var report = Backends.Survey(backend);
        if (report.Devices.Count == 0)
            yield return new Diagnosis(backend, null, null, $"absent: {report.WhyAbsent}");
        foreach (var device in report.Devices)
        {
            var check = Backends.Check(new EngineChoice(backend, device.Index), measureSpeed: true);
            yield return new Diagnosis(backend, device, check, check.Problem is null ? "ok" : $"FAILED: {check.Problem}");
        }
    }

    private sealed record Diagnosis(Backend Backend, DeviceInfo? Device, DeviceCheck? Check, string Verdict);
}
