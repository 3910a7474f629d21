namespace EpiGen.Algebra.Tests;

/// <summary>Each rule of signs against arithmetic, for every set of signs. Two sizes let sums cancel or not.</summary>
public class SignTests
{
    private static readonly int[] s_values = [-2, -1, 0, 1, 2];
    private static readonly Sign[] s_sets = Enum.GetValues<Sign>();

    [Fact]
    public void Sums_have_the_signs_that_the_rule_gives() => AssertExact(Signs.Plus, (x, y) => x + y);

    [Fact]
    public void Products_have_the_signs_that_the_rule_gives() => AssertExact(Signs.Times, (x, y) => x * y);

    [Fact]
    public void Maxima_have_the_signs_that_the_rule_gives() => AssertExact(Signs.Max, Math.Max);

    [Fact]
    public void Minima_have_the_signs_that_the_rule_gives() => AssertExact(Signs.Min, Math.Min);

    [Fact]
    public void The_bounds_of_signs_hold_every_number_with_those_signs()
    {
        foreach (Sign set in s_sets)
            Assert.All(ValuesOf(set), value => Assert.True(Bounds.Of(set).Contains(value)));
    }

    private static void AssertExact(Func<Sign, Sign, Sign> rule, Func<int, int, int> operation)
    {
        foreach (Sign a in s_sets)
        {
            foreach (Sign b in s_sets)
            {
                Sign seen = 0;
                foreach (int result in ValuesOf(a).SelectMany(_ => ValuesOf(b), operation))
                    seen |= Signs.Of(result);
                Assert.Equal(seen, rule(a, b));
            }
        }
    }

    private static IEnumerable<int> ValuesOf(Sign set) => s_values.Where(value => set.May(Signs.Of(value)));
}
