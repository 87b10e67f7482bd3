using System.ComponentModel;
using System.Diagnostics;
using PercolationActors.Kernels.Devices;

namespace PercolationActors.Spirv;

/// <summary>Makes the Vulkan back end's SPIR-V from the C# shaders. Run it from the repository's root.</summary>
internal static class Compiler
{
    private const string Sources = "src/Kernels/Shaders/Shared", Binaries = "src/Kernels.Vulkan/Spirv";

    private static int Main(string[] args)
    {
        if (args is not ([] or ["--check"]) || !Directory.Exists(Sources))
            return Fail("Usage, from the repository's root: dotnet run --project tools/Spirv [-- --check]");
        try
        {
            var source = new ShaderSource(
                Directory.GetFiles(Sources, "*.cs").Order(StringComparer.Ordinal)
                    .Where(path => Path.GetFileName(path) != "ShaderDevice.cs")
                    .Select(path => (path, File.ReadAllText(path))));
            foreach (var pass in Enum.GetValues<Pass>())
            {
                string path = Path.Combine(Binaries, $"{pass}.spv");
                byte[] made = Compile(source.ToGlsl($"{pass}Shader"));
                if (args is [])
                    File.WriteAllBytes(path, made);
                else if (!made.SequenceEqual(File.ReadAllBytes(path)))
                    return Fail($"{path} is not what the shaders give. Make it again: dotnet run --project tools/Spirv");
            }

            return 0;
        }
        catch (NotSupportedException error)
        {
            return Fail(error.Message);
        }
        catch (Win32Exception)
        {
            return Fail("glslangValidator is not on the PATH. Install it (Debian: glslang-tools).");
        }
    }

    private static byte[] Compile(string glsl)
    {
        var folder = Directory.CreateTempSubdirectory("spirv-");
        string input = Path.Combine(folder.FullName, "shader.comp"), output = Path.Combine(folder.FullName, "shader.spv");
        File.WriteAllText(input, glsl);
        using var glslang = Process.Start("glslangValidator", ["-V", "--quiet", "-g0", "-o", output, input]);
        glslang.WaitForExit();
        byte[] spirv = glslang.ExitCode == 0
            ? File.ReadAllBytes(output)
            : throw new NotSupportedException($"glslang refuses {input}.");
        folder.Delete(recursive: true);
        return spirv;
    }

    private static int Fail(string message)
    {
        Console.Error.WriteLine(message);
        return 1;
    }
}
