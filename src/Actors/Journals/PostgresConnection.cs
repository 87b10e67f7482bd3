using System.Text.RegularExpressions;
using Npgsql;

namespace PercolationActors.Actors.Journals;

/// <summary>Reads a URL, Npgsql's <c>Host=…;Database=…</c> or libpq's <c>host=… dbname=…</c>.</summary>
internal static partial class PostgresConnection
{
    /// <exception cref="InputException">It never repeats the text, which may hold a password.</exception>
    public static NpgsqlConnectionStringBuilder Parse(string text)
    {
        // A pooled connection does not outlive a restart of the database, and we make few.
        var builder = new NpgsqlConnectionStringBuilder
        {
            Pooling = false,
            Timeout = 5,
            GssEncryptionMode = GssEncryptionMode.Disable,
        };
        try
        {
            Fill(builder, text);
        }
        catch (Exception error) when (error is ArgumentException or FormatException or OverflowException)
        {
            builder.Host = null;
        }
        // A missing separator or escape puts the password in a field that errors repeat.
        if (string.IsNullOrEmpty(builder.Host) || $"{builder.Host}{builder.Username}{builder.Database}".Contains('=')
            || builder.Database?.Contains('@') == true)
        {
            throw new InputException(
                "--journal: not a PostgreSQL connection that can be read. Write postgresql://USER:PASSWORD@HOST:PORT/DATABASE "
                    + "(with %-escapes in the password) or Host=…;Username=…;Password=…;Database=…. "
                    + "A SQLite path cannot contain '='.");
        }
        return builder;
    }

    private static void Fill(NpgsqlConnectionStringBuilder builder, string text)
    {
        if (text.StartsWith("postgres://", StringComparison.OrdinalIgnoreCase)
            || text.StartsWith("postgresql://", StringComparison.OrdinalIgnoreCase))
        {
            FillFromUrl(builder, new Uri(text));
        }
        else if (LibpqPairs().Match(text) is { Success: true, Groups: var pairs })
        {
            foreach (var (key, value) in pairs["key"].Captures.Zip(pairs["value"].Captures))
                SetLibpq(builder, key.Value, LibpqEscape().Replace(value.Value, "$1"));
        }
        else
        {
            foreach (var (key, value) in new NpgsqlConnectionStringBuilder(text))
                builder[key] = value;
        }
    }

    private static void FillFromUrl(NpgsqlConnectionStringBuilder builder, Uri url)
    {
        string[] user = url.UserInfo.Split(':', 2);
        (builder.Host, builder.Port) = (url.Host.Trim('[', ']'), url.Port > 0 ? url.Port : NpgsqlConnection.DefaultPort);
        builder.Database = url.AbsolutePath.Length > 1 ? Uri.UnescapeDataString(url.AbsolutePath[1..]) : null;
        builder.Username = user[0].Length > 0 ? Uri.UnescapeDataString(user[0]) : null;
        builder.Password = user.Length > 1 ? Uri.UnescapeDataString(user[1]) : null;
        foreach (string parameter in url.Query.TrimStart('?').Split('&', StringSplitOptions.RemoveEmptyEntries))
        {
            string[] pair = parameter.Split('=', 2);
            SetLibpq(builder, pair[0], Uri.UnescapeDataString(pair.ElementAtOrDefault(1) ?? ""));
        }
    }

    private static void SetLibpq(NpgsqlConnectionStringBuilder builder, string key, string value)
    {
        string name = key switch
        {
            "dbname" => "Database",
            "user" => "Username",
            "connect_timeout" => "Timeout",
            "sslrootcert" => "Root Certificate",
            _ => key,
        };
        builder[name] = key == "sslmode" ? value.Replace("-", "", StringComparison.Ordinal) : value;
    }

    // A semicolon outside quotes marks Npgsql's form.
    [GeneratedRegex(@"^\s*(?>(?<key>\w+)\s*=\s*(?:'(?<value>(?:\\.|[^'\\])*)'|(?<value>(?:\\.|[^\s;\\])+))(?:\s+|$))+$")]
    private static partial Regex LibpqPairs();

    [GeneratedRegex(@"\\(.)")]
    private static partial Regex LibpqEscape();
}
