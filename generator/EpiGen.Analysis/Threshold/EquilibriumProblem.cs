using EpiGen.Systems;
using MathNet.Numerics.LinearAlgebra;

namespace EpiGen.Analysis.Threshold;

/// <summary>The equilibria of one block of the disease-free equations.</summary>
/// <param name="rates">The right sides, over the block's states and what <paramref name="valueOf"/> knows.</param>
/// <param name="equations">The rates, with one replaced for each conserved total.</param>
/// <param name="totals">The number of conserved totals, each of which brings an eigenvalue of zero.</param>
internal sealed partial class EquilibriumProblem(
    FrozenSystem system,
    List<State> states,
    Expr[] rates,
    Expr[] equations,
    int totals,
    Func<Symbol, double> valueOf
)
{
    private const long Allowance = 1_500_000;
    private const long AllowanceForPolynomials = Allowance / 4;
    private const int LargestByCriterion = 8;
    private const int HighestOrderByHurwitz = 4;

    // The first two are relative to the largest state, and the last to the norm of the Jacobian.
    private const double NegativeByRounding = 1e-12;
    private const double SameEquilibrium = 1e-7;
    private const double EigenvalueNoise = 1e-13;

    private readonly ExprPool _pool = system.Pool;

    public List<State> States => states;
    public Expr[] Rates => rates;
    public Expr[] Equations => equations;

    private ExprMatrix Jacobian => field ??= system.JacobianOf(rates, states);

    /// <summary>
    /// Candidates in closed form that include every isolated equilibrium, or null where there is no closed form.
    /// </summary>
    public List<Expr[]>? SolveExactly(NormalForm algebra)
    {
        ExprMatrix slopes = system.JacobianOf(equations, states);
        bool isLinear = !slopes.Entries.Select(entry => entry.Value).Symbols().Exists(system.IsState);
        if (isLinear)
            return _pool.Budget.Try(Allowance, () => SolveLinear(slopes));

        List<Symbol> unknowns = states.ConvertAll(state => state.Symbol);
        var nonnegative = new NormalForm(_pool, algebra.Domain.With(unknowns, Bounds.Nonnegative));
        return _pool.Budget.Try(AllowanceForPolynomials, () => SolvePolynomial(nonnegative, unknowns))
            ?? _pool.Budget.Try(AllowanceForPolynomials, () => SolveThroughTotal(nonnegative.Domain, unknowns));
    }

    /// <summary>The candidates that are nonnegative and stable at the file's values, each once.</summary>
    public List<double[]> DistinctStable(List<double[]> candidates)
    {
        List<double[]> kept = [];
        foreach (double[] values in candidates)
        {
            double scale = values.Max(Math.Abs);
            bool isFeasible = values.All(value => double.IsFinite(value) && value >= -NegativeByRounding * scale);
            if (!isFeasible || !IsStable(values))
                continue;
            if (!kept.Exists(other => Distance(other, values) <= SameEquilibrium * scale))
                kept.Add(values);
        }

        return kept;
    }

    /// <summary>
    /// Expressions that are all positive exactly where the equilibrium is stable; none for a block too large for that.
    /// </summary>
    public IEnumerable<Expr> StabilityMargins(Substitution equilibrium, RequirementList requirements)
    {
        int order = states.Count - totals;
        if (order == 0 || states.Count > LargestByCriterion)
            return [];

        // Without positive entries off its diagonal, −J must be a nonsingular M-matrix for the state to be stable.
        ExprMatrix decay = (-Jacobian).Select(equilibrium.Apply);
        bool isCompartmental = decay.Entries.All(entry =>
            entry.Row == entry.Column || requirements.Proves(entry.Value, Sign.Nonpositive)
        );
        if (isCompartmental)
            return totals > 0 ? [] : decay.LeadingMinors();

        if (order > HighestOrderByHurwitz)
            return [];

        // The characteristic polynomial has a zero root for each total.
        Expr[] coefficients = (-decay).CharacteristicPolynomial();
        return Hurwitz.Conditions([.. coefficients.Skip(totals)]);
    }

    private static double Distance(double[] first, double[] second) =>
        first.Zip(second, (a, b) => Math.Abs(a - b)).Max();

    private List<Expr[]> SolveLinear(ExprMatrix slopes)
    {
        Substitution atZero = system.Emptying(_ => true);
        var constants = new ExprMatrix(_pool, states.Count, 1, (row, _) => atZero.Apply(equations[row]));
        var point = new GenericPoint(system.Domain, symbol => system.AtFileValues.Evaluate(symbol));
        if ((-slopes).Solve(constants, point) is not { } column)
            return [];

        Expr[] solution = [.. Enumerable.Range(0, states.Count).Select(row => column[row, 0])];
        return [solution];
    }

    private List<Expr[]>? SolvePolynomial(NormalForm algebra, List<Symbol> unknowns)
    {
        var solutions = PolynomialSystem.Solve(algebra, equations, unknowns);
        return solutions?.ConvertAll(solution => unknowns.Select(unknown => solution[unknown]).ToArray());
    }

    /// <summary>Under crowding the total often has an equation of its own, and the rest is then linear.</summary>
    private List<Expr[]>? SolveThroughTotal(Domain domain, List<Symbol> unknowns)
    {
        // The total takes the place of the first state, and the sum of the equations that of the first equation.
        Symbol total = _pool.Symbol("total", unknowns[0].Rank);
        List<Symbol> others = [.. unknowns.Skip(1)];
        Expr first = total - _pool.Sum(others);
        List<Expr> summed = [_pool.Sum(equations), .. equations.Skip(1)];
        List<Expr> overTotal = summed.ConvertAll(equation => equation.Substitute(unknowns[0], first));

        var algebra = new NormalForm(_pool, domain.With(total, Bounds.Nonnegative));
        var solutions = PolynomialSystem.Solve(algebra, overTotal, [total, .. others]);
        Expr[] formulas = [first, .. others];
        return solutions?.ConvertAll(solution => Array.ConvertAll(formulas, each => each.Substitute(solution)));
    }

    private bool IsStable(double[] values)
    {
        if (states.Count == totals)
            return true;
        Matrix<double> jacobian = Matrix<double>.Build.DenseOfArray(Jacobian.Evaluate(At(values)));
        if (!jacobian.ForAll(double.IsFinite))
            return false;
        _pool.Budget.Spend((long)states.Count * states.Count * states.Count / 4);
        if (states.Count == 1)
            return jacobian[0, 0] < 0;
        if (NumericEigenvalues.Of(jacobian.ToArray()) is not { } eigenvalues)
            return false;

        // The smallest eigenvalues are the zeros of the totals.
        double noise = EigenvalueNoise * jacobian.L1Norm();
        return eigenvalues.OrderBy(value => value.Magnitude).Skip(totals).All(value => value.Real < -noise);
    }

    private Func<Symbol, double> At(double[] values)
    {
        Dictionary<Symbol, double> given = Enumerable
            .Range(0, states.Count)
            .ToDictionary(i => states[i].Symbol, i => values[i]);
        return symbol => given.TryGetValue(symbol, out double value) ? value : valueOf(symbol);
    }
}
