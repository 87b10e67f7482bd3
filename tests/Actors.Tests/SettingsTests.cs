using CsCheck;
using Npgsql;
using PercolationActors.Actors.Journals;

namespace PercolationActors.Actors.Tests;

public sealed class SettingsTests
{
    [Fact]
    public void The_three_connection_syntaxes_carry_any_password() =>
        Gen.String[Gen.Char["ab \\'\";=@:/%#$+é{}"], 1, 12].Check(password =>
        {
            string doubled = password.Replace("\"", "\"\"", StringComparison.Ordinal);
            string escaped = password
                .Replace(@"\", @"\\", StringComparison.Ordinal).Replace("'", @"\'", StringComparison.Ordinal);
            string[] spellings =
            [
                $"postgresql://me:{Uri.EscapeDataString(password)}@db:6543/gel?sslmode=verify-full",
                $"Host=db;Port=6543;Username=me;Database=gel;SSL Mode=VerifyFull;Password=\"{doubled}\"",
                $"host=db port=6543 user=me dbname=gel sslmode=verify-full password='{escaped}'",
            ];
            foreach (string text in spellings)
            {
                // As Akka's journal gets it, after a trip through HOCON.
                var hocon = new PostgresJournal(text, TimeSpan.Zero).Settings;
                var read = new NpgsqlConnectionStringBuilder(hocon.GetString("akka.persistence.journal.sql.connection-string"));
                Assert.Equal(
                    ("db", 6543, "me", "gel", password, SslMode.VerifyFull),
                    (read.Host, read.Port, read.Username, read.Database, read.Password, read.SslMode));
            }
        });

    [Theory]
    [InlineData("postgresql://me:hunter2@db:port/gel")]
    [InlineData("mysql://me:hunter2@db/gel")]
    [InlineData("Host=db;hunter2=1")]
    [InlineData("host=db password=my hunter2")]
    [InlineData("host=db port=hunter2")]
    [InlineData("password=hunter2")]
    [InlineData("Host=db;Username=me Password=hunter2")]
    [InlineData("postgresql://me:1/hunter2@db/gel")]
    public void A_bad_connection_is_refused_without_being_repeated(string text) =>
        Assert.DoesNotContain(
            "hunter2",
            Assert.Throws<InputException>(() => PostgresConnection.Parse(text)).ToString(),
            StringComparison.Ordinal);

    [Theory]
    [InlineData("akka {\n a = 1", ":1: this '{' is never closed")]
    [InlineData("a = 1\nb = [1, 2", ":2: this '[' is never closed")]
    [InlineData("a = 1 }", "closes nothing")]
    [InlineData("a = ${a}", "not supported")]
    [InlineData("include \"other.conf\"", "not supported")]
    [InlineData("a = \"1,5\"", "decimal comma")]
    [InlineData("percolate.lease = 1,5s", "decimal comma")]
    [InlineData("a = \"open", "never closed")]
    [InlineData("percolate.lease = soon", "do not work")]
    [InlineData("percolate.lease = 10ms", "from 1s to 24h")]
    public void Bad_HOCON_is_refused_by_line_or_key(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => LeaseFrom(text)).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData("", 15)]
    [InlineData("# only a { comment", 15)]
    [InlineData("a = [1,2]\nb = \"}\"\npercolate { lease = 2 minutes }", 120)]
    public void Good_HOCON_is_read(string text, int seconds) => Assert.Equal(TimeSpan.FromSeconds(seconds), LeaseFrom(text));

    private static TimeSpan LeaseFrom(string text)
    {
        using var scratch = new ScratchFolder();
        return new ActorSystems(new NetworkOptions(HoconFile: scratch.Write("user.conf", text))).LeaseDuration;
    }
}
