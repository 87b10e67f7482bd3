using CsCheck;

namespace PercolationActors.Actors.Tests;

public sealed class BlameTests
{
    [Fact]
    public void Faulty_workers_fail_no_good_task_and_bad_tasks_dismiss_no_good_worker() => Gen.Select(
        Gen.Select(Gen.Bool, Gen.Int[1, 4]).Array[0, 4], Gen.Int[1, 4], Gen.Bool.Array[4], Gen.Int[0, 10]).Check(drawn =>
    {
        var (others, cores, areBad, late) = drawn;
        var cluster = new SimulatedCluster(tasks: 16);
        string[] bad = [.. cluster.Tasks.Zip(areBad).Where(task => task.Item2).Select(task => task.Item1.Id).Order()];
        Fate Healthy(string task) => bad.Contains(task) ? Fate.Crashes : Fate.Finishes;
        var healthy =
            others.Select(other => (other.Item1, Worker: cluster.Add(other.Item2, other.Item1 ? _ => Fate.Crashes : Healthy)))
            .ToList().FindAll(each => !each.Item1).ConvertAll(each => each.Worker);
        cluster.Run(late);
        healthy.Add(cluster.Add(cores, Healthy));

        cluster.Run(seconds: 900);

        Assert.Equal(bad, cluster.Failed.Order());
        Assert.Equal(16 - bad.Length, cluster.Finished.Count);
        Assert.All(healthy, worker => Assert.Null(worker.Dismissal));
    }, cases: 300);

    [Fact]
    public void A_worker_that_fails_what_another_finishes_is_dismissed_with_the_reason()
    {
        var cluster = new SimulatedCluster(tasks: 12);
        var faulty = cluster.Add(1, _ => Fate.Crashes);
        cluster.Add(1, _ => Fate.Finishes);

        cluster.Run(seconds: 15);

        Assert.Equal((12, "it fails tasks that other workers run, with: Crashes"), (cluster.Finished.Count, faulty.Dismissal));
        Assert.Equal(faulty.Name, Assert.Single(cluster.Schedule.Dismissed).Report.Name);
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(0, 16)]
    [InlineData(3, 1)]
    public void A_lone_faulty_worker_burns_nothing_and_goes_in_the_end(int finishedFirst, int cores)
    {
        var cluster = new SimulatedCluster(tasks: 12);
        var faulty = cluster.Add(cores, _ => cluster.Finished.Count < finishedFirst ? Fate.Finishes : Fate.Crashes);

        cluster.Run(seconds: 400);

        Assert.Empty(cluster.Failed);
        Assert.Contains("times in a row", faulty.Dismissal, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void Where_every_task_blows_up_the_tasks_are_blamed(int workers)
    {
        var cluster = new SimulatedCluster(tasks: 12);
        var all = Enumerable.Range(0, workers).Select(_ => cluster.Add(2, _ => Fate.BlowsUp)).ToList();

        cluster.Run(seconds: 20);

        Assert.Equal(12, cluster.Failed.Count);
        Assert.All(all, worker => Assert.Null(worker.Dismissal));
    }

    [Fact]
    public void A_worker_on_which_everything_blows_up_fails_no_task_that_another_can_run()
    {
        var cluster = new SimulatedCluster(tasks: 12);
        var faulty = cluster.Add(4, _ => Fate.BlowsUp);
        cluster.Add(1, _ => Fate.Finishes);

        cluster.Run(seconds: 20);

        Assert.Equal((12, true), (cluster.Finished.Count, faulty.Dismissal is not null));
    }

    [Theory]
    [InlineData(1, true)]
    [InlineData(16, true)]
    [InlineData(1, false)]
    [InlineData(16, false)]
    public void Many_bad_tasks_at_either_end_of_the_queue_dismiss_no_good_worker(int cores, bool first)
    {
        var cluster = new SimulatedCluster(tasks: 60);
        string[] queue = [.. cluster.Schedule.Queue.Select(task => task.Work.Id)], bad = first ? queue[..35] : queue[^12..];
        Fate Healthy(string task) => bad.Contains(task) ? Fate.Crashes : Fate.Finishes;
        SimulatedCluster.Worker[] workers = [cluster.Add(cores, Healthy), cluster.Add(cores, Healthy)];

        cluster.Run(seconds: 900);

        Assert.All(workers, worker => Assert.Null(worker.Dismissal));
        Assert.Equal((60 - bad.Length, bad.Length), (cluster.Finished.Count, cluster.Failed.Count));
    }

    [Fact]
    public void Where_nothing_shows_who_is_at_fault_the_run_gives_up_and_fails_no_task()
    {
        var cluster = new SimulatedCluster(tasks: 1);
        cluster.Add(4, _ => Fate.Crashes);
        cluster.Add(4, _ => Fate.Crashes);

        cluster.Run(seconds: 3000);
        Assert.Null(cluster.ReasonToGiveUp);
        cluster.Run(seconds: 1200);

        Assert.EndsWith("Crashes", cluster.ReasonToGiveUp, StringComparison.Ordinal);
        Assert.Empty(cluster.Failed);
    }

    [Fact]
    public void Two_workers_with_one_faulty_driver_do_not_confirm_each_other_beside_a_proven_one()
    {
        var cluster = new SimulatedCluster(tasks: 12);
        cluster.Add(1, _ => Fate.Finishes);
        cluster.Run(seconds: 2);
        cluster.Add(2, _ => Fate.BlowsUp);
        cluster.Add(2, _ => Fate.BlowsUp);

        cluster.Run(seconds: 30);

        Assert.Equal(12, cluster.Finished.Count);
    }

    [Fact]
    public void A_worker_that_blows_up_at_random_steps_goes_in_the_end()
    {
        var cluster = new SimulatedCluster(tasks: 4);
        var faulty = cluster.Add(2, _ => Fate.BlowsUpAtRandom);

        cluster.Run(seconds: 400);

        Assert.Equal((0, true), (cluster.Failed.Count, faulty.Dismissal is not null));
    }

    [Fact]
    public void A_checkpoint_before_a_blow_up_does_not_dismiss_the_worker_that_met_it()
    {
        var cluster = new SimulatedCluster(tasks: 2);
        var fast = cluster.Add(2, _ => Fate.BlowsUp);
        cluster.Run(seconds: 1);
        var slow = cluster.Add(2, _ => Fate.Runs);
        cluster.Schedule.Answer(new(slow.Name, slow.Name, 0, 2, 0, long.MaxValue, []), Scheduling.Phase.Running, TimeSpan.Zero);
        cluster.Run(seconds: 2);
        Assert.Equal(2, slow.Held.Count);

        foreach (var attempt in cluster.Schedule.Attempts)
        {
            cluster.Schedule.Advance(attempt, progress: 0.1, 0);
            cluster.Schedule.Saved(attempt);
        }

        cluster.Run(seconds: 2);
        Assert.Null(fast.Dismissal);
    }

    [Fact]
    public void A_task_that_kills_its_workers_is_set_aside_and_those_beside_it_are_not()
    {
        var cluster = new SimulatedCluster(tasks: 4);
        string killer = cluster.Tasks[2].Id;
        bool Spared(SimulatedCluster.Worker worker) => worker.Held.All(lease => lease.TaskId != killer);

        for (int replaced = 0; replaced < 10 && !cluster.Schedule.IsEmpty; replaced++)
        {
            cluster.Add(4, _ => Spared(cluster.Workers[^1]) ? Fate.Finishes : Fate.KillsWorker);
            cluster.Run(seconds: 30);
        }

        Assert.Equal([killer], cluster.Failed);
        Assert.Equal((3, 4), (cluster.Finished.Count, cluster.Workers.Count(worker => !worker.IsAlive)));
    }

    [Fact]
    public void Tasks_that_save_their_progress_outlive_any_number_of_time_limits()
    {
        var cluster = new SimulatedCluster(tasks: 4);

        for (int job = 1; job <= 10; job++)
        {
            var worker = cluster.Add(4, _ => Fate.Runs);
            cluster.Run(seconds: 2);
            Assert.Equal(4, worker.Held.Count);
            foreach (var attempt in cluster.Schedule.Attempts)
            {
                cluster.Schedule.Advance(attempt, progress: job / 20.0, 0);
                cluster.Schedule.Saved(attempt);
            }
            worker.IsAlive = false;
            cluster.Run(seconds: 25);
        }

        Assert.Empty(cluster.Failed);
    }
}
