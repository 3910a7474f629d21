namespace EpiGen.Algebra.Tests.Functions;

/// <summary>Checks what each entry says of its function against the function's values in double precision.</summary>
public sealed class FunctionTableTests
{
    private static readonly double[] Points = [-2.5, -1, -0.25, 0.25, 1, 2.5];

    private readonly ExprPool _pool = new();

    public static TheoryData<string> Names => [.. FunctionTable.Elementary.Select(function => function.Name)];

    [Fact]
    public void Every_builtin_but_the_conditions_and_constants_has_an_entry()
    {
        IEnumerable<Builtin> functions = Enum.GetValues<Builtin>().Where(function => !function.IsCondition());

        Assert.Equal([Builtin.Pi, Builtin.Undefined], functions.Where(function => function.Entry() is null));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_call_prints_and_evaluates_as_its_entry_says(string name)
    {
        Expr call = Entry(name).Apply(_pool, [_pool.Symbol("x")]);

        Assert.Equal($"{name}(x)", call.ToString());
        Assert.All(Domain(name), x => Assert.Equal(Entry(name).Evaluate(x), call.Evaluate(_ => x)));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void The_derivative_matches_a_central_difference(string name)
    {
        const double Step = 1e-6;
        ElementaryFunction function = Entry(name);
        Symbol x = _pool.Symbol("x");
        Expr slope = ExactOperand.Chain(function, x, function.Apply(_pool, [x]), _pool.One);

        foreach (double point in Domain(name))
        {
            double difference = (function.Evaluate(point + Step) - function.Evaluate(point - Step)) / (2 * Step);
            Assert.Equal(difference, slope.Evaluate(_ => point), 1e-7);
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void The_enclosure_is_tight_at_a_point_and_holds_the_values_over_an_interval(string name)
    {
        const double Radius = 0.125;
        ElementaryFunction function = Entry(name);
        foreach (double centre in Domain(name))
        {
            Interval atPoint = function.Enclose(Rational.FromDouble(centre))!.Value;
            Assert.Equal(function.Evaluate(centre), atPoint.Lower.ToDouble(), 1e-14);
            Assert.Equal(function.Evaluate(centre), atPoint.Upper.ToDouble(), 1e-14);

            var around = new Interval(Rational.FromDouble(centre - Radius), Rational.FromDouble(centre + Radius));
            Interval over = function.Enclose(around)!.Value;
            double[] inside = [centre - 0.99 * Radius, centre, centre + 0.99 * Radius];
            Assert.All(inside, x => Assert.InRange(function.Evaluate(x), over.Lower.ToDouble(), over.Upper.ToDouble()));
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_call_of_a_number_folds_to_its_value_or_is_undefined(string name)
    {
        foreach (double x in Points.Append(0))
        {
            double value = Entry(name).Evaluate(x);
            Expr folded = Entry(name).Apply(_pool, [_pool.Number(Rational.FromDouble(x))]);
            Assert.Equal(double.IsFinite(value) ? value : double.NaN, folded.Evaluate(_ => double.NaN), 1e-14);
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void The_parity_is_that_of_the_values(string name)
    {
        ElementaryFunction function = Entry(name);
        bool isEven = Points.All(x => function.Evaluate(-x) == function.Evaluate(x));
        bool isOdd = Points.All(x => function.Evaluate(-x) == -function.Evaluate(x));

        Assert.Equal(isEven, function.Parity == Parity.Even);
        Assert.Equal(isOdd, function.Parity == Parity.Odd);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void The_signs_and_bounds_hold_the_values(string name)
    {
        ElementaryFunction function = Entry(name);
        foreach (double point in Points.Append(0).Where(x => double.IsFinite(function.Evaluate(x))))
        {
            Expr x = _pool.Number(Rational.FromDouble(point));
            Rational value = Rational.FromDouble(function.Evaluate(point));
            Assert.True(function.SignAt(x, SignOfNumber).May(Algebra.Signs.Of(value)), $"The sign at {point}");
            Assert.True(function.BoundsAt(x, SignOfNumber)?.Contains(value) ?? true, $"The bounds at {point}");
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void The_slope_is_unbounded_at_the_poles_and_jumps_only_at_a_kink(string name)
    {
        const double Step = 1e-9;
        ElementaryFunction function = Entry(name);
        Symbol x = _pool.Symbol("x");
        Expr slope = function.Apply(_pool, [x]).Derivative(x);
        foreach (double point in Domain(name).Append(0).Append(Math.PI / 2))
        {
            double after = slope.Evaluate(_ => point + Step);
            double before = slope.Evaluate(_ => point - Step);
            bool isPole = function.Pole is { } pole && Math.Abs(pole(x).Evaluate(_ => point)) < Step;
            Assert.Equal(isPole, Math.Abs(after) > 1e3);
            if (!isPole)
                Assert.Equal(function.HasKinkAtZero && point == 0, Math.Abs(after - before) > 1e-3);
        }
    }

    private static ElementaryFunction Entry(string name) => (ElementaryFunction)Builtins.Named(name)!;

    private static double[] Domain(string name)
    {
        double[] defined = Array.FindAll(Points, x => double.IsFinite(Entry(name).Evaluate(x)));
        Assert.NotEmpty(defined);
        return defined;
    }

    /// <summary>Zero stands for the end of a range of arguments that are not negative.</summary>
    private static Sign SignOfNumber(Expr number) =>
        number.IsZero ? Sign.Nonnegative : Algebra.Signs.Of(((Number)number).Value);
}
