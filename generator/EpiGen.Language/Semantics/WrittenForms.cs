using EpiGen.Systems;

namespace EpiGen.Language.Semantics;

/// <summary>
/// The parts of a system as the modeller wrote them, with the indices of each member filled in. The algebra reorders
/// and cancels, so these are what reports print and what messages point at.
/// </summary>
internal sealed class WrittenForms
{
    // By symbol, so that they also serve the system with other values.
    private readonly Dictionary<Symbol, BoundExpression> _bodies = [];
    private readonly Dictionary<Symbol, BoundExpression> _values = [];
    private readonly Dictionary<Assignment, BoundExpression> _assignments = [];
    private readonly Dictionary<WhenTrigger, BoundExpression> _conditions = [];

    /// <summary>The right side of the equation of a state or a definition.</summary>
    public BoundExpression BodyOf(Variable variable) => _bodies[variable.Symbol];

    public BoundExpression ValueOf(Parameter parameter) => _values[parameter.Symbol];

    public BoundExpression ValueOf(Assignment assignment) => _assignments[assignment];

    /// <summary>Null for a state that is left out, and starts at 0.</summary>
    public BoundExpression? InitialOf(State state) => HasValue(state) ? _values[state.Symbol] : null;

    public BoundExpression ConditionOf(WhenTrigger trigger) => _conditions[trigger];

    public bool HasValue(Variable variable) => _values.ContainsKey(variable.Symbol);

    internal void SetBody(Variable variable, BoundExpression body) => _bodies[variable.Symbol] = body;

    /// <summary>The value of a parameter, or the initial value of a state.</summary>
    internal void SetValue(Variable variable, BoundExpression value) => _values[variable.Symbol] = value;

    internal void SetValue(Assignment assignment, BoundExpression value) => _assignments[assignment] = value;

    internal void SetCondition(WhenTrigger trigger, BoundExpression condition) => _conditions[trigger] = condition;
}
