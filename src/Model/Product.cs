namespace PercolationActors.Model;

public static class Product
{
    /// <summary>The program's version, such as 0.2.0.</summary>
    public static string Version { get; } = typeof(Product).Assembly.GetName().Version!.ToString(3);
}
