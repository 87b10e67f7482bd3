using System.CommandLine;

namespace PercolationActors.Host.Commands;

/// <summary>An answer that falls short has exit code 0, which scripts rely on. This option makes it a failure.</summary>
internal sealed class StrictOption : Option<bool>
{
    public StrictOption() : base("--strict") =>
        Description = "Exit 1 if a search ends unresolved, or a point is not converged or not equilibrated.";

    /// <summary>Warns of what falls short, and says whether that is to fail the command.</summary>
    public bool Fails(ParseResult parsed, Tables tables, Terminal terminal)
    {
        bool strict = parsed.GetValue(this);
        int unresolved = tables.Thresholds.Count(row => row.Text("search") == Names.Of(SearchState.Unresolved));
        int unconverged = tables.Points.Count(row => (row.Flags & (Flag.NotConverged | Flag.NotEquilibrated)) != 0);
        string kind = strict ? "error" : "note";
        if (unresolved > 0)
            terminal.Warn($"{kind}: {unresolved} search(es) ended unresolved; their messages say what to change.");
        if (unconverged > 0 && strict)
            terminal.Warn($"{kind}: {unconverged} point(s) are not converged or not equilibrated.");
        return strict && unresolved + unconverged > 0;
    }
}
