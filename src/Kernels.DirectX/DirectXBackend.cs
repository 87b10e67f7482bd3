using System.ComponentModel;
using ComputeSharp;
using PercolationActors.Kernels.Devices;

namespace PercolationActors.Kernels.DirectX;

/// <summary>The adapters with shader model 6.0, in Windows' order for high performance, and then WARP.</summary>
public sealed class DirectXBackend : IShaderBackend
{
    // Listed once: a list made during a reset would lack the card, and hand its number to the next one or to WARP.
    private static readonly Lazy<Card[]> Cards = new(List);

    public static IShaderBackend Instance { get; } = new DirectXBackend();

    public IReadOnlyList<Adapter> Find() => Cards.Value.Length > 0
        ? [.. Cards.Value.Select(card => card.Adapter)]
        : throw new NotSupportedException("Windows shows no Direct3D 12 device with shader model 6.0.");

    public IShaderDevice Open(int index) => Cards.Value[index].Open();

    /// <summary>Where Direct3D 12 is only partly there, as under Wine, the listing fails on the way.</summary>
    private static Card[] List()
    {
        var cards = new List<Card>();
        try
        {
            foreach (var found in GraphicsDevice.EnumerateDevices())
            {
                using (found)
                    cards.Add(new Card(found));
            }
        }
        catch (Exception error)
            when (error is Win32Exception or NotSupportedException or TypeLoadException or TypeInitializationException)
        {
            // Those that came before it work.
        }

        return [.. cards];
    }
}
