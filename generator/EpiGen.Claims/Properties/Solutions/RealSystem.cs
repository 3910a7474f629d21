using EpiGen.Language.Semantics;
using EpiGen.Systems;

namespace EpiGen.Claims;

/// <summary>The model as it runs, with its time and events. A parameter that an event sets may have any value in its range, ends included.</summary>
internal sealed class RealSystem
{
    private readonly Scope _scope;
    private readonly Dictionary<Symbol, Expr> _changing;
    private readonly Substitution _unsettled;

    private RealSystem(Scope scope)
    {
        _scope = scope;
        _changing = Assignments
            .Select(each => each.Target)
            .OfType<Parameter>()
            .Distinct()
            .ToDictionary(parameter => parameter.Symbol, parameter => (Expr)scope.Pool.Symbol(parameter.Symbol.Name));
        _unsettled = new(_changing);
        Rates = [.. Unfrozen.States.Select(state => Of(state.Rate))];
        Signs = _changing.Count == 0 ? scope.Signs : scope.Signs.With(Widen);
        ClosedSigns = _changing.Count == 0 ? scope.ClosedSigns : scope.ClosedSigns.With(Widen);
    }

    /// <summary>By state.</summary>
    public IReadOnlyList<Expr> Rates { get; }

    /// <summary>For positive states.</summary>
    public SignOracle Signs { get; }

    /// <summary>For states that may be zero.</summary>
    public SignOracle ClosedSigns { get; }

    public IEnumerable<Assignment> Assignments => Unfrozen.Events.SelectMany(each => each.Assignments);

    /// <summary>An event's assignment that may take a parameter out of its range, or a state below zero.</summary>
    public Assignment? Unbounded =>
        Assignments.FirstOrDefault(each =>
            ClosedBoundsOf(each.Target.Symbol) is var bounds
            && !(
                (bounds.Lower is not { } lower || ClosedSigns.Shows(Of(each.Value) - lower, Sign.Nonnegative))
                && (bounds.Upper is not { } upper || ClosedSigns.Shows(upper - Of(each.Value), Sign.Nonnegative))
            )
        );

    private DynamicalSystem Unfrozen => _scope.System.Unfrozen;

    public static RealSystem In(Scope scope) => scope.Once(nameof(RealSystem), _ => new RealSystem(scope));

    public static Attempt Breaks(Assignment assignment) =>
        Attempt.Stops(
            $"an event sets {assignment.Target} to {assignment.Value}, which was not shown to lie within its range"
        );

    /// <summary>An expression of the model, without its definitions.</summary>
    public Expr Of(Expr expression) => _scope.Live(_unsettled.Apply(Unfrozen.Inline(expression)));

    public bool IsChangedByEvents(Expr expression) => expression.DependsOn(_changing.ContainsKey);

    /// <summary>Whether a solution from this point follows these rates for a while: no switch or event is at hand.</summary>
    public bool IsQuietAt(SamplePoint point, IEnumerable<Expr> rates)
    {
        List<Expr> conditions =
        [
            .. Unfrozen
                .Events.Select(each => each.Trigger)
                .OfType<WhenTrigger>()
                .Select(when => Unfrozen.Inline(when.Condition)),
        ];
        IEnumerable<Expr> times = Unfrozen.Events.Select(each =>
            each.Trigger switch
            {
                AtTrigger at => at.Time,
                EveryTrigger every => every.First,
                _ => _scope.Pool.One,
            }
        );
        return times.All(time => point.Exact.SignOf(time) == Sign.Positive)
            && conditions.TrueForAll(condition => point.Exact.SignOf(condition) == Sign.Zero)
            && Roughness
                .Of(rates.Concat(conditions), node => node is Symbol symbol && _scope.Space.IsRunning(symbol))
                .TrueForAll(part =>
                    part.Kind is RoughKind.Corner or RoughKind.Root || !point.Exact.SignOf(part.Gap).May(Sign.Zero)
                );
    }

    private Bounds ClosedBoundsOf(Symbol symbol) =>
        _scope.System.Domain.BoundsOf(symbol) with
        {
            IncludesLower = true,
            IncludesUpper = true,
        };

    private Domain Widen(Domain domain) =>
        _changing.Aggregate(domain, (wider, each) => wider.With((Symbol)each.Value, ClosedBoundsOf(each.Key)));
}
