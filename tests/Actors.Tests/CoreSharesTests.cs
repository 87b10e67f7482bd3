using PercolationActors.Scheduling;

namespace PercolationActors.Actors.Tests;

public sealed class CoreSharesTests
{
    [Fact]
    public void Spare_cores_even_out_the_finishing_times() =>
        Assert.Equal([48, 16], CoreShares.Divide(64, [(300, 64), (100, 64)]));

    [Fact]
    public void A_small_system_gets_no_more_than_it_can_use() =>
        Assert.Equal([1, 2, 5], CoreShares.Divide(8, [(900, 1), (900, 2), (1, 64)]));

    [Fact]
    public void With_every_core_busy_each_task_has_one() => Assert.Equal([1, 1], CoreShares.Divide(2, [(300, 64), (100, 64)]));
}
