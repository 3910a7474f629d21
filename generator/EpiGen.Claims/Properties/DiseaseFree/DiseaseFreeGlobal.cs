using EpiGen.Analysis;
using EpiGen.Analysis.Threshold;
using EpiGen.Systems;

namespace EpiGen.Claims;

/// <summary>
/// Global stability of the disease-free state. The infected states follow x′ = (F − V)x − f. Where f ≥ 0, which is also
/// Castillo-Chavez's condition, a linear function of x falls (Shuai and van den Driessche, 2013, theorems 2.1 and 2.2).
/// </summary>
internal sealed class DiseaseFreeGlobal
{
    private const int MostListed = 8,
        LongestListed = 150;
    private static readonly Notation s_x = new("x", @"\mathbf{x}"),
        s_f = new("f", @"\mathbf{f}"),
        s_w = new("w", @"\mathbf{w}");

    private readonly Scope _scope;
    private readonly ImmutableArray<State> _infected;
    private readonly ExprMatrix _growth;
    private readonly List<Expr> _shortfalls;

    private DiseaseFreeGlobal(Scope scope)
    {
        _scope = scope;
        _infected = scope.Threshold.Infected;
        Linearization matrices = scope.Quantities.Matrices;
        _growth = (matrices.F - matrices.V).Select(scope.Live);
        _shortfalls =
        [
            .. _infected.Select(
                (state, i) =>
                    scope.Pool.Sum(_growth.Row(i).Select(entry => entry.Value * _infected[entry.Column].Symbol))
                    - scope.Live(scope.Reduced.Rates[state.Index])
            ),
        ];
    }

    private static Prose Growth => Prose.Math($"{Notation.F} − {Notation.V}");

    public static Attempt Prove(Scope scope) =>
        scope.Once(nameof(Prove) + nameof(DiseaseFreeGlobal), _ =>
            Attempt.Within(4_000_000, scope, () => new DiseaseFreeGlobal(scope).Prove())
        );

    public static Finding Decide(Scope scope) => scope.Once(nameof(DiseaseFreeGlobal), _ =>
        {
            Attempt attempt = Prove(scope);
            if (attempt.Proof is { } proof)
                return proof;
            if (DiseaseFreeLocal.Decide(scope, stable: true) is { IsRefuted: true } unstable)
                return unstable;
            return scope.Quantities.Dynamics.Endemic is not null && EndemicSearch.Existing(scope) is { } example
                ? Finding.Refuted(
                    $"For example, {example.Where}, there is an endemic equilibrium, from which the infection never dies out.",
                    example.Details
                )
                : Finding.Undecided(
                    $"The Lyapunov function of Shuai and van den Driessche does not settle it, because {attempt.Gap!}. A search found no endemic equilibrium to refute it."
                );
        });

    private Attempt Prove()
    {
        if (_scope.Threshold.R0 is null || (_scope.Point is null && !_scope.Quantities.Matrices.HoldsForAllValues))
            return Attempt.Stops($"the sign conditions on {Notation.F} and {Notation.V} were not shown");
        bool isStrict = _scope.IsBelowThreshold(strict: true);
        if (!isStrict && !_scope.IsBelowThreshold(strict: false))
            return Attempt.Stops($"{Prose.Math($"{Notation.R0} ≤ 1")} was not shown");
        LimitSet limit = LimitSet.In(_scope);
        if ((DiseaseFreeLocal.Flaw(_scope) ?? limit.Gap) is { } gap)
            return Attempt.Stops(gap);
        if (!limit.SettlesWithoutDisease())
        {
            return Attempt.Stops(
                DiseaseFreeLocal.HealthyIn(_scope).Totals.Count > _scope.Reduced.Totals.Count
                    ? (Prose)$"the disease-free states form a continuum, and where a solution ends depends on its start"
                    : $"the disease-free state was not shown to attract all solutions without disease"
            );
        }

        List<Chart> charts = [.. Chart.Of(limit.Levels, _scope)];
        List<int> open = [.. Enumerable.Range(0, _infected.Length).Where(i => !_scope.Signs.IsZero(_shortfalls[i]))];
        bool Holds(Chart chart, int i) =>
            chart.Over(_scope.Signs, Bounds.Positive).Shows(chart.Apply(_shortfalls[i]), Sign.Nonnegative);
        IEnumerable<Chart> fitting = charts.Where(chart => open.TrueForAll(i => Holds(chart, i)));
        if (fitting.FirstOrDefault(chart => isStrict || LeavesNoOtherRest(chart)) is { } found)
            return Proof(found, open, isStrict);
        return Attempt.Stops(
            !isStrict && fitting.Any()
                ? (Prose)$"it was not shown to fall where {Prose.Math($"{Notation.R0} = 1")}"
                : $"{_infected[open.OrderBy(i => charts.Count(chart => Holds(chart, i))).First()]} may grow faster than its linearisation"
        );
    }

    /// <summary>At R0 = 1: the states that transmit form one irreducible block, and f is not zero while they are all positive.</summary>
    private bool LeavesNoOtherRest(Chart chart)
    {
        ExprMatrix f = _scope.Quantities.Matrices.F.Select(_scope.Live);
        HashSet<int> feeding = Graphs.Reachable(f.Entries.Select(entry => entry.Column), row =>
            _growth.Row(row).Select(entry => entry.Column)
        );
        List<int> core = [.. feeding.OrderBy(i => i)];
        ExprMatrix links = _growth
            .Submatrix(core, core)
            .Select(entry => _scope.Signs.Shows(entry, Sign.Positive) ? entry : _scope.Pool.Zero);
        SignOracle signs = _scope.ClosedSigns.With(core.Select(i => _infected[i].Symbol), Bounds.Positive);
        return links.Blocks().Count == 1
            && core.Exists(i =>
                chart.Over(signs, Bounds.Nonnegative).Shows(chart.Apply(_shortfalls[i]), Sign.Positive)
            );
    }

    private Finding Proof(Chart chart, List<int> open, bool isStrict)
    {
        Prose region =
            chart.Used.Count == 0
                ? (Prose)$""
                : $" There {Prose.List(chart.Used.Select(level => level.Statement(_scope)), MostListed)}, by comparison with the equations without disease.";
        List<Prose> entries =
        [
            .. open.Select(i => (State: _infected[i], Value: _scope.Readable(_shortfalls[i])))
                .Where(each => each.Value.Length <= LongestListed)
                .Select(each => (Prose)$"{each.Value} for {each.State}"),
        ];
        Prose listed =
            entries.Count == open.Count && open.Count > 0
                ? (Prose)$" Apart from zeros, {s_f} is {Prose.List(entries, MostListed)}."
                : $"";
        Prose function = Prose.Math($"{s_w}·{s_x}");
        return Finding.Proved(
            $"The infected states grow no faster than their linearisation, so a linear Lyapunov function drives them to zero (Shuai and van den Driessche, 2013).",
            $"Solutions are nonnegative and bounded, so each has a compact limit set.{region}",
            $"Write the infected states {s_x} as {Prose.Math($"{s_x}′ = ({Notation.F} − {Notation.V}){s_x} − {s_f}")}.{listed} No entry of {s_f} is negative on the limit set, which is also the condition of Castillo-Chavez, Feng and Huang (2002).",
            isStrict
                ? (Prose)
                    $"Since {Prose.Math($"{Notation.R0} < 1")}, some positive vector {s_w} makes every entry of {Prose.Math($"{s_w}({Notation.F} − {Notation.V})")} negative. So {function} falls unless {Prose.Math($"{s_x} = 0")}, and the limit set is free of disease."
                : $"The states that lead to infection form one irreducible block of {Growth}. Let {s_w} be its positive left eigenvector, whose eigenvalue is not positive since {Prose.Math($"{Notation.R0} ≤ 1")}. Then {function} never rises. It could stay level only where {s_f} vanishes on that block, and {s_f} does not while those states are positive. By LaSalle's principle the limit set is free of disease.",
            $"Without disease the other states follow a stable linear system, whose only bounded whole solution is the disease-free state. So that is the limit of every solution."
        );
    }
}
