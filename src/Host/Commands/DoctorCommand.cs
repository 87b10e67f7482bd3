using System.CommandLine;
using PercolationActors.Host.Display;
using PercolationActors.Kernels;
using PercolationActors.Model;
using Spectre.Console;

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
            var findings = new[] { Backend.Cpu, Backend.Cuda, Backend.DirectX }.SelectMany(Examine).ToList();
            terminal.Results().Write(Formats.Table(
                findings,
                ("--backend", finding => Names.Of(finding.Backend)),
                ("--device", finding => $"{finding.Device?.Index}"),
                ("name", finding => finding.Device?.Name),
                ("force error", finding => $"{finding.Check?.ForceError:0.0e0}"),
                ("speed", finding => finding.Check is { Problem: null } check ? Formats.Speed(check.BeadStepsPerSecond) : ""),
                ("verdict", finding => finding.Verdict)));
            return findings.Any(finding => finding.Check?.Problem is not null) ? ExitCode.Failed : ExitCode.Done;
        });
        return command;
    }

    private static IEnumerable<Finding> Examine(Backend backend)
    {
        var report = Backends.Survey(backend);
        if (report.Devices.Count == 0)
            yield return new Finding(backend, null, null, $"absent: {report.WhyAbsent}");
        foreach (var device in report.Devices)
        {
            var check = Backends.Check(new EngineChoice(backend, device.Index), measureSpeed: true);
            yield return new Finding(backend, device, check, check.Problem is null ? "ok" : $"FAILED: {check.Problem}");
        }
    }

    private sealed record Finding(Backend Backend, DeviceInfo? Device, DeviceCheck? Check, string Verdict);
}
