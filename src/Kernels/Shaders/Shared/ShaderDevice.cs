using PercolationActors.Kernels.Devices;

namespace PercolationActors.Kernels.Shaders;

/// <summary>A buffer of any element, as the host sees it.</summary>
internal interface IWords : IDisposable
{
    void Write(ReadOnlySpan<int> words);

    void Read(int start, Span<int> words);
}

/// <summary>
/// Binds buffers to shaders. Every back end compiles this folder for itself, and adds: the aliases <c>PositionBuffer</c>,
/// <c>FloatBuffer</c> and <c>IntBuffer</c>; <c>Maths</c>; each shader's entry point; <c>DeviceBuffer&lt;T&gt;</c>, an
/// <see cref="IWords"/> with a <c>View</c> of the aliased type; and, to this class, <c>Create&lt;T&gt;(length)</c>,
/// <c>Queue(shader, items)</c> and the partial methods that it needs.
/// </summary>
internal sealed partial class ShaderDevice : IShaderDevice
{
    private readonly IWords?[] buffers = new IWords?[Enum.GetValues<Store>().Length];

    private PositionBuffer Positions => ((DeviceBuffer<TaggedPosition>)Buffer(Store.Positions)).View;

    public void Allocate(Store store, int words)
    {
        buffers[(int)store]?.Dispose();
        buffers[(int)store] = null;
        buffers[(int)store] = store switch
        {
            Store.Positions => Create<TaggedPosition>(words / 4),
            Store.Velocities or Store.Knots or Store.Pairs => Create<float>(words),
            _ => Create<int>(words),
        };
    }

    public void Write(Store store, ReadOnlySpan<int> words) => Buffer(store).Write(words);

    public void Read(Store store, int start, Span<int> words)
    {
        Finish();
        Buffer(store).Read(start, words);
    }

    public void Launch(Pass pass, int items, in Settings settings)
    {
        IntBuffer cells = Ints(Store.Cells), neighbours = Ints(Store.Neighbours), signals = Ints(Store.Signals);
        IntBuffer links = Ints(Store.Links), measurements = Ints(Store.Measurements);
        if (pass == Pass.Bin)
        {
            Queue(new BinShader(Positions, cells, signals, settings), items);
        }
        else if (pass == Pass.Search)
        {
            Queue(new SearchShader(Positions, cells, neighbours, signals, Floats(Store.Pairs), settings), items);
        }
        else
        {
            FloatBuffer velocities = Floats(Store.Velocities), knots = Floats(Store.Knots), pairs = Floats(Store.Pairs);
            IntBuffer partners = Ints(Store.Partners);
            Queue(
                new MoveShader(
                    Positions, velocities, cells, neighbours, links, signals, measurements, partners, knots, pairs, settings),
                items);
        }
    }

    public void Dispose()
    {
        Abandon();
        foreach (var buffer in buffers)
            buffer?.Dispose();
        Array.Clear(buffers);
        Close();
    }

    /// <summary>Runs all that is queued, and waits for it.</summary>
    partial void Finish();

    /// <summary>Before the buffers are freed: lets go of queued work. It must not throw, even if the device is lost.</summary>
    partial void Abandon();

    /// <summary>After the buffers are freed. It may be called again.</summary>
    partial void Close();

    private IWords Buffer(Store store) => buffers[(int)store] ?? throw new ObjectDisposedException(nameof(ShaderDevice));

    private IntBuffer Ints(Store store) => ((DeviceBuffer<int>)Buffer(store)).View;

    private FloatBuffer Floats(Store store) => ((DeviceBuffer<float>)Buffer(store)).View;
}
