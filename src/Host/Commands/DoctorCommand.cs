using System.CommandLine;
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
            terminal.Output.WriteLine($"percolate {Product.Version}");
            var diagnoses = new[] { Backend.Cpu, Backend.Cuda, Backend.DirectX }.SelectMany(Examine).ToList();
            terminal.Results().Write(Printing.Table(
                diagnoses,
                ("--backend", diagnosis => Names.Of(diagnosis.Backend)),
                ("--device", diagnosis => $"{diagnosis.Device?.Index}"),
                ("name", diagnosis => diagnosis.Device?.Name),
                ("force error", diagnosis => $"{diagnosis.Check?.ForceError:0.0e0}"),
                ("speed", diagnosis => diagnosis.Check is { Problem: null } check ? Printing.Speed(check.BeadStepsPerSecond)
                    : ""),
                ("verdict", diagnosis => diagnosis.Verdict)));
            return diagnoses.Any(diagnosis => diagnosis.Check?.Problem is not null) ? ExitCode.Failed : ExitCode.Done;
        });
        return command;
    }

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
