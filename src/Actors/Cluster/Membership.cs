using System.Diagnostics;
using Akka.Actor;
using PercolationActors.Actors.Journals;

namespace PercolationActors.Actors.Cluster;

/// <summary>
/// Keeps the coordinators' cluster in line with the lease: join whoever holds it, and down whoever has let it lapse, so that
/// the singleton moves. Two halves of a split cluster may each start a singleton, but only one gets the lease.
/// </summary>
internal sealed class Membership(Akka.Cluster.Cluster cluster, ActorSystems systems, PostgresLease? lease)
{
    private static readonly TimeSpan LookEvery = TimeSpan.FromSeconds(0.5);

    /// <exception cref="TermEndedException">This cluster is the wrong one to be in.</exception>
    public async Task WatchAsync(CancellationToken over)
    {
        if (lease is null)
        {
            cluster.Join(cluster.SelfAddress);
            await Task.Delay(Timeout.Infinite, over);
            return;
        }
        LeaseHolder? first;
        while ((first = await lease.ReadAsync(over)) is null)
            await Task.Delay(LookEvery, over);
        cluster.Join(first is { IsLive: true } ? AddressOf(first) ?? cluster.SelfAddress : cluster.SelfAddress);

        var amiss = Stopwatch.StartNew();
        while (!cluster.IsTerminated && amiss.Elapsed < 2 * systems.LeaseDuration)
        {
            await Task.Delay(LookEvery, over);
            var holder = lease.IsHeld ? null : await lease.ReadAsync(over);
            var address = holder is null ? null : AddressOf(holder);
            var members = cluster.State.Members.Select(member => member.Address).ToList();
            if (lease.IsHeld || holder is { IsLive: false })
            {
                var lapsed = cluster.State.Unreachable.Select(member => member.Address).Append(address).OfType<Address>();
                foreach (var gone in lapsed.Intersect(members).Where(other => other != cluster.SelfAddress))
                    cluster.Down(gone);
            }
            bool stillJoining = members.Count == 0 && first.IsLive && AddressOf(first) is { } seed && seed != cluster.SelfAddress;
            if (stillJoining && holder is { IsLive: false })
                break;
            // With the database away nothing can be judged; and a holder without an address has no cluster to join.
            if (holder is null || holder.IsLive && (address is null || members.Contains(address)))
                amiss.Restart();
        }
        throw new TermEndedException("This coordinator is not in the cluster that holds the campaign.");
    }

    private Address? AddressOf(LeaseHolder holder) =>
        holder.Address is null ? null : systems.AddressOf(Endpoint.Parse(holder.Address));
}
