using System.Numerics;
using EpiGen.Analysis;
using EpiGen.Analysis.Dynamics;
using EpiGen.Analysis.Threshold;

namespace EpiGen.Claims;

/// <summary>Local stability of the disease-free state by the threshold theorem (van den Driessche and Watmough, 2002, theorem 2).</summary>
internal sealed class DiseaseFreeLocal
{
    private const int LargestByRouth = 16,
        MostEigenvaluesListed = 12;

    private readonly Scope _scope;
    private readonly DiseaseFreeSystem _healthy;
    private readonly ExprMatrix _growth;

    private DiseaseFreeLocal(Scope scope)
    {
        _scope = scope;
        Linearization matrices = scope.Quantities.Matrices;
        _growth = matrices.F - matrices.V;
        _healthy = HealthyIn(scope);
    }

    private static Prose Growth => Prose.Math($"{Notation.F} − {Notation.V}");

    private static Prose Blocks =>
        $"No infected state gains anyone while all of them are empty. So the Jacobian at the disease-free state is block triangular, with {Growth} for the infected states and one block for the others.";

    /// <summary>Whether R0 decides the infected block throughout the scope.</summary>
    private bool HasThreshold =>
        _scope.Threshold.R0 is not null && (_scope.Point is not null || _scope.Quantities.Matrices.HoldsForAllValues);

    public static DiseaseFreeSystem HealthyIn(Scope scope) =>
        scope.Wider is { } wider
            ? HealthyIn(wider)
            : scope.Once(nameof(DiseaseFreeSystem), _ => new DiseaseFreeSystem(scope.Reduced));

    public static Finding Decide(Scope scope, bool stable) =>
        scope.Once((nameof(DiseaseFreeLocal), stable), _ => new DiseaseFreeLocal(scope).Decide(stable));

    /// <summary>Why the linearisation says nothing, as a clause; null where it is valid.</summary>
    public static Prose? Flaw(Scope scope)
    {
        ReducedSystem reduced = scope.Reduced;
        DiseaseFreeSystem healthy = HealthyIn(scope);
        if (scope.Threshold.Infected.FirstOrDefault(state => !scope.Signs.IsZero(healthy.RateOf(state))) is { } filling)
            return $"{filling} does not stay empty without infection";
        bool IsSmooth(Roughness part) =>
            scope.Signs.Shows(reduced.AtRest(part.Gap), Sign.Nonzero)
            || (
                part is { Kind: RoughKind.Root, Node: Power power }
                && scope.Signs.Shows(reduced.AtRest(power.Exponent) - 1, Sign.Nonnegative)
            );
        return
            Roughness
                .Of(reduced.Active.Select(state => scope.Live(reduced.Rates[state.Index])), scope.System)
                .Find(part => !IsSmooth(part))
                is { } rough
            ? (Prose)$"{scope.Named(rough.Node)} may have no derivative at the disease-free state"
            : null;
    }

    private Finding Decide(bool stable)
    {
        if (Flaw(_scope) is { } flaw)
            return Finding.Undecided($"The linearisation does not settle it, because {flaw}.");
        Attempt attempt = Attempt.Within(3_000_000, _scope, stable ? ProveStable : ProveUnstable);
        return attempt.Proof
            ?? Refute(stable)
            ?? Finding.Undecided(
                _scope.Point is not null
                    ? (Prose)$"The linearisation does not settle it, because {attempt.Gap!}."
                    : $"The threshold theorem does not settle it, because {attempt.Gap!}. A search found no counterexample."
            );
    }

    private Attempt ProveStable()
    {
        bool byThreshold = HasThreshold && _scope.IsBelowThreshold(strict: true);
        if (!byThreshold && !IsStable(_growth))
            return Attempt.Stops(
                HasThreshold
                    ? (Prose)$"{Prose.Math($"{Notation.R0} < 1")} was not shown"
                    : $"{Growth} was not shown to be stable"
            );
        if (!IsStable(_healthy.Jacobian))
            return Attempt.Stops($"the disease-free state was not shown to be stable without disease");
        return Finding.Proved(
            byThreshold
                ? (Prose)
                    $"{Prose.Math($"{Notation.R0} < 1")}{AtPoint}, and the hypotheses of the threshold theorem hold."
                : $"Both blocks of the Jacobian are stable.",
            Blocks,
            byThreshold
                ? Theorem("<", "all eigenvalues of", "have negative real parts")
                : $"{Growth} meets the conditions of Routh and Hurwitz.",
            Uninfected()
        );
    }

    private Attempt ProveUnstable() =>
        HasThreshold && _scope.IsAboveThreshold()
            ? Finding.Proved(
                $"{Prose.Math($"{Notation.R0} > 1")}{AtPoint}, and the hypotheses of the threshold theorem hold.",
                Blocks,
                Theorem(">", "an eigenvalue of", "has a positive real part")
            )
        : _scope.Point is { } point && IsStableAt(point) is false
            ? Finding.Proved($"The Jacobian has an eigenvalue with a positive real part, by Routh's table.")
        : Attempt.Stops($"{Prose.Math($"{Notation.R0} > 1")} was not shown");

    private Prose AtPoint => _scope.Point is { } point ? (Prose)$", at {point.Estimate(_scope.Quantities.R0)}" : $"";

    private static Prose Theorem(string relation, string subject, string predicate) =>
        $"{Notation.F} is nonnegative and {Notation.V} is a nonsingular M-matrix. Since {Prose.Math($"{Notation.R0} {relation} 1")}, {subject} {Growth} {predicate} (van den Driessche and Watmough, 2002).";

    private Prose Uninfected()
    {
        ExprMatrix block = _healthy.Jacobian;
        string zeros =
            _healthy.Totals.Count == 0
                ? ""
                : " Its zero eigenvalues belong to totals that are constant without disease, and do not count against stability.";
        return block.Rows == 0 ? (Prose)$"The other block has no eigenvalue but zero.{zeros}"
            : block.Rows <= MostEigenvaluesListed && block.Blocks().TrueForAll(rows => rows.Length == 1)
                ? (Prose)
                    $"The other block has only negative eigenvalues: {Prose.List(Enumerable.Range(0, block.Rows).Select(i => (Prose)$"{_scope.Readable(block[i, i])}"))}.{zeros}"
            : $"The other block meets the conditions of Routh and Hurwitz, so its eigenvalues have negative real parts.{zeros}";
    }

    private bool IsStable(ExprMatrix matrix) =>
        _scope.Point is { } point ? ByRouth(matrix, point) is true : _scope.Signs.ShowsStable(matrix);

    private bool? ByRouth(ExprMatrix matrix, SamplePoint point) =>
        matrix.Blocks().TrueForAll(rows => rows.Length <= LargestByRouth) ? Hurwitz.IsStable(matrix, point.Exact)
        : Scope.At(_scope.Quantities, point).Signs.ShowsStable(matrix) ? true
        : null;

    private bool? IsStableAt(SamplePoint point)
    {
        bool? infected = _scope.Threshold.R0 is null
            ? ByRouth(_growth, point)
            : point.Exact.SignOf(_scope.Quantities.R0 - 1) switch
            {
                Sign.Negative => true,
                Sign.Positive => false,
                _ => null,
            };
        return infected is false ? false : infected & ByRouth(_healthy.Jacobian, point);
    }

    private Finding? Refute(bool stable)
    {
        double Growing(SamplePoint point) =>
            Math.Max(
                _scope.Threshold.R0 is null
                    ? Lead(_growth, point).Real
                    : Math.Log(point.Estimate(_scope.Quantities.R0)),
                Lead(_healthy.Jacobian, point) is var lead && lead.Real > 0 ? 1 : -1e3
            );
        return new Search(point => (stable ? 1 : -1) * Growing(point) - 1e-6).In(_scope, point =>
        {
            if (IsStableAt(point) != !stable || Flaw(Scope.At(_scope.Quantities, point)) is not null)
                return null;
            Prose threshold = _scope.Threshold.R0 is null
                ? (Prose)$""
                : $"{Prose.Math($"{Notation.R0} = {point.Estimate(_scope.Quantities.R0)}")} and ";
            double largest = Math.Max(Lead(_growth, point).Real, Lead(_healthy.Jacobian, point).Real);
            return Finding.Refuted(
                $"For example, {point.Where()}, {threshold}the largest real part of an eigenvalue is {largest}, so the disease-free state is {(stable ? "unstable" : "stable")}."
            );
        });
    }

    private static Complex Lead(ExprMatrix matrix, SamplePoint point)
    {
        matrix.Pool.Budget.Spend(20 + (long)matrix.Rows * matrix.Rows * matrix.Rows / 4);
        return matrix.Rows == 0
            ? double.NegativeInfinity
            : NumericEigenvalues.Of(matrix.Evaluate(point.ValueOf))?[0] ?? double.NaN;
    }
}
