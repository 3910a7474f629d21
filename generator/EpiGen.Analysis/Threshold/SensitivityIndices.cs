using EpiGen.Systems;
using MathNet.Numerics.LinearAlgebra;

namespace EpiGen.Analysis.Threshold;

/// <summary>The normalised indices (∂R0/∂p)(p/R0).</summary>
/// <param name="r0">Over the names of the disease-free state.</param>
internal sealed class SensitivityIndices(
    ThresholdAnalysis threshold,
    RestingNames names,
    ReproductionNumber r0,
    NormalForm algebra
)
{
    private const long Allowance = 3_000_000;
    private const int LongestSimplified = 400,
        ShortEnough = 10;
    private readonly ExprPool _pool = algebra.Pool;
    private readonly ImmutableArray<Parameter> _parameters = threshold.System.Parameters;
    private readonly Gradients _gradients = new(_ => true);

    private Symbol R0Name => field ??= _pool.Symbol("ℛ₀");

    public ImmutableArray<SensitivityIndex> Derive(NumericRadius numeric)
    {
        // R0 exists only while an equality holds, so it has no derivative by the parameters in it. Times a zero parameter, that is still zero.
        HashSet<Symbol> held =
        [
            .. threshold.Requirements.Where(each => each.IsEquality).Select(each => each.Condition).Symbols(),
        ];
        Expr[]? formulas = r0.Formula is { } formula
            ? _pool.Budget.Try(Allowance, () =>
                _parameters.Select(p => Written(FormulaOf(formula, p.Symbol), p.Symbol)).ToArray()
            )
            : null;
        double[] values = formulas?.Evaluate(threshold.FileValue) ?? Numerically(numeric);
        return
        [
            .. _parameters.Select(
                (parameter, i) =>
                    held.Contains(parameter.Symbol) && parameter.Approximation != 0
                        ? new SensitivityIndex(parameter, formulas is null ? null : _pool.Undefined, double.NaN)
                        : new SensitivityIndex(
                            parameter,
                            formulas?[i],
                            IsDefined(formulas?[i], values[i], numeric) ? values[i] + 0.0 : double.NaN
                        )
            ),
        ];
    }

    private static bool IsDefined(Expr? formula, double value, NumericRadius numeric) =>
        double.IsFinite(value) && !(numeric.IsTied && formula is Call { Function: Builtin.If });

    private Expr FormulaOf(Expr radius, Symbol parameter)
    {
        if (radius is not Call { Function: Builtin.Max } largest)
            return IndexOf(radius, parameter);

        List<Expr> branches = [.. largest.Arguments.Select(block => IndexOf(block, parameter))];
        if (branches.Distinct().Count() == 1)
            return branches[0];
        return Enumerable
            .Range(0, branches.Count)
            .Reverse()
            .Aggregate(_pool.Undefined, (otherwise, i) =>
            {
                Expr rivals = _pool.Call(Builtin.Max, largest.Arguments.RemoveAt(i));
                return _pool.If(_pool.Call(Builtin.Less, rivals, largest.Arguments[i]), branches[i], otherwise);
            });
    }

    /// <summary>Over parameters alone, with the form in terms of the routes kept for printing where that is shorter.</summary>
    private Expr Written(Expr index, Symbol parameter)
    {
        if (r0.Routes.IsEmpty || ReadingCost.Of(index) <= ShortEnough)
            return names.Reveal(index);

        // Each route counts by its share of R0. What all have in common counts in full.
        List<Expr> own = [.. r0.Routes.Select(route => IndexOf(route.Formula, parameter, simplify: false))];
        Expr common = _pool.Sum(own.Select(each => each.AsTerms().AsEnumerable()).Aggregate((a, b) => a.Intersect(b)));
        Expr weighted = _pool.Sum(
            r0.Routes.Select((route, i) => Shortened(own[i] - common, route.Formula) * route.Name)
        );
        Expr byRoutes =
            common
            + NormalForm.Shortest(
                weighted / R0Name,
                parameter * _pool.Sum(weighted.AsTerms().Select(term => term / parameter)) / R0Name
            );
        Expr full = index.Substitute(names.Meanings.ToDictionary(each => each.Name, each => each.Meaning));
        return names.Remember(full, NormalForm.Shortest(index, byRoutes));
    }

    /// <summary>A parameter acts directly, and through each named value of the disease-free state.</summary>
    private Expr IndexOf(Expr formula, Symbol parameter, bool simplify = true)
    {
        Expr Part(Expr of, Symbol by) => simplify ? Shortened(Elasticity(of, by), of) : Elasticity(of, by);
        return Part(formula, parameter)
            + _pool.Sum(
                names
                    .Meanings.Where(each => each.Meaning.DependsOn(parameter))
                    .Select(each => Part(formula, each.Name) * Part(each.Meaning, parameter))
            );
    }

    /// <summary>Indices add over factors and scale with exponents, which is what keeps them short.</summary>
    private Expr Elasticity(Expr expression, Symbol parameter) =>
        expression switch
        {
            _ when !expression.MayHold(parameter) => _pool.Zero,
            Product product => _pool.Sum(product.Factors.Select(factor => Elasticity(factor, parameter))),
            Power { Exponent: Number exponent } power => _pool.Sum(
                Elasticity(power.Base, parameter).AsTerms().Select(term => exponent * term)
            ),
            _ => _gradients.Of(expression).FirstOrDefault(partial => partial.Variable == parameter).Derivative
                is { } slope
                ? parameter * Shortened(slope, expression) / expression
                : _pool.Zero,
        };

    private Expr Shortened(Expr index, Expr radius) =>
        radius.Length > LongestSimplified || _parameters.Length > 60 ? index : algebra.Simplify(index, 30_000);

    private double[] Numerically(NumericRadius numeric)
    {
        if (numeric.IsTied || numeric.Value == 0 || numeric.Linearize() is not { } terms)
            return [.. _parameters.Select(_ => double.NaN)];

        Dictionary<Symbol, double> slopes = ReverseMode.Gradient(terms, threshold.FileValue);
        if (threshold.DiseaseFree!.Unknowns is { IsEmpty: false } unknowns)
        {
            // The implicit function theorem, with one multiplier for each residual.
            double[][] bySymbol =
            [
                .. unknowns.Select(u => Partials(ReverseMode.Gradient([(u.Residual, 1)], threshold.FileValue))),
            ];
            Vector<double> multipliers = Matrix<double>
                .Build.DenseOfColumnArrays(bySymbol)
                .Solve(Vector<double>.Build.DenseOfArray(Partials(slopes)));
            slopes = ReverseMode.Gradient(
                [.. terms, .. unknowns.Select((unknown, i) => (unknown.Residual, -multipliers[i]))],
                threshold.FileValue
            );

            double[] Partials(Dictionary<Symbol, double> gradient) =>
                [.. unknowns.Select(unknown => SlopeBy(gradient, unknown.Symbol))];
        }

        return
        [
            .. _parameters.Select(parameter =>
                SlopeBy(slopes, parameter.Symbol) * parameter.Approximation / numeric.Value
            ),
        ];
    }

    private static double SlopeBy(Dictionary<Symbol, double> gradient, Symbol symbol) =>
        gradient.TryGetValue(symbol, out double slope) ? slope : 0;
}
