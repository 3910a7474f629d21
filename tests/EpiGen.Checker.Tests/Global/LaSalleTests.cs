namespace EpiGen.Checker.Tests;

public class LaSalleTests
{
    [Theory]
    [InlineData("A; 1/B; C²", "", true)]
    [InlineData("A/B; B²/C²; C", "", true)]
    [InlineData("A/B; B/C", "", false)]
    [InlineData("A; B", "", false)]
    [InlineData("A; BC", "", false)]
    [InlineData("A/B; A²/B; C", "", true)]
    [InlineData("A²/B; A²B/C; C", "", false)]
    [InlineData("A; C", "1: 1; AB: −1", true)]
    [InlineData("A; C", "AB: −1; BC: −β", true)]
    [InlineData("A; C", "AB: −1; BC: 1", false)]
    [InlineData("A", "B: 1; C: 1", false)]
    [InlineData("B; C", "A: −1", false)]
    public void Products_that_are_one_and_a_state_at_rest_force_the_ratios(string ones, string flowsOfA, bool isForced)
    {
        var model = new Model("A' = −A; B' = −B; C' = −C");
        Dictionary<State, List<RatioTerm>> flows = model.Space.States.ToDictionary(
            state => state,
            _ => new List<RatioTerm>()
        );
        foreach (string[] flow in Model.Items(flowsOfA).Select(item => Model.Items(item, ':')))
            flows[model.State("A")].Add(new RatioTerm(model[flow[0]], model[flow[1]]));
        ImmutableArray<RatioTerm> falling = [.. model.List(ones).Select(one => new RatioTerm(one, model["−1"]))];

        Assert.Equal(isForced, new LaSalle(model.All, flows).ForcesEveryRatio(falling));
    }
}
