using PercolationActors.Formats;

namespace PercolationActors.Storage.Tests.State;

public sealed class FolderLockTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task A_run_on_another_machine_keeps_the_folder_while_its_claim_changes()
    {
        void Beat(int beats) => Claim($$"""{"host":"node17","process_id":1,"shared":false,"beats":{{beats}}}""");
        Beat(0);

        var locking = Task.Run(() => new ResultsFolder(scratch.Root).Lock(), TestContext.Current.CancellationToken);
        for (int beats =
            1; await Task.WhenAny(locking, Task.Delay(20, TestContext.Current.CancellationToken)) != locking; beats++)
            Beat(beats);

        Assert.Contains("on node17", (await Assert.ThrowsAsync<InputException>(() => locking)).Message, StringComparison.Ordinal);
        Assert.Single(Directory.GetFiles(scratch.PathOf("state"), "claim-*"));
    }

    [Theory]
    [InlineData("""{"host":"node17","process_id":1,"shared":false,"beats":7}""")]
    [InlineData("")]
    public void A_claim_of_long_ago_is_removed_and_so_is_the_run_s_own_at_its_end(string text)
    {
        File.SetLastWriteTimeUtc(Claim(text), DateTime.UtcNow.AddDays(-1));

        new ResultsFolder(scratch.Root).Lock().Dispose();

        Assert.Empty(Directory.GetFiles(scratch.PathOf("state"), "claim-*"));
    }

    [Fact]
    public void A_run_whose_claim_is_taken_may_no_longer_write()
    {
        using var held = new ResultsFolder(scratch.Root).Lock();
        held.Require();

        File.Delete(Assert.Single(Directory.GetFiles(scratch.PathOf("state"), "claim-*")));

        Assert.True(SpinWait.SpinUntil(() => Record.Exception(held.Require) is InputException, TimeSpan.FromMinutes(1)));
    }

    [Fact]
    public void Of_writers_that_race_to_make_a_file_all_read_the_same()
    {
        for (int race = 0; race < 100; race++)
        {
            string path = scratch.PathOf($"{race}");
            using var start = new Barrier(4);
            byte[] seen = new byte[4];
            var writers = Enumerable.Range(0, 4).Select(i => new Thread(() =>
            {
                using var file = new AtomicFile(path);
                file.Stream.WriteByte((byte)i);
                file.Stream.Flush(flushToDisk: true);
                start.SignalAndWait();
                file.CommitIfAbsent();
                seen[i] = File.ReadAllBytes(path)[0];
            })).ToList();

            writers.ForEach(writer => writer.Start());
            writers.ForEach(writer => writer.Join());

            Assert.Single(seen.Distinct());
        }
    }

    private string Claim(string text)
    {
        Directory.CreateDirectory(scratch.PathOf("state"));
        return scratch.Write("state/claim-other.json", text);
    }
}
