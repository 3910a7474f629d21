using EpiGen.Systems;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Analysis.Threshold;

/// <summary>What the next-generation method needs: F is nonnegative and not zero, and V is a nonsingular M-matrix.</summary>
internal sealed class TheoremConditions(ThresholdAnalysis threshold, Linearization matrices)
{
    private const string AskForMarks = "Wrap the new infections in new(…), or mend the 'infected' line.";
    private const int LargestByMinors = 8;
    private const long Allowance = 3_000_000;
    private readonly FrozenSystem _system = threshold.System;
    private readonly ExprMatrix _f = matrices.F,
        _v = matrices.V;
    private readonly ImmutableArray<State> _infected = threshold.Infected;

    private IEnumerable<MatrixEntry> Inflows =>
        _v.Entries.Where(entry => entry.Row != entry.Column).Select(entry => entry with { Value = -entry.Value });

    /// <exception cref="ThresholdObstacle">A condition fails at the file's values.</exception>
    public void RequireAtFileValues()
    {
        if (!_f.Entries.Any())
        {
            int gaining = Enumerable
                .Range(0, _infected.Length)
                .FirstOrDefault(i => !threshold.Split[i].NewInfections.IsZero);
            Prose reason = threshold.Split[gaining].NewInfections is { IsZero: false } term
                ? (Prose)$"{Notation.F} is zero: {term} vanishes to first order at the disease-free state"
                : $"{Notation.F} is zero: no term in the equations of {_infected} is a new infection{PassedOver()}";
            throw new ThresholdObstacle(Catalog.NoNewInfections, _infected[gaining].Span, reason, AskForMarks);
        }

        if (FirstNegative([.. _f.Entries]) is { } gain)
            throw WrongSign(
                gain,
                $"new infections in {_infected[gain.Row]} fall as {_infected[gain.Column]} grows, at the rate {gain.Value}"
            );
        if (FirstNegative([.. Inflows]) is { } flow)
            throw WrongSign(
                flow,
                $"transfers into {_infected[flow.Row]} fall as {_infected[flow.Column]} grows, at the rate {flow.Value}"
            );

        List<MatrixEntry> entries = [.. _v.Entries];
        double[] values = entries.ConvertAll(entry => entry.Value).Evaluate(threshold.FileValue);
        ILookup<int, (int, double)> rows = Enumerable
            .Range(0, entries.Count)
            .ToLookup(k => entries[k].Row, k => (entries[k].Column, values[k]));
        if (
            new MMatrixFactors([.. _infected.Select((_, i) => rows[i])], 1e-12, _system.Pool.Budget).FailedPivot is
            { } stuck
        )
        {
            List<State> block = [.. _v.Blocks().First(block => block.Contains(stuck)).Select(i => _infected[i])];
            Prose reason = $"{Notation.V} is singular or unstable: without new infections, {block} would not empty";
            throw new ThresholdObstacle(Catalog.SingularTransfers, _infected[stuck].Span, reason, AskForMarks);
        }
    }

    /// <summary>Proves the conditions or adds them to the requirements. False where one is known at the file's values only.</summary>
    /// <param name="reveal">Writes an entry over parameters alone.</param>
    public bool EnsureForAllValues(RequirementList requirements, Func<Expr, Expr> reveal)
    {
        return _system.Pool.Budget.Try(Allowance, () =>
            _f.Entries.All(entry =>
                Ensure(entry.Value, Sign.Nonnegative, $"new infections in {_infected[entry.Row]} are not negative")
            )
            && Inflows.All(entry =>
                Ensure(entry.Value, Sign.Nonnegative, $"transfers into {_infected[entry.Row]} are not negative")
            )
            && _v.Blocks().TrueForAll(Empties)
        );

        bool Ensure(Expr expression, Sign sign, Prose purpose) =>
            requirements.Proves(expression, sign)
            || requirements.Ensure(reveal(expression), strict: sign == Sign.Positive, purpose);

        bool Empties(int[] rows)
        {
            ExprMatrix block = _v.Submatrix(rows, rows),
                columns = block.Transpose();
            if (
                rows.Select((_, j) => _system.Pool.Sum(columns.Row(j).Select(entry => entry.Value)))
                    .All(exit => requirements.Proves(exit, Sign.Positive))
            )
            {
                return true;
            }

            return rows.Length <= LargestByMinors
                && block
                    .LeadingMinors()
                    .All(minor =>
                        Ensure(
                            minor,
                            Sign.Positive,
                            $"{rows.Select(i => _infected[i])} would empty without new infections"
                        )
                    );
        }
    }

    private MatrixEntry? FirstNegative(List<MatrixEntry> entries)
    {
        double[] values = entries.ConvertAll(entry => entry.Value).Evaluate(threshold.FileValue);
        return entries
            .Where((entry, k) => values[k] < 0 && _system.AtFileValues.SignOf(entry.Value).May(Sign.Negative))
            .Cast<MatrixEntry?>()
            .FirstOrDefault();
    }

    private ThresholdObstacle WrongSign(MatrixEntry entry, Prose reason) =>
        new(Catalog.SignConditionFails, _infected[entry.Row].Span, reason, AskForMarks);

    /// <summary>Names a contact that the rule of the language takes for a transfer, as deaths from crowding make it do.</summary>
    private Prose PassedOver()
    {
        FrozenSystem system = threshold.System;
        var contacts =
            from state in _infected
            from term in system.Terms.Expand(system.Rates[state.Index])
            where
                !system.Unfrozen.MarksNewInfections
                && !term.Factor.IsOne
                && !system.IsState(term.Factor)
                && system.SignAtFileValues(term.Coefficient) > 0
            from loser in _infected
            where
                system
                    .Terms.Expand(system.Rates[loser.Index])
                    .Any(other => other.Factor == term.Factor && system.SignAtFileValues(other.Coefficient) < 0)
            select (Prose)$": {term.Value} counts as a transfer, because {loser} loses a multiple of {term.Factor}";
        return contacts.FirstOrDefault() ?? $"";
    }
}
