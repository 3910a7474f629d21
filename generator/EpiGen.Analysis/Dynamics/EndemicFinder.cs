using System.Numerics;
using EpiGen.Systems;

namespace EpiGen.Analysis.Dynamics;

/// <summary>Finds the positive equilibria for any parameter values, in double precision. Values are by state, with NaN for a counter.</summary>
internal sealed partial class EndemicFinder
{
    private const int MostSteps = 60,
        ThoroughStarts = 40;
    private readonly ExprPool _pool;
    private readonly List<State> _active;
    private readonly List<Symbol> _parameters,
        _inputs;

    public EndemicFinder(ReducedSystem reduced, EndemicPolynomial? polynomial)
    {
        Reduced = reduced;
        Polynomial = polynomial;
        _pool = reduced.System.Pool;
        _active = reduced.Active;
        _parameters = [.. reduced.System.Parameters.Select(parameter => parameter.Symbol)];
        _inputs = [.. _parameters, .. reduced.System.States.Select(state => state.Symbol)];
        Restless = _active.Find(state =>
            _pool.Budget.Try(5_000, () => reduced.System.Algebra.SignOf(reduced.Rates[state.Index]))
                is Sign.Positive
                    or Sign.Negative
        );
    }

    public ReducedSystem Reduced { get; }

    public EndemicPolynomial? Polynomial { get; }

    /// <summary>A state that never rests while all states are positive, which rules out an endemic equilibrium.</summary>
    public State? Restless { get; }

    private Tape CoefficientTape => field ??= new([.. Polynomial!.Coefficients, .. Polynomial.Guards], _parameters);
    private Tape StateTape =>
        field ??= new([.. Polynomial!.States.Select(each => each.Value)], [.. _parameters, Polynomial.Force]);
    private List<MatrixEntry> JacobianEntries => field ??= [.. Reduced.Jacobian.Entries];
    private Tape JacobianTape => field ??= new(JacobianEntries.ConvertAll(entry => entry.Value), _inputs);
    private LogarithmicNewton Newton => field ??= new(Reduced, _inputs);

    /// <summary>Whether <see cref="Find"/> surely misses none. Otherwise it searches by Newton's method.</summary>
    public bool IsCompleteAt(double[] parameters) =>
        Covers(parameters) && (Restless is not null || Roots(parameters).AreAll);

    /// <summary>The equilibria, fewest infected first.</summary>
    /// <param name="starts">How many starts Newton's method gets, where no polynomial gives them all. With fewer than the default, a polynomial's roots suffice.</param>
    /// <param name="near">Equilibria for similar values, to start from as well.</param>
    public List<double[]> Find(double[] parameters, int starts = ThoroughStarts, IEnumerable<double[]>? near = null)
    {
        if (Restless is not null || _active.Count == 0 || !Covers(parameters))
            return [];
        List<double[]> found = [];
        (List<double>? roots, bool areAll) = Roots(parameters);
        IEnumerable<double[]?> candidates = (roots ?? []).Select(force =>
            ByState(Run(StateTape, [.. parameters, force]))
        );
        if (starts >= ThoroughStarts)
            candidates = candidates.Select(values =>
                Newton.Balances(parameters, values!) ? values : Newton.Solve(parameters, values!, MostSteps)
            );
        if (roots is null || (!areAll && starts >= ThoroughStarts))
        {
            IEnumerable<double[]> guesses = (near ?? []).Concat(
                Starts(parameters).Take(Math.Max(2, starts * 12 / Math.Max(12, _active.Count)))
            );
            candidates = candidates.Concat(guesses.Select(start => Newton.Solve(parameters, start, MostSteps)));
        }

        foreach (
            double[] values in candidates
                .OfType<double[]>()
                .Where(values => _active.TrueForAll(state => values[state.Index] is > 0 and < 1e150))
        )
        {
            if (
                !found.Exists(other =>
                    _active.TrueForAll(state => Math.Abs(other[state.Index] / values[state.Index] - 1) < 1e-7)
                )
            )
                found.Add(values);
        }

        return found.Count < 2 ? found : [.. found.OrderBy(Infected)];
    }

    public double Infected(double[] values) =>
        Reduced.Threshold.Infected.Select(state => values[state.Index]).Where(value => value > 0).Sum();

    /// <summary>The eigenvalues at an equilibrium, largest real part first; null where the Jacobian is not finite.</summary>
    public Complex[]? EigenvaluesAt(double[] parameters, double[] values)
    {
        // Relative changes have the same eigenvalues, and are better scaled.
        List<State> kept = Reduced.Kept;
        double[] entries = Run(JacobianTape, [.. parameters, .. values]);
        var scaled = new double[kept.Count, kept.Count];
        for (int k = 0; k < entries.Length; k++)
        {
            (int row, int column, _) = JacobianEntries[k];
            scaled[row, column] = entries[k] * values[kept[column].Index] / values[kept[row].Index];
        }

        _pool.Budget.Spend(20 + (long)kept.Count * kept.Count * kept.Count / 4);
        return kept.Count == 0 ? null : NumericEigenvalues.Of(scaled);
    }

    public Equilibrium Classify(double[] parameters, double[] values)
    {
        if (EigenvaluesAt(parameters, values) is not { } all)
            return new([.. values], double.NaN, null);
        Complex leading = new(all[0].Real, Math.Abs(all[0].Imaginary));
        return new(
            [.. values],
            leading,
            Math.Abs(leading.Real) <= 1e-12 * all.Max(value => value.Magnitude) ? null : leading.Real < 0
        );
    }

    /// <summary>The polynomial's positive roots, or null where it is undefined; and whether they give every equilibrium.</summary>
    private (List<double>? Roots, bool AreAll) Roots(double[] parameters)
    {
        if (Polynomial is null)
            return default;
        double[] values = Run(CoefficientTape, parameters),
            coefficients = [.. values.Take(Polynomial.Coefficients.Length)];
        return coefficients.All(c => double.IsFinite(c)) && coefficients.Any(c => c != 0)
            ? (PositiveRoots.Of(coefficients), values.Skip(coefficients.Length).All(guard => guard > 0))
            : default;
    }

    /// <summary>Whether the reduced equations hold at these values.</summary>
    private bool Covers(double[] parameters) =>
        Reduced.Pinned.All(pin =>
            (pin.Key - pin.Value).Evaluate(symbol => parameters[_parameters.IndexOf(symbol)]) == 0
        );

    private double[] Run(Tape tape, double[] inputs)
    {
        _pool.Budget.Spend(4 + tape.Length / 8);
        return tape.Evaluate(inputs);
    }

    private double[] ByState(double[] active)
    {
        double[] values = [.. Reduced.System.States.Select(_ => double.NaN)];
        for (int i = 0; i < active.Length; i++)
            values[_active[i].Index] = active[i];
        return values;
    }

    /// <summary>From nearly nobody to nearly everybody infected, and then scattered over some decades about those.</summary>
    private IEnumerable<double[]> Starts(double[] parameters)
    {
        FrozenSystem system = Reduced.System;
        IReadOnlyList<Expr> formulas = Reduced.Threshold.DiseaseFree is { Unknowns.IsEmpty: true } rest
            ? rest.Formulas
            : [.. system.States.Select(state => state.Initial)];
        double[] resting = formulas.Evaluate(symbol =>
            system.VariableOf(symbol) is Parameter parameter ? parameters[parameter.Index] : double.NaN
        );
        double size = resting.Where(value => value is > 0 and < 1e150).DefaultIfEmpty(1).Max();
        double[] shares = [0.03, 1e-4, 0.3, 3e-3, 1e-7];
        for (int k = 0; ; k++)
        {
            double spread = k < shares.Length ? 0 : 5;
            yield return
            [
                .. resting.Select(
                    (value, i) =>
                        (value > 0 ? value : size * shares[k % shares.Length])
                        * Math.Exp(spread * Math.Sin((k + 1.0) * (i + 2) * (i + k + 3)) - spread / 2)
                ),
            ];
        }
    }
}
