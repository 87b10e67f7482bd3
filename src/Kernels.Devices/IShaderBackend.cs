namespace PercolationActors.Kernels.Devices;

/// <summary>A device that a back end has found.</summary>
public sealed record Adapter(string Name, long? MemoryBytes);

/// <summary>A way to run the shaders. Any thread may use it.</summary>
public interface IShaderBackend
{
    /// <summary>At least one, in an order that stays the same while the process runs.</summary>
    /// <exception cref="NotSupportedException">There is none. The message is a sentence that says why.</exception>
    IReadOnlyList<Adapter> Find();

    /// <param name="index">A place in <see cref="Find"/>.</param>
    IShaderDevice Open(int index);
}
