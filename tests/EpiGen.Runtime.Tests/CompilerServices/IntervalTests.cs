using EpiGen.CompilerServices;

namespace EpiGen.Runtime.Tests.CompilerServices;

public class IntervalTests
{
    [Fact]
    public void Bounds_hold_the_value_at_every_point_and_are_exact_for_a_point()
    {
        (Func<double, double> Value, Func<Interval, Interval> Bounds)[] formulas =
        [
            (Math.Sin, Functions.Sin),
            (Math.Cos, Functions.Cos),
            (Math.Tan, Functions.Tan),
            (Math.Tanh, Functions.Tanh),
            (Math.Exp, Functions.Exp),
            (Math.Log, Functions.Log),
            (Math.Sqrt, Functions.Sqrt),
            (Math.Abs, Functions.Abs),
            (x => Math.Pow(x, 2), x => Functions.Pow(x, 2)),
            (x => Math.Pow(x, -3), x => Functions.Pow(x, -3)),
            (x => Math.Pow(0.5, x), x => Functions.Pow(0.5, x)),
            (x => Math.Min(x, 1) / (x - 2), x => Functions.Min(x, 1) / (x - 2)),
            (x => -x * Math.Max(x, 1), x => -x * Functions.Max(x, 1)),
            (x => Functions.MultiplyAdd(x, x, -x), x => Functions.MultiplyAdd(x, x, -x)),
        ];

        var random = new Random(1);
        for (int trial = 0; trial < 2000; trial++)
        {
            double low = 20 * random.NextDouble() - 10;
            double width = 8 * Math.Pow(random.NextDouble(), 3);
            double x = low + width * random.NextDouble();
            foreach (var (value, bounds) in formulas)
            {
                var range = bounds(new Interval(low, low + width));
                Assert.False(value(x) < range.Low || value(x) > range.High);
                Assert.Equal(value(x), bounds(x).Low);
            }
        }
    }
}
