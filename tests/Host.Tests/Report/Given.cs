using PercolationActors.Report;
using PercolationActors.Report.Reading;
using PercolationActors.Storage.Tables;

namespace PercolationActors.Host.Tests.Report;

/// <summary>Tables made up in a test. A row is one or more objects whose properties are its columns.</summary>
internal sealed class Given(string binding, params string[] keys)
{
    private readonly List<Dictionary<string, object?>> points = [], thresholds = [];

    public ResultSet ResultSet => new([.. Rows(points)], Rows(thresholds), keys.Select(key => new GivenKey(key, [])));

    /// <summary>As a reader sees it, with indices after an underscore.</summary>
    public static string Plain(Markup? text) => $"{text}".Replace('\u00A0', ' ');

    public Given Point(string method, params object[] columns)
    {
        points.Add(Row([new { point_id = $"{points.Count:x16}", method, status = "done", binding }, .. columns]));
        return this;
    }

    public Given Threshold(string method, string variable, params object[] columns)
    {
        thresholds.Add(Row([new { method, variable, criterion = "spanning", direction = "gel" }, .. columns]));
        return this;
    }

    private static Dictionary<string, object?> Row(object[] parts)
    {
        var row = new Dictionary<string, object?>();
        foreach (object part in parts)
        {
            foreach (var property in part.GetType().GetProperties())
                row[property.Name] = property.GetValue(part);
        }
        return row;
    }

    private static IEnumerable<StoredRow> Rows(List<Dictionary<string, object?>> rows)
    {
        string[] names = [.. rows.SelectMany(row => row.Keys).Distinct()];
        var columns = names.ToDictionary(name => name, Array (name) => rows.Select(row => row.GetValueOrDefault(name)).ToArray());
        return new TableBlock(names, columns, rows.Count).Rows;
    }
}
