using System.CommandLine;
using System.Globalization;
using System.Text.RegularExpressions;

namespace PercolationActors.Host.Commands;

/// <summary>A length of time: 90s, 10m, 1h30m, 2d, bare seconds, or a batch system's [days-]hours:minutes:seconds.</summary>
internal sealed partial class DurationOption : Option<TimeSpan?>
{
    private const double MostSeconds = 1e9;

    public DurationOption(string name, string description) : base(name)
    {
        Description = description;
        HelpName = "TIME";
        CustomParser = result =>
        {
            string text = result.Tokens[0].Value;
            var duration = Parse(text);
            if (duration is null)
                result.AddError(
                    $"{name}: '{text}' is not a length of time above zero. Write it like 90s, 10m, 23h, 1h30m or 1-12:00:00.");
            return duration;
        };
    }

    public static TimeSpan? Parse(string text)
    {
        var match = Forms().Match(text.Trim());
        double Part(string unit) =>
            match.Groups[unit].Success ? double.Parse(match.Groups[unit].Value, CultureInfo.InvariantCulture) : 0;
        double seconds = Part("d") * 86400 + Part("h") * 3600 + Part("m") * 60 + Part("s") + Part("ms") / 1000;
        return seconds is > 0 and <= MostSeconds ? TimeSpan.FromSeconds(seconds) : null;
    }

    [GeneratedRegex(
        @"^(((?<d>[0-9]+)-)?(?<h>[0-9]+):(?<m>[0-5][0-9]):(?<s>[0-5][0-9])|(?<ms>[0-9]+)ms|"
            + @"((?<d>[0-9]+(\.[0-9]+)?)d)?((?<h>[0-9]+(\.[0-9]+)?)h)?"
            + @"((?<m>[0-9]+(\.[0-9]+)?)m(in)?)?((?<s>[0-9]+(\.[0-9]+)?)s)?|"
            + @"(?<s>[0-9]+(\.[0-9]+)?))$",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture)]
    private static partial Regex Forms();
}
