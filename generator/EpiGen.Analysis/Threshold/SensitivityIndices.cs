using EpiGen.Systems;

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
    private const long AllowanceForSimplifying = 30_000;
    private const int LongestSimplified = 400;
    private const int MostParametersSimplified = 60;
    private const int ShortEnough = 10;

    private readonly ExprPool _pool = algebra.Pool;
    private readonly ImmutableArray<Parameter> _parameters = threshold.System.Parameters;
    private readonly Gradients _gradients = new(_ => true);

    private Symbol R0Name => field ??= _pool.Symbol("ℛ₀");

    public ImmutableArray<SensitivityIndex> Derive(NumericRadius numeric)
    {
        IEnumerable<Requirement> equalities = threshold.Requirements.Where(requirement => requirement.IsEquality);
        HashSet<Symbol> pinned = [.. equalities.Select(equality => equality.Condition).Symbols()];
        Expr[]? formulas = r0.Formula is null ? null : _pool.Budget.Try(Allowance, () => FormulasOf(r0.Formula));
        double[] values = formulas?.Evaluate(threshold.FileValue) ?? NumericIndices.Of(threshold, numeric);
        return [.. _parameters.Select((parameter, i) => Describe(parameter, formulas?[i], values[i]))];

        SensitivityIndex Describe(Parameter parameter, Expr? formula, double value)
        {
            // R0 exists only while an equality holds, so it has no derivative by the parameters in it. Times a zero
            // parameter, that is still zero.
            if (pinned.Contains(parameter.Symbol) && parameter.Approximation != 0)
                return new SensitivityIndex(parameter, formula is null ? null : _pool.Undefined, double.NaN);

            bool dependsOnTie = numeric.IsTied && formula is Call { Function: Builtin.If };
            if (!double.IsFinite(value) || dependsOnTie)
                return new SensitivityIndex(parameter, formula, double.NaN);

            // Adding zero turns −0 into 0.
            return new SensitivityIndex(parameter, formula, value + 0.0);
        }
    }

    private Expr[] FormulasOf(Expr radius) =>
        [.. _parameters.Select(parameter => Reveal(FormulaOf(radius, parameter.Symbol), parameter.Symbol))];

    /// <summary>The index of a maximum is that of its largest argument, and undefined at a tie.</summary>
    private Expr FormulaOf(Expr radius, Symbol parameter)
    {
        if (radius is not Call { Function: Builtin.Max, Arguments: var blocks })
            return IndexOf(radius, parameter, simplify: true);

        List<Expr> branches = [.. blocks.Select(block => IndexOf(block, parameter, simplify: true))];
        if (branches.Distinct().Count() == 1)
            return branches[0];

        Expr index = _pool.Undefined;
        for (int i = blocks.Length - 1; i >= 0; i--)
        {
            Expr largestRival = _pool.Call(Builtin.Max, blocks.RemoveAt(i));
            index = _pool.If(_pool.Call(Builtin.Less, largestRival, blocks[i]), branches[i], index);
        }

        return index;
    }

    /// <summary>
    /// Over parameters alone, with the form in terms of the routes kept for printing where that is shorter.
    /// </summary>
    private Expr Reveal(Expr index, Symbol parameter)
    {
        if (r0.Routes.IsEmpty || ReadingCost.Of(index) <= ShortEnough)
            return names.Reveal(index);

        Expr byRoutes = IndexByRoutes(parameter);
        Expr full = index.Substitute(names.Meanings.ToDictionary(each => each.Name, each => each.Meaning));
        names.RememberShortForm(full, NormalForm.Shortest(index, byRoutes));
        return full;
    }

    /// <summary>
    /// Each route's index counts by its share of R0. The terms that all have in common count in full.
    /// </summary>
    private Expr IndexByRoutes(Symbol parameter)
    {
        List<Expr> indices = [.. r0.Routes.Select(route => IndexOf(route.Formula, parameter, simplify: false))];
        var termsByRoute = indices.Select(index => index.AsTerms().AsEnumerable());
        Expr common = _pool.Sum(termsByRoute.Aggregate(Enumerable.Intersect));

        var shares = r0.Routes.Select((route, i) => Shorten(indices[i] - common, route.Formula) * route.Name);
        Expr weighted = _pool.Sum(shares);
        Expr plain = weighted / R0Name;
        Expr factored = parameter * _pool.Sum(weighted.AsTerms().Select(term => term / parameter)) / R0Name;
        return common + NormalForm.Shortest(plain, factored);
    }

    /// <summary>A parameter acts directly, and through each named value of the disease-free state.</summary>
    private Expr IndexOf(Expr formula, Symbol parameter, bool simplify)
    {
        Expr direct = Partial(formula, parameter);
        var affected = names.Meanings.Where(each => each.Meaning.DependsOn(parameter));
        var indirect = affected.Select(each => Partial(formula, each.Name) * Partial(each.Meaning, parameter));
        return direct + _pool.Sum(indirect);

        Expr Partial(Expr of, Symbol by)
        {
            Expr elasticity = Elasticity(of, by);
            return simplify ? Shorten(elasticity, of) : elasticity;
        }
    }

    /// <summary>Indices add over factors and scale with exponents, which is what keeps them short.</summary>
    private Expr Elasticity(Expr expression, Symbol parameter)
    {
        if (!expression.MayHold(parameter))
            return _pool.Zero;
        if (expression is Product product)
            return _pool.Sum(product.Factors.Select(factor => Elasticity(factor, parameter)));
        if (expression is Power { Exponent: Number exponent } power)
            return _pool.Sum(Elasticity(power.Base, parameter).AsTerms().Select(term => exponent * term));

        Expr? slope = _gradients.Of(expression).FirstOrDefault(partial => partial.Variable == parameter).Derivative;
        return slope is null ? _pool.Zero : parameter * Shorten(slope, expression) / expression;
    }

    /// <param name="source">What was differentiated, whose length tells whether simplifying is worth trying.</param>
    private Expr Shorten(Expr derived, Expr source)
    {
        bool isTooLarge = source.Length > LongestSimplified || _parameters.Length > MostParametersSimplified;
        return isTooLarge ? derived : algebra.Simplify(derived, AllowanceForSimplifying);
    }
}
