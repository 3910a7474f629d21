namespace EpiGen.Claims;

/// <summary>Puts a checked Volterra function into words.</summary>
internal sealed class VolterraWording(Scope scope, VolterraFunction theorem)
{
    private const int LongestDerivativeShown = 500;

    private static readonly Notation s_function = new("L", @"\mathcal{L}");
    private static readonly Notation s_g = new("g", "g");

    private readonly Substitution _asRatios = scope.Space.ReplaceStates(state =>
        state.Symbol / scope.Space.StarOf(state)
    );
    private readonly Symbol _m = scope.Pool.Symbol("m");

    private bool UsesSquares => theorem.Falling.Length < theorem.Terms.Length;

    public Argument Argument()
    {
        Prose conclusion =
            $"The derivative is never positive, and the only whole solution on which it stays zero is the equilibrium. "
            + $"By LaSalle's principle every positive solution tends to it.";
        Prose? followers = theorem.Followers.IsEmpty
            ? null
            : (Prose)$"A stable linear system then brings {theorem.Followers} to rest too.";
        return Claims.Argument.Of(
            $"A Volterra function falls along every positive solution until it reaches the endemic equilibrium.",
            DescribeLimits(),
            DescribeFunction(),
            DescribeDerivative(),
            DescribeSquares(),
            conclusion,
            followers
        );
    }

    private Prose Term(Expr weight, Expr product)
    {
        Expr coefficient = scope.Readable(weight);
        if (coefficient.IsOne)
            return G(product);
        if (coefficient is Sum || coefficient.AsFactors().Coefficient.Sign < 0)
            return $"({coefficient}) {G(product)}";
        return $"{coefficient} {G(product)}";
    }

    private Prose G(Expr product) => $"{s_g}({_asRatios.Apply(product)})";

    private Prose DescribeLimits()
    {
        List<Expr> read = theorem.Certificate.Weights.Select(each => scope.RateOf(each.State)).Nodes();
        List<Level> used = [.. theorem.Limit.Levels.Where(level => level.IsReached && read.Contains(level.Sum))];
        Prose limitSet = LimitSetWording.Describe(scope, theorem.Limit, used);
        if (used.Count == 0)
            return limitSet;
        return $"{limitSet} That is reached from the start or at an exponential rate, "
            + $"so putting it in changes the derivative below by an integrable amount at most, which affects no limit.";
    }

    private Prose DescribeFunction()
    {
        IEnumerable<Prose> terms = theorem.Certificate.Weights.Select(each =>
            Term(each.Weight * scope.Space.StarOf(each.State), each.State.Symbol)
        );
        Prose g = Prose.Math($"{s_g}({_m}) = {TangentGap.Of(_m)}");
        return $"Let {g}, which is positive except at 1, and take {Prose.Display($"{s_function} = {Prose.Join(" + ", terms)}")}.";
    }

    private Prose DescribeDerivative()
    {
        const string Opening = "With the equations of the equilibrium, its derivative is";
        Prose derivative = Prose.Join(" − ", theorem.Terms.Select(term => Term(-term.Coefficient, term.Ratios)));
        if (derivative.ToString().Length <= LongestDerivativeShown)
            return $"{Opening} {Prose.Display($"{s_function}′ = −{derivative}")}.";
        return $"{Opening} a sum of {theorem.Terms.Length} values of {s_g}, {(UsesSquares ? "most" : "each")} with a negative coefficient.";
    }

    private Prose? DescribeSquares()
    {
        if (!UsesSquares)
            return null;
        Prose identity = Prose.Math($"{s_g}({_m * _m}) − 2{s_g}({_m}) = {(_m - 1).Pow(2)}");
        return $"A term that may be positive is outweighed by the one in the square of its ratio, since {identity}.";
    }
}
