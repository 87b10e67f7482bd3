using PercolationActors.Storage.Tables;

namespace PercolationActors.Storage.Tests.Tables;

public sealed class CsvExportTests
{
    [Theory]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("@cmd", "'@cmd")]
    [InlineData("a=b", "a=b")]
    [InlineData(-0.1, "-0.1")]
    [InlineData(false, "false")]
    [InlineData(null, "")]
    public void Text_stays_text_and_numbers_stay_numbers(object? value, string cell) => Assert.Equal(cell, CsvExport.Cell(value));
}
