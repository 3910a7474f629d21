namespace EpiGen.Claims;

/// <summary>Says where a point lies.</summary>
internal static class PointWording
{
    private const int MostListed = 40;

    /// <summary>The value in double precision; NaN where there is none.</summary>
    public static double Approximate(this Point point, Expr expression) =>
        point.ValueOf(expression)?.ToDouble() ?? double.NaN;

    /// <summary>Whether each parameter has the file's value.</summary>
    public static bool IsAsInFile(this ClaimSpace space, Point point) =>
        space.ParameterAxes.All(axis => IsAsInFile(space, point, axis));

    /// <summary>
    /// "at β = 2 and γ = 0.1" or "at the file's values": the values that these expressions read, or without any, the
    /// parameters.
    /// </summary>
    public static Prose Describe(this ClaimSpace space, Point point, params IEnumerable<Expr> relevant)
    {
        List<Expr> read = [.. relevant];
        IEnumerable<int> axes = read.Count == 0 ? space.ParameterAxes : space.AxesOf(read);
        List<Symbol> listed = [];
        List<Symbol> stars = [];
        bool someAreAsInFile = false;
        foreach (int axis in axes)
        {
            Symbol symbol = space.Axes[axis];
            if (space.IsStar(symbol))
                stars.Add(symbol);
            else if (space.IsParameter(symbol) && IsAsInFile(space, point, axis))
                someAreAsInFile = true;
            else
                listed.Add(symbol);
        }

        Prose place = Place(point, listed, someAreAsInFile);
        if (stars.Count == 0)
            return place;
        return $"{place}, where an endemic equilibrium has {Values(point, stars)}";
    }

    private static bool IsAsInFile(ClaimSpace space, Point point, int axis) =>
        point.ValueOf(space.Axes[axis]) == space.System.AtFileValues.Evaluate(space.Axes[axis]);

    private static Prose Place(Point point, List<Symbol> listed, bool someAreAsInFile)
    {
        if (listed.Count == 0)
            return $"at the file's values";
        if (someAreAsInFile)
            return $"at the file's values with {Values(point, listed)}";
        return $"at {Values(point, listed)}";
    }

    private static Prose Values(Point point, List<Symbol> symbols) =>
        Prose.List(symbols.Select(symbol => Value(point, symbol)), MostListed);

    private static Prose Value(Point point, Symbol symbol)
    {
        if (point.ValueOf(symbol) is { IsExact: true } value && IsShortDecimal(value.Lower))
            return Prose.Math($"{symbol} = {value.Lower.ToDouble():15}");
        return Prose.Math($"{symbol} ≈ {point.Approximate(symbol):10}");
    }

    private static bool IsShortDecimal(Rational value) =>
        double.IsFinite(value.ToDouble()) && SamplePoint.DecimalOf(value.ToDouble()) == value;
}
