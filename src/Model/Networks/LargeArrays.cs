namespace PercolationActors.Model.Networks;

/// <summary>The first write to a gigabyte can take seconds, so it must be possible to stop it.</summary>
internal static class LargeArrays
{
    private const int Stretch = 1 << 16;

    /// <summary>Zeros, as from <c>new</c>.</summary>
    public static T[] New<T>(long length, CancellationToken cancel) where T : struct
    {
        var array = GC.AllocateUninitializedArray<T>(checked((int)length));
        array.Fill(default, cancel);
        return array;
    }

    public static void Fill<T>(this T[] array, T value, CancellationToken cancel)
    {
        for (int start = 0; start < array.Length; start += Stretch)
        {
            cancel.ThrowIfCancellationRequested();
            array.AsSpan(start, Math.Min(Stretch, array.Length - start)).Fill(value);
        }
    }
}
