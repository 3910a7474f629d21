using EpiGen.Analysis;
using EpiGen.Analysis.Dynamics;

namespace EpiGen.Claims;

/// <summary>Counts the endemic equilibria by Descartes's rule of signs, on the <see cref="EndemicPolynomial"/>.</summary>
internal sealed class EndemicCount
{
    private const long Allowance = 3_000_000;

    private readonly Scope _scope;
    private readonly EndemicPolynomial _polynomial;
    private readonly SignOracle _signs;

    private EndemicCount(Scope scope, EndemicPolynomial polynomial)
    {
        _scope = scope;
        _polynomial = polynomial;
        _signs = scope.Signs.With([polynomial.Force], Bounds.Positive);
    }

    private Prose Equation =>
        _polynomial.IsInState
            ? (Prose)
                $"The equations of an equilibrium give each other state in terms of {_polynomial.Force}, and the last of them leaves {Prose.Math(_polynomial.Equation)}."
            : $"With the force of infection held at {_polynomial.Force}, the equations of an equilibrium are linear and have one solution. Putting that back into the force of infection leaves {Prose.Math(_polynomial.Equation)}.";

    public static Attempt ProveOne(Scope scope) =>
        scope.Once(nameof(ProveOne), _ => Prove(scope, count => count.One()));

    public static Attempt ProveNone(Scope scope) =>
        scope.Finder.Restless is { } state && scope.Signs.Shows(scope.Reduced.Rates[state.Index], Sign.Nonzero)
            ? Finding.Proved($"The rate of {state} is never zero while all states are positive.")
            : scope.Once(nameof(ProveNone), _ => Prove(scope, count => count.None()));

    public static Finding DecideUnique(Scope scope) => scope.Once(nameof(DecideUnique), _ =>
        {
            Attempt attempt = ProveOne(scope);
            if ((attempt.Proof ?? Absence(scope)) is { } settled)
                return settled;
            if (EndemicSearch.Several(scope) is [var first, var second, ..] several)
                return Finding.Refuted(
                    $"For example, {first.Where}, there are {several.Count} endemic equilibria.",
                    first.Details,
                    $"Another has {second.States}."
                );
            if (
                scope.Point is { } point
                && scope.Finder.Find(point.Parameters).Count == 1
                && EndemicSearch.At(scope, point) is [var only]
            )
                return Finding.Proved($"{Census(scope, point)} gives one endemic equilibrium.", only.Details);
            return Finding.Undecided(
                $"Descartes's rule of signs does not settle it, because {attempt.Gap!}. A search found no values with none or several."
            );
        });

    public static Finding DecideNone(Scope scope)
    {
        Attempt attempt = ProveNone(scope);
        return attempt.Proof
            ?? (
                DiseaseFreeGlobal.Prove(scope).Proof is not null
                    ? Finding.Proved(
                        $"Every positive solution tends to the disease-free state, so none rests elsewhere."
                    )
                    : null
            )
            ?? (
                EndemicSearch.Existing(scope) is { } example
                    ? Finding.Refuted($"For example, {example.Where}, there is one.", example.Details)
                    : null
            )
            ?? Finding.Undecided(
                $"Descartes's rule of signs does not settle it, because {attempt.Gap!}. A search found no such equilibrium."
            );
    }

    /// <summary>How all equilibria at one point were listed.</summary>
    public static Prose Census(Scope scope, SamplePoint point) =>
        scope.Finder.Polynomial is { } polynomial && scope.Finder.IsCompleteAt(point.Parameters)
            ? (Prose)$"The polynomial in {polynomial.Subject}"
            : $"Newton's method from many starts";

    private static Attempt Prove(Scope scope, Func<EndemicCount, Attempt> argument) =>
        scope.Finder.Polynomial is not { } polynomial
            ? Attempt.Stops($"the equations were not reduced to one polynomial")
            : Attempt.Within(Allowance, scope, () =>
                new EndemicCount(scope, polynomial) is var count && count.IsFaithful()
                    ? argument(count)
                    : Attempt.Stops($"the linear equations for the states may be singular")
            );

    /// <summary>Values at which there is surely no endemic equilibrium.</summary>
    private static Finding? Absence(Scope scope) =>
        new Search(point => scope.Finder.Find(point.Parameters, 4).Count == 0 ? 1 : double.NaN)
        {
            Allowance = Allowance,
        }.In(scope, point =>
        {
            Scope there = scope.Point is null ? Scope.At(scope.Quantities, point) : scope;
            Finding? none =
                scope.Finder.Find(point.Parameters).Count > 0
                    ? null
                    : ProveNone(there).Proof
                        ?? (scope.Threshold.R0 is null ? null : DiseaseFreeGlobal.Prove(there).Proof);
            return none is null
                ? null
                : Finding.Refuted($"For example, {point.Where()}, there is no endemic equilibrium.", none.Reason);
        });

    /// <summary>Whether the positive equilibria are exactly the positive roots at which the states are positive.</summary>
    private bool IsFaithful()
    {
        Expr balance =
            _polynomial.Meaning.Substitute(
                _polynomial.States.ToDictionary(each => each.State.Symbol, each => each.Value)
            ) - _polynomial.Force;
        var point = new GenericPoint(_scope.Quantities.Bounded.Domain.With(_polynomial.Force, Bounds.Positive));
        return _signs.Shows(_polynomial.Meaning, Sign.Positive)
            && _polynomial.Regular.All(factor => _signs.Shows(factor, Sign.Nonzero))
            && _scope.Region.Cases.All(region =>
                region.Pins.IsEmpty
                || (_polynomial.IsInState ? _polynomial.Coefficients : [balance]).Any(value =>
                    point.IsNonzero(region.Apply(value))
                )
            );
    }

    private Attempt None()
    {
        ImmutableArray<Expr> c = _polynomial.Coefficients;
        foreach (Sign sign in new[] { Sign.Positive, Sign.Negative })
        {
            if (c.All(each => _signs.Shows(each, sign | Sign.Zero)) && c.Any(each => _signs.Shows(each, sign)))
                return Finding.Proved(
                    $"The coefficients of the polynomial in {_polynomial.Subject} have one sign, so it has no positive root.",
                    Equation
                );
        }

        if (
            c is [var constant, var slope]
            && _signs.Shows(slope, Sign.Nonzero)
            && _polynomial
                .States.FirstOrDefault(each =>
                    _signs.Shows(each.Value.Substitute(_polynomial.Force, -constant / slope), Sign.Nonpositive)
                )
                .State
                is { } lacking
        )
        {
            return Finding.Proved(
                $"At the only root of the polynomial in {_polynomial.Subject}, {lacking} is not positive.",
                Equation
            );
        }

        if (c is [var c0, var c1, var c2] && _signs.Shows(c1 * c1 - 4 * c0 * c2, Sign.Negative))
            return Finding.Proved($"The quadratic in {_polynomial.Subject} has no real root.", Equation);
        return Attempt.Stops($"the coefficients of the polynomial may differ in sign");
    }

    private Attempt One()
    {
        List<Expr> c =
        [
            .. _polynomial.Coefficients.SkipWhile(_signs.IsZero).Reverse().SkipWhile(_signs.IsZero).Reverse(),
        ];
        int flip = c.Count > 1 && _signs.Shows(c[c.Count - 1], Sign.Negative) ? -1 : 1;
        c = c.ConvertAll(each => flip * each);
        if (c.Count < 2 || !_signs.Shows(c[c.Count - 1], Sign.Positive) || !_signs.Shows(c[0], Sign.Negative))
            return Attempt.Stops($"the first and last coefficients of the polynomial were not shown to differ in sign");

        // One coefficient between the negative and the positive ones may have either sign.
        if (
            c.SkipWhile(each => _signs.Shows(each, Sign.Nonpositive))
                .Skip(1)
                .Any(each => !_signs.Shows(each, Sign.Nonnegative))
        )
            return Attempt.Stops($"the coefficients of the polynomial may change sign more than once");
        bool IsPositive(Expr value) =>
            _signs.Shows(value, Sign.Positive)
            || (c.Count == 2 && _signs.Shows(value.Substitute(_polynomial.Force, -c[0] / c[1]), Sign.Positive));
        if (
            _polynomial.States.Where(each => !IsPositive(each.Value)).Select(each => each.State).FirstOrDefault() is
            { } doubtful
        )
            return Attempt.Stops($"{doubtful} was not shown to be positive at the root");
        if (
            Roughness
                .Of(_scope.Reduced.Equations, _scope.System)
                .Find(part =>
                    part.Kind is RoughKind.Pole or RoughKind.Root && !_signs.Shows(part.Gap, Sign.Positive)
                ) is
            { } part
        )
        {
            return Attempt.Stops($"{_scope.Named(part.Node)} may be undefined at the root");
        }

        return Finding.Proved(
            $"The polynomial in {_polynomial.Subject} changes sign once, so it has one positive root, and every state is positive there.",
            Equation,
            $"Its leading and constant coefficients have opposite signs{(c.Count > 2 ? ", and those between allow only one change of sign" : "")}. By Descartes's rule there is exactly one positive root, and each state is positive at it."
        );
    }
}
