using EpiGen.Systems;
using EpiGen.Text;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Analysis.Threshold;

/// <summary>
/// Checks the equations that were not solved: those of the infected states, and of the states that the file fixes.
/// </summary>
internal sealed class DiseaseFreeChecks(DiseaseFreeDraft draft, DiagnosticBag diagnostics)
{
    private const long AllowanceForZeroTest = 1_000_000;

    /// <summary>A rate that is this many times smaller than its terms is rounding error.</summary>
    private const long RoundingRatio = 1_000_000_000_000;

    private readonly FrozenSystem _system = draft.System;
    private readonly ExprPool _pool = draft.System.Pool;
    private readonly ImmutableArray<Assignment> _declared = draft.System.Unfrozen.DeclaredDiseaseFree;
    private readonly Substitution _solved = draft.Solved();

    /// <exception cref="ThresholdObstacle">The state is no disease-free equilibrium.</exception>
    public void Run()
    {
        CheckDeclaredValues();
        foreach (State state in _system.States.Where(draft.Infected.Contains))
            CheckStaysEmpty(state);
        if (_declared.IsEmpty)
            return;

        foreach (Assignment given in _declared.Where(given => !draft.Infected.Contains(given.Target)))
            CheckRests((State)given.Target, given.Span);
        foreach (State state in draft.Start.Filled.OrderBy(state => state.Index))
            CheckRests(state, _declared[0].Span);
    }

    private void CheckDeclaredValues()
    {
        Assignment? infected = _declared.FirstOrDefault(IsInfectedAndNotZero);
        if (infected is not null)
        {
            Prose reason = $"the infected state {infected.Target} is not 0 in the 'dfe' section";
            throw new ThresholdObstacle(Catalog.WrongDiseaseFreeState, infected.Span, reason, "Remove this value.");
        }

        Assignment? negative = _declared.FirstOrDefault(IsNegativeOrUndefined);
        if (negative is not null)
        {
            Prose reason = $"the value of {negative.Target} is negative or undefined";
            throw new ThresholdObstacle(Catalog.WrongDiseaseFreeState, negative.Span, reason, "Correct it.");
        }
    }

    private bool IsInfectedAndNotZero(Assignment given) => draft.Infected.Contains(given.Target) && !given.Value.IsZero;

    private bool IsNegativeOrUndefined(Assignment given) => given.Value.Evaluate(draft.FileValue) is < 0 or double.NaN;

    private void CheckStaysEmpty(State infected)
    {
        // An undefined rate is left to the linearisation, which names the term.
        Expr inflow = RateAtRest(infected);
        if (inflow.IsUndefined || IsZero(inflow))
            return;

        Expr shown = draft.Requirements.Algebra.Simplify(inflow);
        Prose reason = $"{infected} changes by {shown} while nobody is infected, so there is no disease-free state";
        const string Advice = "Set imported cases to zero, or mend the 'infected' line.";
        throw new ThresholdObstacle(Catalog.InfectionWithoutInfected, infected.Span, reason, Advice)
        {
            Suspects = [.. inflow.Symbols().Where(symbol => draft.FileValue(symbol) == 0)],
        };
    }

    private void CheckRests(State state, TextSpan span)
    {
        Expr rate = RateAtRest(state);
        if (IsZero(rate) || IsMereTally(state))
            return;

        Prose change = Prose.Math($"{new RatePiece(state.Symbol)} = {draft.Requirements.Algebra.Simplify(rate)}");
        Expr nearlyBalances = IsRoundingError(rate);
        if (nearlyBalances.Evaluate(draft.FileValue) != 1)
        {
            double value = rate.Evaluate(draft.FileValue);
            Prose reason = $"the 'dfe' section is no equilibrium: it gives {change}, which is {value}";
            const string Advice = "Correct it, or remove the section to have the state derived.";
            throw new ThresholdObstacle(Catalog.WrongDiseaseFreeState, span, reason, Advice);
        }

        bool balancesExactly = _system.AtFileValues.SignOf(rate) == Sign.Zero;
        Expr condition = balancesExactly ? GainsEqualLosses(rate) : nearlyBalances;
        Prose purpose = $"the given disease-free state is an equilibrium";
        draft.Requirements.Add(new Requirement(condition, purpose) { IsEquality = true });

        string message =
            $"This is an equilibrium at the file's values only: it gives {change}. "
            + "Write it in terms of the parameters.";
        diagnostics.Report(Catalog.DiseaseFreeAtFileValuesOnly, span, message);
    }

    /// <summary>A counter that is part of no population need not rest.</summary>
    private bool IsMereTally(State state) =>
        _system.Counters.Contains(state) && !draft.Start.Populations.Any(total => total.States.Contains(state));

    private Expr RateAtRest(State state) => PowersOfZero.Resolve(_solved.Apply(draft.RateOf(state)), _system, null);

    private Expr IsRoundingError(Expr rate)
    {
        Expr size = _pool.Call(Builtin.Abs, rate);
        Expr sizeOfTerms = _pool.Sum(rate.AsTerms().Select(term => _pool.Call(Builtin.Abs, term)));
        return _pool.Call(Builtin.LessOrEqual, size, sizeOfTerms / RoundingRatio);
    }

    private Expr GainsEqualLosses(Expr rate)
    {
        (Expr gains, Expr losses) = RequirementList.GainsAndLosses(rate);
        return _pool.Call(Builtin.Equal, gains, losses);
    }

    private bool IsZero(Expr expression) =>
        _pool.Budget.Try(AllowanceForZeroTest, () => draft.Requirements.Algebra.IsZero(expression));
}
