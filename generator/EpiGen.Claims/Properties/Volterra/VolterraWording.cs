using EpiGen.Analysis;
using EpiGen.Systems;

namespace EpiGen.Claims;

/// <summary>What a proof by <see cref="VolterraFunction"/> consists of.</summary>
/// <param name="Drivers">The states in the function.</param>
/// <param name="Derivative">Its terms C·g(m).</param>
/// <param name="UsesSquares">Whether a term that may be positive is outweighed by the one in its square.</param>
/// <param name="Followers">The states that a stable linear system brings to rest afterwards.</param>
/// <param name="Attained">The totals that were put to their limits.</param>
internal sealed record VolterraArgument(
    List<State> Drivers,
    Dictionary<State, Expr> Weights,
    List<CollectedTerm> Derivative,
    bool UsesSquares,
    List<State> Followers,
    List<UltimateBound> Attained
);

/// <summary>Puts a <see cref="VolterraArgument"/> into words.</summary>
internal sealed class VolterraWording(Scope scope, VolterraArgument argument)
{
    private const int LongestDerivativeShown = 500;

    private static readonly Notation s_function = new("L", @"\mathcal{L}");
    private static readonly Notation s_g = new("g", "g");

    private readonly Substitution _asRatios = scope.Space.ReplaceStates(state =>
        state.Symbol / scope.Space.StarOf(state)
    );
    private readonly Symbol _m = scope.Pool.Symbol("m");

    public Finding Proof()
    {
        Prose function = Prose.Join(" + ", argument.Drivers.Select(TermOfFunction));
        Prose derivative = Prose.Join(" − ", argument.Derivative.Select(term => Term(-term.Coefficient, term.Factor)));
        Prose conclusion =
            $"The derivative is never positive, and the only whole solution on which it stays zero is the equilibrium. "
            + $"By LaSalle's principle every positive solution tends to it.";
        return Finding.Proved(
            $"A Volterra function falls along every positive solution until it reaches the endemic equilibrium.",
            DescribeLimits(),
            DescribeFunction(function),
            DescribeDerivative(derivative),
            DescribeSquares(),
            conclusion,
            DescribeFollowers()
        );
    }

    private Prose TermOfFunction(State state) =>
        Term(argument.Weights[state] * scope.Space.StarOf(state), state.Symbol);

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

    private Prose? DescribeLimits()
    {
        List<UltimateBound> used = argument.Attained.FindAll(bound =>
            scope.Reduced.Rates.Nodes().Contains(bound.Total)
        );
        if (used.Count == 0)
            return null;
        Prose limits = Prose.List(used.Select(bound => bound.Describe(scope)));
        return $"Solutions are bounded, and {limits} from the start or at an exponential rate. "
            + $"Putting that in changes the derivative below by an integrable amount at most, which affects no limit.";
    }

    private Prose DescribeFunction(Prose function)
    {
        Prose g = Prose.Math($"{s_g}({_m}) = {_m - 1 - scope.Pool.Call(Builtin.Ln, _m)}");
        return $"Let {g}, which is positive except at 1, and take {Prose.Display($"{s_function} = {function}")}.";
    }

    private Prose DescribeDerivative(Prose derivative)
    {
        const string Opening = "With the equations of the equilibrium, its derivative is";
        if (derivative.ToString().Length <= LongestDerivativeShown)
            return $"{Opening} {Prose.Display($"{s_function}′ = −{derivative}")}.";
        string share = argument.UsesSquares ? "most" : "each";
        return $"{Opening} a sum of {argument.Derivative.Count} values of {s_g}, {share} with a negative coefficient.";
    }

    private Prose? DescribeSquares()
    {
        if (!argument.UsesSquares)
            return null;
        Prose identity = Prose.Math($"{s_g}({_m * _m}) − 2{s_g}({_m}) = {(_m - 1).Pow(2)}");
        return $"A term that may be positive is outweighed by the one in the square of its ratio, since {identity}.";
    }

    private Prose? DescribeFollowers()
    {
        if (argument.Followers.Count == 0)
            return null;
        return $"A stable linear system then brings {argument.Followers} to rest too.";
    }
}
