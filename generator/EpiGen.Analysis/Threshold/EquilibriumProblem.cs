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
    private const int LargestByCriterion = 8;
    private readonly ExprPool _pool = system.Pool;

    public List<State> States => states;
    public Expr[] Rates => rates;
    public Expr[] Equations => equations;

    private ExprMatrix Jacobian => field ??= system.JacobianOf(rates, states);

    /// <summary>Candidates in closed form that include every isolated equilibrium, or null where there is no closed form.</summary>
    public List<Expr[]>? SolveExactly(NormalForm algebra)
    {
        ExprMatrix slopes = system.JacobianOf(equations, states);
        if (!slopes.Entries.Select(entry => entry.Value).Symbols().Exists(system.IsState))
            return _pool.Budget.Try(Allowance, () => SolveLinear(slopes));

        List<Symbol> unknowns = states.ConvertAll(state => state.Symbol);
        var nonnegative = new NormalForm(_pool, algebra.Domain.With(unknowns, Bounds.Nonnegative));
        return _pool
            .Budget.Try(Allowance / 4, () => PolynomialSystem.Solve(nonnegative, equations, unknowns))
            ?.ConvertAll(solution => unknowns.Select(unknown => solution[unknown]).ToArray())
            ?? _pool.Budget.Try(Allowance / 4, () => SolveThroughTotal(nonnegative.Domain, unknowns));
    }

    /// <summary>The candidates that are nonnegative and stable at the file's values, each once.</summary>
    public List<T> DistinctStable<T>(List<T> candidates, Func<T, double[]> valuesOf)
    {
        List<T> kept = [];
        foreach (T candidate in candidates)
        {
            double[] values = valuesOf(candidate);
            double scale = values.Max(Math.Abs);
            if (
                Array.TrueForAll(values, value => double.IsFinite(value) && value >= -1e-12 * scale)
                && IsStable(values)
                && !kept.Exists(other => valuesOf(other).Zip(values, (a, b) => Math.Abs(a - b)).Max() <= 1e-7 * scale)
            )
            {
                kept.Add(candidate);
            }
        }

        return kept;
    }

    /// <summary>Expressions that are all positive exactly where the equilibrium is stable; none for a block too large for that.</summary>
    public IEnumerable<Expr> StabilityMargins(Substitution equilibrium, RequirementList requirements)
    {
        int order = states.Count - totals;
        if (order == 0 || states.Count > LargestByCriterion)
            return [];
        ExprMatrix decay = (-Jacobian).Select(equilibrium.Apply);
        bool isCompartmental = decay.Entries.All(entry =>
            entry.Row == entry.Column || requirements.Proves(entry.Value, Sign.Nonpositive)
        );
        if (isCompartmental)
            return totals > 0 ? [] : decay.LeadingMinors();

        // The characteristic polynomial has a zero root for each total.
        return order > 4 ? [] : Hurwitz.Conditions([.. (-decay).CharacteristicPolynomial().Skip(totals)]);
    }

    private List<Expr[]> SolveLinear(ExprMatrix slopes)
    {
        var atZero = new Substitution(node => system.IsState(node) ? _pool.Zero : null);
        var constants = new ExprMatrix(_pool, states.Count, 1, (i, _) => atZero.Apply(equations[i]));
        var point = new GenericPoint(system.Domain, symbol => system.AtFileValues.Evaluate(symbol));
        return (-slopes).Solve(constants, point) is { } solution
            ?
            [
                [.. Enumerable.Range(0, states.Count).Select(i => solution[i, 0])],
            ]
            : [];
    }

    /// <summary>Under crowding the total often has an equation of its own, and the rest is then linear.</summary>
    private List<Expr[]>? SolveThroughTotal(Domain domain, List<Symbol> unknowns)
    {
        Symbol total = _pool.Symbol("total", unknowns[0].Rank);
        Expr first = total - _pool.Sum(unknowns.Skip(1));
        List<Expr> changed =
        [
            .. equations
                .Skip(1)
                .Prepend(_pool.Sum(equations))
                .Select(equation => equation.Substitute(unknowns[0], first)),
        ];
        return PolynomialSystem
            .Solve(new NormalForm(_pool, domain.With(total, Bounds.Nonnegative)), changed, [total, .. unknowns.Skip(1)])
            ?.ConvertAll(solution =>
                unknowns.Skip(1).Prepend(first).Select(value => value.Substitute(solution)).ToArray()
            );
    }

    private bool IsStable(double[] values)
    {
        if (states.Count == totals)
            return true;
        Matrix<double> jacobian = Matrix<double>.Build.DenseOfArray(Jacobian.Evaluate(At(values)));
        if (!jacobian.ForAll(double.IsFinite))
            return false;
        _pool.Budget.Spend((long)states.Count * states.Count * states.Count / 4);
        double noise = 1e-13 * jacobian.L1Norm();
        return states.Count == 1
            ? jacobian[0, 0] < 0
            : NumericEigenvalues
                .Of(jacobian.ToArray())
                ?.OrderBy(value => value.Magnitude)
                .Skip(totals)
                .All(value => value.Real < -noise)
                is true;
    }

    private Func<Symbol, double> At(double[] values)
    {
        Dictionary<Symbol, double> given = Enumerable
            .Range(0, states.Count)
            .ToDictionary(i => states[i].Symbol, i => values[i]);
        return symbol => given.TryGetValue(symbol, out double value) ? value : valueOf(symbol);
    }
}
