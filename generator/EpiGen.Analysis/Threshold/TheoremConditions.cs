using EpiGen.Systems;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Analysis.Threshold;

/// <summary>
/// What the next-generation method needs: F is nonnegative and not zero, and V is a nonsingular M-matrix.
/// </summary>
internal sealed class TheoremConditions(ThresholdAnalysis threshold, Linearization matrices)
{
    private const string AskForMarks = "Wrap the new infections in new(…), or mend the 'infected' line.";
    private const int LargestByMinors = 8;
    private const long Allowance = 3_000_000;
    private const double PivotTolerance = 1e-12;

    private readonly FrozenSystem _system = threshold.System;
    private readonly ExprMatrix _f = matrices.F;
    private readonly ExprMatrix _v = matrices.V;
    private readonly ImmutableArray<State> _infected = threshold.Infected;

    /// <summary>The rates of transfer between infected states: the entries of −V off its diagonal.</summary>
    private IEnumerable<MatrixEntry> Inflows =>
        _v.Entries.Where(entry => entry.Row != entry.Column).Select(entry => entry with { Value = -entry.Value });

    /// <exception cref="ThresholdObstacle">A condition fails at the file's values.</exception>
    public void RequireAtFileValues()
    {
        if (!_f.Entries.Any())
            throw NoNewInfections();
        RequireNonnegative([.. _f.Entries], "new infections in");
        RequireNonnegative([.. Inflows], "transfers into");
        RequireStatesToEmpty();
    }

    /// <summary>
    /// Proves the conditions or adds them to the requirements. False where one is known at the file's values only.
    /// </summary>
    /// <param name="reveal">Writes an entry over parameters alone.</param>
    public bool EnsureForAllValues(RequirementList requirements, Func<Expr, Expr> reveal)
    {
        return _system.Pool.Budget.Try(Allowance, EnsureAll);

        bool EnsureAll() =>
            EnsureNonnegative(_f.Entries, "new infections in")
            && EnsureNonnegative(Inflows, "transfers into")
            && _v.Blocks().TrueForAll(EnsureEmpties);

        bool EnsureNonnegative(IEnumerable<MatrixEntry> entries, string flowsInto)
        {
            foreach ((int row, _, Expr rate) in entries)
            {
                if (!Ensure(rate, Sign.Nonnegative, $"{flowsInto} {_infected[row]} are not negative"))
                    return false;
            }

            return true;
        }

        // Either every state has a way out of the block, or all leading minors must be positive.
        bool EnsureEmpties(int[] rows)
        {
            ExprMatrix block = _v.Submatrix(rows, rows);
            if (ColumnSums(block).All(exitRate => requirements.Proves(exitRate, Sign.Positive)))
                return true;
            if (rows.Length > LargestByMinors)
                return false;

            foreach (Expr minor in block.LeadingMinors())
            {
                if (!Ensure(minor, Sign.Positive, $"{StatesOf(rows)} would empty without new infections"))
                    return false;
            }

            return true;
        }

        bool Ensure(Expr expression, Sign sign, Prose purpose) =>
            requirements.Proves(expression, sign)
            || requirements.Ensure(reveal(expression), strict: sign == Sign.Positive, purpose);
    }

    private static IEnumerable<Expr> ColumnSums(ExprMatrix matrix)
    {
        ExprMatrix transposed = matrix.Transpose();
        for (int column = 0; column < matrix.Columns; column++)
            yield return matrix.Pool.Sum(transposed.Row(column).Select(entry => entry.Value));
    }

    private List<State> StatesOf(int[] rows) => [.. rows.Select(row => _infected[row])];

    private double[] ValuesOf(List<MatrixEntry> entries) =>
        entries.ConvertAll(entry => entry.Value).Evaluate(threshold.FileValue);

    private void RequireNonnegative(List<MatrixEntry> entries, string flowsInto)
    {
        double[] values = ValuesOf(entries);
        for (int k = 0; k < entries.Count; k++)
        {
            // Rounding can make a zero negative, so the exact values have the last word.
            (int row, int column, Expr rate) = entries[k];
            bool isNegative = values[k] < 0 && _system.AtFileValues.SignOf(rate).May(Sign.Negative);
            if (!isNegative)
                continue;

            Prose reason = $"{flowsInto} {_infected[row]} fall as {_infected[column]} grows, at the rate {rate}";
            throw new ThresholdObstacle(Catalog.SignConditionFails, _infected[row].Span, reason, AskForMarks);
        }
    }

    /// <summary>Given its signs, V is a nonsingular M-matrix exactly if all its pivots are positive.</summary>
    private void RequireStatesToEmpty()
    {
        List<MatrixEntry> entries = [.. _v.Entries];
        double[] values = ValuesOf(entries);
        ILookup<int, (int, double)> rows = Enumerable
            .Range(0, entries.Count)
            .ToLookup(k => entries[k].Row, k => (entries[k].Column, values[k]));
        var factors = new MMatrixFactors([.. _infected.Select((_, i) => rows[i])], PivotTolerance, _system.Pool.Budget);
        if (factors.FailedPivot is not { } stuck)
            return;

        List<State> block = StatesOf(_v.Blocks().First(block => block.Contains(stuck)));
        Prose reason = $"{Notation.V} is singular or unstable: without new infections, {block} would not empty";
        throw new ThresholdObstacle(Catalog.SingularTransfers, _infected[stuck].Span, reason, AskForMarks);
    }

    private ThresholdObstacle NoNewInfections()
    {
        for (int i = 0; i < _infected.Length; i++)
        {
            Expr term = threshold.Split[i].NewInfections;
            if (!term.IsZero)
                return FIsZero(_infected[i], $"{term} vanishes to first order at the disease-free state");
        }

        return FIsZero(_infected[0], $"no term in the equations of {_infected} is a new infection");

        static ThresholdObstacle FIsZero(State state, Prose cause) =>
            new(Catalog.NoNewInfections, state.Span, $"{Notation.F} is zero: {cause}", AskForMarks);
    }
}
