using Akka.Actor;

namespace PercolationActors.Actors.Campaigns;

// The supervisor's part in a search: it asks for the next rounds whenever results have come, and journals them.
internal sealed partial class CampaignSupervisor
{
    private IActorRef? searcher;
    private CampaignState? considered;
    private bool considering;

    /// <summary>Whether more points may yet be chosen from the results that are there.</summary>
    private bool SearchGoesOn => searcher is not null && (considering || !ReferenceEquals(considered, state));

    private void ServeSearch()
    {
        if (plan.Campaign.Search is not null)
            searcher = Context.ActorOf(SearchActor.Props(run), "search");
        Command<SearchActor.Considered>(answer =>
        {
            if (answer.Damaged is { } damaged)
                Redo(damaged, then: () => considering = false);
            else
                Decide(new ChoosePoints(answer.Choices), Chosen);
        });
    }

    private void ConsiderSearch()
    {
        if (considering || !SearchGoesOn)
            return;
        (considering, considered) = (true, state);
        searcher.Tell(new SearchActor.Consider(plan, state));
    }

    private void Chosen(IReadOnlyList<ICampaignEvent> events)
    {
        considering = false;
        if (events is [PointsChosen chosen] && lifecycle == Lifecycle.Working)
        {
            run.Observer.Trace($"The search chose {chosen.Choices.Length} point(s).");
            Resume();
        }
        CloseIfDone();
    }
}
