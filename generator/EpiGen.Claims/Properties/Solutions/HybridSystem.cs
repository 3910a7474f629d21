using EpiGen.Analysis;
using EpiGen.Systems;

namespace EpiGen.Claims;

/// <summary>
/// The model as it runs, with its time and events. A parameter that an event sets may have any value in its range,
/// ends included.
/// </summary>
internal sealed class HybridSystem
{
    private readonly Scope _scope;

    // A new symbol stands for each such parameter, so that nothing that the scope says of its first value applies.
    private readonly Dictionary<Symbol, Expr> _laterValues = [];
    private readonly Substitution _toLaterValues;

    private HybridSystem(Scope scope)
    {
        _scope = scope;
        foreach (Parameter parameter in Assignments.Select(each => each.Target).OfType<Parameter>().Distinct())
            _laterValues[parameter.Symbol] = scope.Pool.Symbol(parameter.Symbol.Name);
        _toLaterValues = new Substitution(_laterValues);

        Rates = [.. Unfrozen.States.Select(state => AtAnyTime(state.Rate))];
        Signs = WithLaterValues(scope.Signs);
        ClosedSigns = WithLaterValues(scope.ClosedSigns);
    }

    /// <summary>By state.</summary>
    public IReadOnlyList<Expr> Rates { get; }

    /// <summary>For positive states.</summary>
    public SignOracle Signs { get; }

    /// <summary>For states that may be zero.</summary>
    public SignOracle ClosedSigns { get; }

    public IEnumerable<Assignment> Assignments => Unfrozen.Events.SelectMany(each => each.Assignments);

    private DynamicalSystem Unfrozen => _scope.System.Unfrozen;

    public static HybridSystem In(Scope scope) => scope.Once(nameof(HybridSystem), () => new HybridSystem(scope));

    /// <summary>A clause about an assignment from <see cref="FindAssignmentOutOfRange"/>.</summary>
    public static Prose DescribeOutOfRange(Assignment assignment) =>
        $"an event sets {assignment.Target} to {assignment.Value}, which was not shown to lie within its range";

    /// <summary>An event's assignment that may take a parameter out of its range, or a state below zero.</summary>
    public Assignment? FindAssignmentOutOfRange() => Assignments.FirstOrDefault(each => !StaysInRange(each));

    /// <summary>An expression of the model without its definitions, whatever events have done so far.</summary>
    public Expr AtAnyTime(Expr expression) => _scope.DropZeroTerms(_toLaterValues.Apply(Unfrozen.Inline(expression)));

    /// <summary>Whether the expression reads a parameter that an event sets.</summary>
    public bool IsChangedByEvents(Expr expression) => expression.DependsOn(_laterValues.ContainsKey);

    /// <summary>
    /// Whether a solution from this point follows these rates for a while: no switch or event is near.
    /// </summary>
    public bool FlowsFrom(SamplePoint point, IEnumerable<Expr> rates)
    {
        IEnumerable<WhenTrigger> triggers = Unfrozen.Events.Select(each => each.Trigger).OfType<WhenTrigger>();
        List<Expr> conditions = [.. triggers.Select(trigger => Unfrozen.Inline(trigger.Condition))];
        if (!Unfrozen.Events.All(each => IsNotScheduledAtStart(each.Trigger, point)))
            return false;
        if (!conditions.TrueForAll(condition => point.Exact.SignOf(condition) == Sign.Zero))
            return false;
        List<Singularity> singularities = Singularity.AlongSolutions(rates.Concat(conditions), _scope.Space);
        return singularities.TrueForAll(singularity => IsContinuousAt(singularity, point));
    }

    private static bool IsNotScheduledAtStart(EventTrigger trigger, SamplePoint point) =>
        trigger switch
        {
            AtTrigger at => point.Exact.SignOf(at.Time) == Sign.Positive,
            EveryTrigger every => point.Exact.SignOf(every.First) == Sign.Positive,
            WhenTrigger => true,
            _ => throw Unhandled.Case(trigger),
        };

    private static bool IsContinuousAt(Singularity singularity, SamplePoint point) =>
        singularity.Kind switch
        {
            SingularityKind.Corner or SingularityKind.BranchPoint => true,
            SingularityKind.Jump or SingularityKind.Pole => !point.Exact.SignOf(singularity.Locus).May(Sign.Zero),
        };

    private bool StaysInRange(Assignment assignment)
    {
        Bounds bounds = ClosedBoundsOf(assignment.Target.Symbol);
        if (bounds.Lower is { } lower && !ClosedSigns.Shows(AtAnyTime(assignment.Value) - lower, Sign.Nonnegative))
            return false;
        return bounds.Upper is not { } upper
            || ClosedSigns.Shows(upper - AtAnyTime(assignment.Value), Sign.Nonnegative);
    }

    private Bounds ClosedBoundsOf(Symbol symbol)
    {
        Bounds bounds = _scope.System.Domain.BoundsOf(symbol);
        return bounds with { IncludesLower = true, IncludesUpper = true };
    }

    private SignOracle WithLaterValues(SignOracle signs) =>
        _laterValues.Count == 0 ? signs : signs.With(AddLaterValues);

    private Domain AddLaterValues(Domain domain)
    {
        foreach ((Symbol parameter, Expr later) in _laterValues)
            domain = domain.With((Symbol)later, ClosedBoundsOf(parameter));
        return domain;
    }
}
