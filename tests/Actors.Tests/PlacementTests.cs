using CsCheck;

namespace PercolationActors.Actors.Tests;

public sealed class PlacementTests
{
    private const double Long = 1e6;

    [Theory]
    [InlineData(0)]
    [InlineData(5)]
    public void Four_long_tasks_on_four_workers_of_four_cores_end_up_one_on_each(int secondsApart)
    {
        var cluster = new SimulatedCluster(tasks: 4, Long);
        for (int worker = 0; worker < 4; worker++)
        {
            cluster.Add(4, _ => Fate.Runs);
            cluster.Run(secondsApart);
        }

        cluster.Run(seconds: 5);

        Assert.All(cluster.Workers, worker => Assert.Single(worker.Held));
    }

    [Fact]
    public void A_short_task_is_not_worth_moving()
    {
        var cluster = new SimulatedCluster(tasks: 4, collect: 100);
        cluster.Add(4, _ => Fate.Runs);
        cluster.Add(4, _ => Fate.Runs);

        cluster.Run(seconds: 5);

        Assert.Equal([4, 0], cluster.Workers.Select(worker => worker.Held.Count));
    }

    [Fact]
    public void Moves_come_to_an_end_and_leave_no_task_waiting_beside_a_free_core() =>
        Gen.Select(Gen.Int[1, 8].Array[1, 5], Gen.Int[1, 20]).Check(drawn =>
        {
            var (cores, tasks) = drawn;
            var cluster = new SimulatedCluster(tasks, Long);
            Array.ForEach(cores, each => cluster.Add(each, _ => Fate.Runs));
            cluster.Run(seconds: 15);
            int moves = cluster.Workers.Sum(worker => worker.Moves);

            cluster.Run(seconds: 10);

            Assert.Equal(moves, cluster.Workers.Sum(worker => worker.Moves));
            Assert.Equal(Math.Min(tasks, cores.Sum()), cluster.Workers.Sum(worker => worker.Held.Count));
        }, cases: 200);
}
