using EpiGen.Systems;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Analysis.Threshold;

internal sealed partial class DiseaseFreeSolver
{
    /// <summary>Checks the equations that were not solved: those of the infected states, and of the states that the file fixes.</summary>
    private void CheckRestingStates(DiagnosticBag diagnostics)
    {
        Substitution known = Known();
        Expr RateAtRest(State state) => PowersOfZero.Resolve(known.Apply(_rates[state.Index]), _system, null);

        ImmutableArray<Assignment> declared = _system.Unfrozen.DeclaredDiseaseFree;
        if (declared.FirstOrDefault(given => _infected.Contains(given.Target) && !given.Value.IsZero) is { } sick)
            throw new ThresholdObstacle(
                Catalog.WrongDiseaseFreeState,
                sick.Span,
                $"the infected state {sick.Target} is not 0 in the 'dfe' section",
                "Remove this value."
            );
        if (declared.FirstOrDefault(given => !(given.Value.Evaluate(ValueOf) >= 0)) is { } negative)
            throw new ThresholdObstacle(
                Catalog.WrongDiseaseFreeState,
                negative.Span,
                $"the value of {negative.Target} is negative or undefined",
                "Correct it."
            );

        foreach (State state in _system.States.Where(_infected.Contains))
        {
            // An undefined rate is left to the linearisation, which names the term.
            if (RateAtRest(state) is { IsUndefined: false } inflow && !IsZero(inflow))
            {
                throw new ThresholdObstacle(
                    Catalog.InfectionWithoutInfected,
                    state.Span,
                    $"{state} changes by {Requirements.Algebra.Simplify(inflow)} while nobody is infected, so there is no disease-free state",
                    "Set imported cases to zero, or mend the 'infected' line."
                )
                {
                    Suspects = [.. inflow.Symbols().Where(symbol => ValueOf(symbol) == 0)],
                };
            }
        }

        foreach (Assignment given in declared.Where(given => !_infected.Contains(given.Target)))
            CheckDeclared(given, RateAtRest((State)given.Target), diagnostics);
        foreach (State state in _start.Filled.Where(_ => !declared.IsEmpty).OrderBy(state => state.Index))
            CheckDeclared(declared[0] with { Target = state }, RateAtRest(state), diagnostics);
    }

    private void CheckDeclared(Assignment given, Expr rate, DiagnosticBag diagnostics)
    {
        if (
            IsZero(rate)
            || (
                _system.Counters.Contains(given.Target)
                && !_start.Populations.Any(total => total.States.Contains(given.Target))
            )
        )
            return;

        Prose change = Prose.Math($"{new RatePiece(given.Target.Symbol)} = {Requirements.Algebra.Simplify(rate)}");
        Expr size = _pool.Call(Builtin.Abs, rate),
            scale = _pool.Sum(rate.AsTerms().Select(term => _pool.Call(Builtin.Abs, term)));
        Expr balances = _pool.Call(Builtin.LessOrEqual, size, scale / 1_000_000_000_000);
        if (balances.Evaluate(ValueOf) != 1)
        {
            throw new ThresholdObstacle(
                Catalog.WrongDiseaseFreeState,
                given.Span,
                $"the 'dfe' section is no equilibrium: it gives {change}, which is {rate.Evaluate(ValueOf)}",
                "Correct it, or remove the section to have the state derived."
            );
        }

        Expr condition = _system.AtFileValues.SignOf(rate) == Sign.Zero ? Balance(rate) : balances;
        Requirements.Add(new(condition, $"the given disease-free state is an equilibrium") { IsEquality = true });
        diagnostics.Report(
            Catalog.DiseaseFreeAtFileValuesOnly,
            given.Span,
            $"This is an equilibrium at the file's values only: it gives {change}. Write it in terms of the parameters."
        );
    }

    /// <summary>That the gains equal the losses.</summary>
    private Expr Balance(Expr rate)
    {
        (Expr gains, Expr losses) = RequirementList.GainsAndLosses(rate);
        return _pool.Call(Builtin.Equal, gains, losses);
    }

    private bool IsZero(Expr expression) => _pool.Budget.Try(1_000_000, () => Requirements.Algebra.IsZero(expression));
}
