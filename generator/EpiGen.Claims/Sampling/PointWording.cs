using EpiGen.Analysis;

namespace EpiGen.Claims;

/// <summary>Says where a point lies.</summary>
internal static class PointWording
{
    private const int MostListed = 40;

    /// <summary>
    /// "at β = 2 and γ = 0.1" or "at the file's values": the values that these expressions read, or without any, the
    /// parameters.
    /// </summary>
    public static Prose Describe(this SamplePoint point, params IEnumerable<Expr> relevant)
    {
        ClaimSpace space = point.Space;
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
            else if (space.IsParameter(symbol) && point.ValueOf(symbol) == space.FileValues[axis])
                someAreAsInFile = true;
            else
                listed.Add(symbol);
        }

        Prose place = Place(point, listed, someAreAsInFile);
        if (stars.Count == 0)
            return place;
        return $"{place}, where an endemic equilibrium has {Values(point, stars)}";
    }

    private static Prose Place(SamplePoint point, List<Symbol> listed, bool someAreAsInFile)
    {
        if (listed.Count == 0)
            return $"at the file's values";
        if (someAreAsInFile)
            return $"at the file's values with {Values(point, listed)}";
        return $"at {Values(point, listed)}";
    }

    private static Prose Values(SamplePoint point, List<Symbol> symbols) =>
        Prose.List(symbols.Select(symbol => Value(point, symbol)), MostListed);

    private static Prose Value(SamplePoint point, Symbol symbol)
    {
        if (point.Exact.Evaluate(symbol) is { IsExact: true } value && IsShortDecimal(value.Lower))
            return Prose.Math($"{symbol} = {value.Lower.ToDouble():15}");
        return Prose.Math($"{symbol} ≈ {point.ValueOf(symbol):10}");
    }

    private static bool IsShortDecimal(Rational value) =>
        double.IsFinite(value.ToDouble()) && SamplePoint.DecimalOf(value.ToDouble()) == value;
}
