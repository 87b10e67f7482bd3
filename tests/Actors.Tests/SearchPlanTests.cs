namespace PercolationActors.Actors.Tests;

public sealed class SearchPlanTests
{
    private const string Search = "\n[search]\nvary = \"species.A.count\"\nbetween = [10, 40]\nscan = 3";

    [Fact]
    public void A_search_keeps_the_sweep_before_it_and_its_own_points_from_other_bounds()
    {
        var state = Given.Finished(Given.AllMethods()).AfterRound(Given.AllMethods(Search));
        var narrower = Given.AllMethods(Search, "[10, 40]", "[12, 15]");

        state = state.After(Given.Accept(narrower));

        var points = narrower.With(state.Choices).Campaign.Points;
        Assert.Equal([10, 12, 13, 15, 20, 30, 40], points.Select(point => point.Coordinates[0]).Distinct());
    }

    [Theory]
    [InlineData(Search, "", "[search] is gone")]
    [InlineData("species.A.count", "system.box", "search.vary was species.A.count and is now system.box")]
    [InlineData("box = 20", "box = 21", "system.box no longer includes 20.")]
    public void An_edit_that_would_drop_a_search_s_points_is_refused(string old, string edited, string cause)
    {
        var state = Given.Finished(Given.AllMethods(Search));

        var refusal = Assert.Throws<InputException>(() => state.After(Given.Accept(Given.AllMethods(Search, old, edited))));

        Assert.Contains(cause, refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_choice_is_journaled_once_and_runs_only_what_it_adds()
    {
        var plan = Given.AllMethods(Search);
        var choose = new ChoosePoints([new Choice(plan.Campaign.Search!.Groups[0].Id, 20, Multiplier: 2)]);

        var state = Given.Finished(plan).After(choose);

        Assert.Empty(state.Decide(choose));
        Assert.Equal([2, 3], plan.With(state.Choices).Missing(state).Cast<SimulationWork>().Select(work => work.Part.First));
    }

    [Fact]
    public void Lines_that_share_realizations_see_only_as_many_as_they_chose()
    {
        var plan = Given.AllMethods("p = 0.2\ncutoff = 4" + Search, "binding_energy = 8", "binding_energy = [7, 8]");
        var (first, second) = (plan.Campaign.Search!.Groups[2], plan.Campaign.Search.Groups[3]);
        var state = Given.Finished(plan)
            .After(new ChoosePoints([new(first.Id, 20, Multiplier: 8), new(second.Id, 20, Multiplier: 2)]));
        plan = plan.With(state.Choices);

        var settled = plan.Settled(state.AfterRound(plan)).ToDictionary(point => point.Point.Id);

        var samples = new[] { first, second }.Select(group => settled[group.Points[1].Id].Parts.Sum(part => part.Samples));
        Assert.Equal([160, 40], samples);
    }
}
