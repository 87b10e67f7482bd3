namespace PercolationActors.Storage.Tables;

/// <summary>A finished point's rows. They are asked for only when a shard that holds them is written.</summary>
public interface IPointRows
{
    StatePoint Point { get; }

    /// <summary>Differs whenever the rows do.</summary>
    string Stamp { get; }

    PointResult Result();

    IEnumerable<SampleRow> Samples();

    IReadOnlyList<SizeShare> ClusterSizes();
}

/// <summary>
/// Keeps a folder's tables in step with the finished points. A point always lies in the same shard, so a reader never
/// sees it twice, and the files depend only on which points are finished, not on the order in which they came.
/// </summary>
public sealed class TableSet(ResultsFolder folder)
{
    private readonly TableShard points = new(folder, TableNames.Points, 0);
    private readonly TableShard thresholds = new(folder, TableNames.Thresholds, 0);
    private readonly TableShard pairs = new(folder, TableNames.Pairs, 0);
    private readonly TableShard profiles = new(folder, TableNames.Profiles, 0);
    private readonly TableShard structureFactors = new(folder, TableNames.StructureFactors, 0);
    private readonly TableShard[] samples = ShardsOf(folder, TableNames.Samples);
    private readonly TableShard[] clusterSizes = ShardsOf(folder, TableNames.ClusterSizes);

    /// <param name="line">The points that thresholds are found among, where they are not the finished ones.</param>
    public async Task PublishAsync(Campaign campaign, IReadOnlyList<IPointRows> finished, IReadOnlyList<PointResult>? line = null)
    {
        var provenance = new Provenance(campaign.Name, campaign.Text, campaign.Table?.Csv);
        string inputs = $"{TableShard.FormatVersion} {provenance}"
            + string.Concat(campaign.Fastas.Values.Order(StringComparer.Ordinal));
        string StampOf(IEnumerable<IPointRows> rows) =>
            ContentId.Of($"{inputs} {string.Join(' ', rows.Select(row => row.Point.Id + row.Stamp))}");
        async Task Update<TRow>(TableShard shard, string stamp, Columns<TRow> columns, Func<IEnumerable<TRow>> rows)
        {
            // So that a released table gains the columns that have come since.
            stamp = ContentId.Of($"{stamp} {string.Join(' ', columns.Names)}");
            if (!await shard.HoldsAsync(stamp))
                await shard.WriteAsync(columns, rows(), provenance, stamp);
        }

        // Details first, so that whoever finds a point's row also finds its samples.
        var byShard = finished.ToLookup(rows => Sharding.Of(rows.Point.Id));
        for (int i = 0; i < Sharding.Count; i++)
        {
            var held = byShard[i];
            if (i > 0 && !held.Any() && !samples[i].Exists && !clusterSizes[i].Exists)
                continue;
            string stamp = StampOf(held);
            await Update(samples[i], stamp, TableSchemas.Samples, () => held.SelectMany(rows => rows.Samples()));
            await Update(clusterSizes[i], stamp, TableSchemas.ClusterSizes,
                () => held.SelectMany(rows => rows.ClusterSizes().Select(share => (rows.Point, share))));
        }
        string all = StampOf(finished);
        var results = new Lazy<PointResult[]>(() => Method.Compare([.. finished.Select(rows => rows.Result())]));
        await Update(thresholds, all, TableSchemas.Thresholds(campaign), () => Thresholds.Find(campaign, line ?? results.Value));
        await Update(pairs, all, TableSchemas.Pairs(campaign), () => results.Value.SelectMany(PairRow.Of));
        await Update(profiles, all, PhaseColumns.Profiles,
            () => results.Value.SelectMany(result => result.Profiles.Select(bin => (result.Point, bin))));
        await Update(structureFactors, all, PhaseColumns.StructureFactors, () => results.Value.SelectMany(PhaseColumns.ModesOf));
        await Update(points, all, TableSchemas.Points(campaign), () => results.Value);
    }

    private static TableShard[] ShardsOf(ResultsFolder folder, string table) =>
        [.. Enumerable.Range(0, Sharding.Count).Select(index => new TableShard(folder, table, index))];
}
