using EpiGen.Numerics.Thresholds;

namespace EpiGen.Numerics.Tests.Thresholds;

public class CriticalSearchTests
{
    [Fact]
    public void R0_may_rise_through_one() => Assert.Equal(Math.Sqrt(2), Find(x => x * x / 2)!.Value, 1e-15);

    [Fact]
    public void R0_may_fall_through_one() => Assert.Equal(7, Find(x => 7 / x)!.Value, 1e-14);

    [Fact]
    public void Two_crossings_give_no_critical_value() => Assert.Null(Find(x => x * (4 - x) / 3));

    [Fact]
    public void A_range_can_leave_one_crossing_of_two() =>
        Assert.Equal(1, Find(x => x * (4 - x) / 3, upper: 2)!.Value, 1e-15);

    [Fact]
    public void A_jump_over_undefined_values_is_no_crossing() =>
        Assert.Null(Find(x => x is > 0.5 and < 2 ? double.NaN : x));

    private static double? Find(Func<double, double> r0, double upper = double.PositiveInfinity) =>
        CriticalSearch.Find(r0, present: 0.3, lower: 0, upper);
}
