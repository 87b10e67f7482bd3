using PercolationActors.Spirv;

namespace PercolationActors.Kernels.Tests.Shaders;

public sealed class TranslatorTests
{
    [Theory]
    [InlineData("while (item > 0) item++;", "WhileStatement")]
    [InlineData("cells[0] = item % 3;", "ModuloExpression")]
    [InlineData("cells[0] = (int)(item * 0.5);", "item * 0.5")]
    [InlineData("long wide = item;", "long")]
    [InlineData("cells[0] = System.Math.Abs(item);", "InvocationExpression")]
    [InlineData("cells[0] = cells.Length;", "cells.Length")]
    public void What_it_does_not_know_is_refused_with_its_line(string statement, string expected)
    {
        string text = $$"""
            namespace PercolationActors.Kernels.Shaders;
            internal struct TaggedPosition { public int X; }
            internal readonly partial struct BinShader(IntBuffer cells)
            {
                public void Run(int item)
                {
                    {{statement}}
                }
            }
            """;

        string message =
            Assert.Throws<NotSupportedException>(() => new ShaderSource([("a.cs", text)]).ToGlsl("BinShader")).Message;

        Assert.StartsWith("a.cs:7: ", message, StringComparison.Ordinal);
        Assert.Contains(expected, message, StringComparison.Ordinal);
    }
}
