using System.Numerics;
using EpiGen.Analysis;
using EpiGen.Analysis.Dynamics;
using EpiGen.Systems;

namespace EpiGen.Claims;

/// <summary>
/// Stability of the endemic equilibria: the Volterra function, the conditions of Routh and Hurwitz, and a search for an unstable one.
/// </summary>
internal static class EndemicStability
{
    private const int LargestByHurwitz = 5;
    private const long AllowanceForHurwitz = 4_000_000;

    public static Finding Local(Scope scope) => scope.Once(nameof(Local), _ =>
        {
            if (scope.Point is { } point)
                return LocalAt(scope, point);
            if (EndemicSearch.Existing(scope) is null)
                return Finding.Undecided($"No endemic equilibrium was found, so the claim may say nothing.");
            if (VolterraFunction.Prove(scope).Proof is { } global)
                return global;
            if (Instability(scope) is { } refutation)
                return refutation;
            Attempt hurwitz = Attempt.Within(
                scope.IsAsked ? AllowanceForHurwitz : AllowanceForHurwitz / 10,
                scope,
                () => ByHurwitz(scope)
            );
            return hurwitz.Proof
                ?? Finding.Undecided(
                    $"The conditions of Routh and Hurwitz do not settle it, because {hurwitz.Gap!}, and nor does the Volterra function. A search for an unstable equilibrium found none."
                );
        });

    public static Finding Global(Scope scope) => scope.Once(nameof(Global), _ =>
        {
            Finding unique = EndemicCount.DecideUnique(scope);
            if (unique.IsRefuted)
                return unique;
            Attempt volterra = VolterraFunction.Prove(scope);
            if (volterra.Proof is { } proof)
            {
                return unique.IsProved
                    ? proof with
                    {
                        Steps = [$"There is an endemic equilibrium. {unique.Reason}", .. proof.Steps],
                    }
                    : Finding.Undecided(
                        $"The Volterra function shows that an endemic equilibrium attracts every positive solution, but it was not shown that there always is one."
                    );
            }

            if (
                scope.Reduced.Kept is [var only]
                && EndemicCount.ProveOne(scope).Proof is not null
                && Local(scope).IsProved
                && Roughness.Of(scope.Reduced.KeptRates, scope.System).TrueForAll(part => part.Kind != RoughKind.Switch)
            )
            {
                return Finding.Proved(
                    $"The model reduces to one equation, for {only}, whose only positive equilibrium is locally stable.",
                    $"The rate is continuous and has no other zero among positive states, so it points towards the equilibrium from both sides."
                );
            }

            return Instability(scope)
                ?? Finding.Undecided(
                    $"The Volterra function does not settle it, because {volterra.Gap!}. A search for an unstable equilibrium found none."
                );
        });

    private static Finding LocalAt(Scope scope, SamplePoint point)
    {
        int found = scope.Finder.Find(point.Parameters).Count;
        List<EndemicExample> all = EndemicSearch.At(scope, point);
        return Instability(scope)
            ?? (
                found == 0
                    ? Finding.Undecided(
                        $"No endemic equilibrium was found at these values, so the claim may say nothing."
                    )
                : all.Count == found
                && all.TrueForAll(each =>
                    IsSmoothAt(each) && scope.Finder.IsStable(point.Exact, each.Enclosure) is true
                )
                    ? Finding.Proved(
                        $"{EndemicCount.Census(scope, point)} gives {(found == 1 ? "one endemic equilibrium" : $"{found} endemic equilibria")}, and Routh's table in interval arithmetic shows stability.",
                        [.. all.Select(each => (Prose)$"{each.Details} Its leading eigenvalue is {Leading(each)}.")]
                    )
                : Finding.Undecided(
                    $"Interval arithmetic could not confirm the equilibria and the signs of their eigenvalues."
                )
            );
    }

    private static Finding? Instability(Scope scope) =>
        scope.Once(nameof(Instability), _ =>
            EndemicSearch.Unstable(scope) is { } example && IsSmoothAt(example)
                ? Finding.Refuted(
                    $"For example, {example.Where}, an endemic equilibrium has the eigenvalue {Leading(example)}, so it is unstable.",
                    $"{example.Details} Routh's table in interval arithmetic confirms an eigenvalue with a positive real part."
                )
                : null
        );

    private static bool IsSmoothAt(EndemicExample example)
    {
        FrozenSystem system = example.Scope.System;
        var there = new IntervalEvaluator(symbol =>
            system.StateOf(symbol) is { } state ? example.Enclosure[state.Index] : example.Point.Exact.Evaluate(symbol)
        );
        return Roughness
            .Of(example.Scope.Reduced.KeptRates, system)
            .TrueForAll(part => !there.SignOf(part.Gap).May(Sign.Zero));
    }

    private static Prose Leading(EndemicExample example) =>
        example.Scope.Finder.Classify(example.Point.Parameters, example.Values).Leading switch
        {
            { Imaginary: 0 } real => Prose.Math($"{real.Real:4}"),
            Complex pair => Prose.Math($"{pair.Real:4} ± {pair.Imaginary:4}{new Notation("i", @"\mathrm{i}")}"),
        };

    private static Attempt ByHurwitz(Scope scope)
    {
        ReducedSystem reduced = scope.Reduced;
        if (
            Roughness
                .Of(reduced.KeptRates, scope.System)
                .Find(part => part.Kind is RoughKind.Switch or RoughKind.Corner) is
            { } rough
        )
            return Attempt.Stops($"{scope.Named(rough.Node)} is not smooth");

        // An eliminated state is differentiated through, and then keeps its own symbol, which is known to be positive.
        ExprMatrix whole = scope.System.JacobianOf(
            reduced.Kept.ConvertAll(state => reduced.Rates[state.Index]),
            reduced.Active
        );
        ExprMatrix embedding = scope.System.JacobianOf(
            reduced.Active.ConvertAll(state => reduced.Eliminate.Apply(state.Symbol)),
            reduced.Kept
        );
        var starred = new Substitution(node =>
            scope.System.StateOf(node) is { } state ? scope.Space.Stars[state.Index] : null
        );
        ExprMatrix jacobian = (whole * embedding).Select(entry => starred.Apply(scope.Live(entry)));
        List<int[]> blocks = jacobian.Blocks();
        if (blocks.Max(rows => rows.Length) is > LargestByHurwitz and var size)
            return Attempt.Stops($"the characteristic polynomial has a factor of degree {size}");

        List<Expr> conditions =
        [
            .. blocks.SelectMany(rows => Hurwitz.Conditions(jacobian.Submatrix(rows, rows).CharacteristicPolynomial())),
        ];
        bool HoldsIn(Region region) =>
            scope.Quantities.EquilibriaIn(region).ByParameters.Steps.LastOrDefault()?.Region
                is { IsEmpty: false } solved
            && conditions.TrueForAll(condition => solved.Algebra.SignOf(solved.Apply(condition)) == Sign.Positive);
        return (scope.Wider ?? scope).Region.Cases.All(HoldsIn)
            ? Finding.Proved(
                $"The characteristic polynomial at any endemic equilibrium meets the conditions of Routh and Hurwitz.",
                $"The equations of the equilibrium are solved for some of the parameters, which writes the Jacobian in the equilibrium's own states and the other parameters. Each of the {conditions.Count} coefficients and Hurwitz determinants that the criterion of Liénard and Chipart asks for is then positive, by the signs of its terms."
            )
            : Attempt.Stops($"one of them has terms of both signs");
    }
}
