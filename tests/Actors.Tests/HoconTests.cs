using System.Reflection;
using Akka.Configuration;
using Akka.Configuration.Hocon;

namespace PercolationActors.Actors.Tests;

/// <summary>Akka passes over a key that it does not know, so a misplaced one would never show.</summary>
public sealed class HoconTests
{
    private static readonly Assembly Ours = typeof(ActorSystems).Assembly;

    /// <summary>Tables whose keys are ours to choose.</summary>
    private static readonly string[] Open =
        ["akka.actor.serializers.percolate", "akka.actor.serialization-bindings.", "percolate."];

    [Fact]
    public void Every_key_that_we_ship_is_one_of_Akka_s_own_defaults()
    {
        var libraries = Directory.GetFiles(AppContext.BaseDirectory, "Akka*.dll").Select(Assembly.LoadFrom);
        // A journal's settings fall back on those for every plugin.
        var known = libraries.SelectMany(KeysOf)
            .Select(key => key.Replace("journal-plugin-fallback", "journal.sql", StringComparison.Ordinal)).ToHashSet();

        Assert.Contains("akka.log-serializer-override-on-start", KeysOf(Ours));
        Assert.Empty(KeysOf(Ours).Where(key => !Open.Any(open => key.StartsWith(open, StringComparison.Ordinal))).Except(known));
    }

    [Fact]
    public void Every_key_of_our_own_is_read()
    {
        string source = File.ReadAllText(Checkout.PathOf("src/Actors/ActorSystems.cs"));

        Assert.All(KeysOf(Ours).Where(key => key.StartsWith("percolate.", StringComparison.Ordinal)), key =>
            Assert.Contains($"\"{string.Join('.', key.Split('.')[..2])}\"", source, StringComparison.Ordinal));
    }

    private static IEnumerable<string> KeysOf(Assembly assembly) => assembly.GetManifestResourceNames()
        .Where(name => name.EndsWith(".conf", StringComparison.Ordinal))
        .SelectMany(name => Leaves(ConfigurationFactory.FromResource(name, assembly).Root, ""));

    private static IEnumerable<string> Leaves(HoconValue value, string path) => value.IsObject()
        ? value.GetObject()
            .Items.SelectMany(item => Leaves(item.Value, path.Length > 0 ? $"{path}.{item.Key}" : item.Key)) : [path];
}
