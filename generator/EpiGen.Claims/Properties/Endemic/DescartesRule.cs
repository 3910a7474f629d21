using EpiGen.Analysis;
using EpiGen.Analysis.Dynamics;
using EpiGen.Systems;

namespace EpiGen.Claims;

/// <summary>Counts the endemic equilibria by the rule of signs, on the <see cref="EndemicPolynomial"/>.</summary>
/// <remarks>Coefficients are listed from the constant one up.</remarks>
internal sealed class DescartesRule(Scope scope, EndemicPolynomial polynomial)
{
    private const long Allowance = 3_000_000;

    private readonly SignOracle _signs = scope.Signs.With([polynomial.Force], Bounds.Positive);

    public static Attempt ProveOne(Scope scope) =>
        scope.Once(nameof(ProveOne), () => Prove(scope, rule => rule.OnePositiveRoot()));

    public static Attempt ProveNone(Scope scope) =>
        scope.Once(nameof(ProveNone), () => Prove(scope, rule => rule.NoPositiveRoot()));

    private static Attempt Prove(Scope scope, Func<DescartesRule, Attempt> count)
    {
        if (scope.Finder.Polynomial is not { } polynomial)
            return Attempt.Stops($"the equations were not reduced to one polynomial");
        return Attempt.Within(Allowance, scope, Argue);

        Attempt Argue()
        {
            var rule = new DescartesRule(scope, polynomial);
            if (!rule.RootsAreTheEquilibria())
                return Attempt.Stops($"the linear equations for the states may be singular");
            return count(rule);
        }
    }

    /// <summary>
    /// Whether the positive equilibria are exactly the positive roots at which the states are positive. The unknown
    /// must be positive at each of them, nothing that was divided by may vanish, and the equation must not become
    /// 0 = 0 once the values of pinned parameters are put in.
    /// </summary>
    private bool RootsAreTheEquilibria()
    {
        Dictionary<Symbol, Expr> states = polynomial.States.ToDictionary(each => each.State.Symbol, each => each.Value);
        Expr residual = polynomial.Meaning.Substitute(states) - polynomial.Force;
        var generic = new GenericPoint(scope.Quantities.Bounded.Domain.With(polynomial.Force, Bounds.Positive));
        ImmutableArray<Expr> equation = polynomial.IsInState ? polynomial.Coefficients : [residual];
        bool SurvivesPins(Region region) => region.Pins.IsEmpty || equation.Select(region.Apply).Any(generic.IsNonzero);

        return _signs.Shows(polynomial.Meaning, Sign.Positive)
            && polynomial.Regular.All(divisor => _signs.Shows(divisor, Sign.Nonzero))
            && scope.Region.Cases.All(SurvivesPins);
    }

    private Attempt NoPositiveRoot()
    {
        Prose subject = polynomial.Subject;
        if (AllCoefficientsAre(Sign.Positive) || AllCoefficientsAre(Sign.Negative))
            return Proof($"The coefficients of the polynomial in {subject} have one sign, so it has no positive root.");
        if (FindNonpositiveStateAtOnlyRoot() is { } state)
            return Proof($"At the only root of the polynomial in {subject}, {state} is not positive.");
        if (HasNegativeDiscriminant())
            return Proof($"The quadratic in {subject} has no real root.");
        return Attempt.Stops($"the coefficients of the polynomial may differ in sign");
    }

    /// <summary>All but one may be zero.</summary>
    private bool AllCoefficientsAre(Sign sign) =>
        polynomial.Coefficients.All(each => _signs.Shows(each, sign | Sign.Zero))
        && polynomial.Coefficients.Any(each => _signs.Shows(each, sign));

    private State? FindNonpositiveStateAtOnlyRoot()
    {
        if (polynomial.Coefficients is not [var constant, var slope] || !_signs.Shows(slope, Sign.Nonzero))
            return null;
        foreach ((State state, Expr value) in polynomial.States)
        {
            if (_signs.Shows(AtOnlyRoot(value, constant, slope), Sign.Nonpositive))
                return state;
        }

        return null;
    }

    private bool HasNegativeDiscriminant() =>
        polynomial.Coefficients is [var c, var b, var a] && _signs.Shows(b * b - 4 * c * a, Sign.Negative);

    private Attempt OnePositiveRoot()
    {
        List<Expr> coefficients = NormalizedCoefficients();
        if (!GoesFromNegativeToPositive(coefficients))
            return Attempt.Stops($"the first and last coefficients of the polynomial were not shown to differ in sign");
        if (!ChangesSignOnce(coefficients))
            return Attempt.Stops($"the coefficients of the polynomial may change sign more than once");
        foreach ((State state, Expr value) in polynomial.States)
        {
            if (!IsPositiveAtRoot(value, coefficients))
                return Attempt.Stops($"{state} was not shown to be positive at the root");
        }

        if (Singularity.In(scope.Reduced.Equations, scope.System).Find(MayBeUndefined) is { } singularity)
            return Attempt.Stops($"{scope.Named(singularity.Node)} may be undefined at the root");
        return ProofOfOneRoot(isLinear: coefficients.Count == 2);
    }

    /// <summary>Without zeros at either end, and negated if the leading one is negative.</summary>
    private List<Expr> NormalizedCoefficients()
    {
        List<Expr> coefficients = [.. polynomial.Coefficients.SkipWhile(_signs.IsZero)];
        while (coefficients.Count > 0 && _signs.IsZero(coefficients[coefficients.Count - 1]))
            coefficients.RemoveAt(coefficients.Count - 1);

        bool leadsNegative =
            coefficients.Count > 1 && _signs.Shows(coefficients[coefficients.Count - 1], Sign.Negative);
        int sign = leadsNegative ? -1 : 1;
        return coefficients.ConvertAll(each => sign * each);
    }

    private bool GoesFromNegativeToPositive(List<Expr> coefficients) =>
        coefficients is [var constant, .., var leading]
        && _signs.Shows(leading, Sign.Positive)
        && _signs.Shows(constant, Sign.Negative);

    /// <summary>One coefficient between the negative and the positive ones may have either sign.</summary>
    private bool ChangesSignOnce(List<Expr> coefficients)
    {
        IEnumerable<Expr> afterNegative = coefficients.SkipWhile(each => _signs.Shows(each, Sign.Nonpositive));
        return afterNegative.Skip(1).All(each => _signs.Shows(each, Sign.Nonnegative));
    }

    private bool IsPositiveAtRoot(Expr value, List<Expr> coefficients)
    {
        if (_signs.Shows(value, Sign.Positive))
            return true;
        return coefficients is [var constant, var slope]
            && _signs.Shows(AtOnlyRoot(value, constant, slope), Sign.Positive);
    }

    private bool MayBeUndefined(Singularity singularity) =>
        singularity.Kind is SingularityKind.Pole or SingularityKind.BranchPoint
        && !_signs.Shows(singularity.Locus, Sign.Positive);

    private Expr AtOnlyRoot(Expr value, Expr constant, Expr slope) =>
        value.Substitute(polynomial.Force, -constant / slope);

    private Finding Proof(Prose gist) => Finding.Proved(gist, DescribeReduction());

    private Finding ProofOfOneRoot(bool isLinear)
    {
        string between = isLinear ? "" : ", and those between allow only one change of sign";
        Prose gist =
            $"The polynomial in {polynomial.Subject} changes sign once, "
            + $"so it has one positive root, and every state is positive there.";
        Prose conclusion =
            $"Its leading and constant coefficients have opposite signs{between}. "
            + $"By Descartes's rule there is exactly one positive root, and each state is positive at it.";
        return Finding.Proved(gist, DescribeReduction(), conclusion);
    }

    private Prose DescribeReduction()
    {
        Prose equation = Prose.Math(polynomial.Equation);
        if (polynomial.IsInState)
        {
            return $"The equations of an equilibrium give each other state in terms of {polynomial.Force}, "
                + $"and the last of them leaves {equation}.";
        }

        return $"With the force of infection held at {polynomial.Force}, "
            + $"the equations of an equilibrium are linear and have one solution. "
            + $"Putting that back into the force of infection leaves {equation}.";
    }
}
