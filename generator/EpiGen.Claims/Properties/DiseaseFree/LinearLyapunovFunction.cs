using EpiGen.Analysis;
using EpiGen.Analysis.Threshold;
using EpiGen.Systems;

namespace EpiGen.Claims;

/// <summary>
/// The infected states follow x′ = (F − V)x − f. Where the remainder f is not negative, which is also Castillo-Chavez's
/// condition, a linear function of x falls (Shuai and van den Driessche, 2013, theorems 2.1 and 2.2).
/// </summary>
internal sealed class LinearLyapunovFunction
{
    private const long Allowance = 4_000_000;

    private readonly Scope _scope;
    private readonly ImmutableArray<State> _infected;
    private readonly ExprMatrix _infectedBlock;
    private readonly List<Remainder> _remainders;

    private LinearLyapunovFunction(Scope scope)
    {
        _scope = scope;
        _infected = scope.Threshold.Infected;
        Linearization matrices = scope.Quantities.Matrices;
        _infectedBlock = (matrices.F - matrices.V).Select(scope.DropZeroTerms);
        _remainders =
        [
            .. _infected.Select((state, row) => new Remainder(state, LinearPart(row) - scope.RateOf(state))),
        ];
    }

    /// <summary>Shows that every positive solution tends to the disease-free state.</summary>
    public static Attempt Prove(Scope scope)
    {
        Attempt Argue() => new LinearLyapunovFunction(scope).Prove();
        return scope.Once(nameof(LinearLyapunovFunction), () => Attempt.Within(Allowance, scope, Argue));
    }

    private Expr LinearPart(int row) =>
        _scope.Pool.Sum(_infectedBlock.Row(row).Select(entry => entry.Value * _infected[entry.Column].Symbol));

    private Attempt Prove()
    {
        if (!_scope.HasThreshold())
            return Attempt.Stops($"the sign conditions on {Notation.F} and {Notation.V} were not shown");
        bool isStrict = _scope.IsBelowThreshold(strict: true);
        if (!isStrict && !_scope.IsBelowThreshold(strict: false))
            return Attempt.Stops($"{Phrases.AtMostThreshold} was not shown");

        LimitSet limitSet = LimitSet.In(_scope);
        if ((LinearizationHypotheses.FindObstacle(_scope) ?? limitSet.Obstacle) is { } obstacle)
            return Attempt.Stops(obstacle);
        if (!limitSet.SettlesWithoutDisease())
            return Attempt.Stops(LinearLyapunovWording.DoesNotSettle(_scope));

        List<OrthantChart> charts = OrthantChart.Candidates(limitSet.UltimateBounds, _scope);
        List<Remainder> nonzero = _remainders.FindAll(remainder => !_scope.Signs.IsZero(remainder.Value));
        foreach (OrthantChart chart in charts)
        {
            if (AreNonnegative(nonzero, chart) && (isStrict || FallsAtThreshold(chart)))
                return LinearLyapunovWording.Proof(_scope, chart.Used, nonzero, isStrict);
        }

        if (!isStrict && charts.Exists(chart => AreNonnegative(nonzero, chart)))
            return Attempt.Stops($"it was not shown to fall where {Phrases.AtThreshold}");
        return Attempt.Stops($"{MostDoubtful(nonzero, charts).State} may grow faster than its linearisation");
    }

    private bool AreNonnegative(List<Remainder> remainders, OrthantChart chart) =>
        remainders.TrueForAll(remainder => IsNonnegative(remainder, chart));

    private bool IsNonnegative(Remainder remainder, OrthantChart chart) =>
        chart.Shows(remainder.Value, Sign.Nonnegative, _scope.Signs, Bounds.Positive);

    private Remainder MostDoubtful(List<Remainder> remainders, List<OrthantChart> charts)
    {
        int ChartsThatServe(Remainder remainder) => charts.Count(chart => IsNonnegative(remainder, chart));
        return remainders.OrderBy(ChartsThatServe).First();
    }

    /// <summary>
    /// At R0 = 1 the linear part no longer makes the function fall, so f must. That is so where the states that lead
    /// to infection form one irreducible block, and f is not zero while they are all positive.
    /// </summary>
    private bool FallsAtThreshold(OrthantChart chart)
    {
        List<int> block = StatesLeadingToInfection();
        ExprMatrix links = _infectedBlock.Submatrix(block, block).Select(KeepIfPositive);
        SignOracle signs = _scope.ClosedSigns.With(block.Select(i => _infected[i].Symbol), Bounds.Positive);
        bool isIrreducible = links.Blocks().Count == 1;
        return isIrreducible
            && block.Exists(i => chart.Shows(_remainders[i].Value, Sign.Positive, signs, Bounds.Nonnegative));
    }

    /// <summary>The places of the infected states that transmit, and of those that feed them.</summary>
    private List<int> StatesLeadingToInfection()
    {
        IEnumerable<int> Feeding(int row) => _infectedBlock.Row(row).Select(entry => entry.Column);

        ExprMatrix newInfections = _scope.Quantities.Matrices.F.Select(_scope.DropZeroTerms);
        IEnumerable<int> transmitting = newInfections.Entries.Select(entry => entry.Column);
        return [.. Graphs.Reachable(transmitting, Feeding).OrderBy(i => i)];
    }

    private Expr KeepIfPositive(Expr entry) => _scope.Signs.Shows(entry, Sign.Positive) ? entry : _scope.Pool.Zero;
}

/// <summary>An entry of f: how far the rate of an infected state lies below its linearisation.</summary>
internal sealed record Remainder(State State, Expr Value);
