namespace PercolationActors.Model.Tests.Networks;

/// <summary>Random cases that are the same in every run.</summary>
internal static class Cases
{
    public static void ForSeeds(int count, Action<Random> check) =>
        Assert.All(Enumerable.Range(0, count), seed => check(new Random(seed)));
}
