using EpiGen.Text;

namespace EpiGen.Systems;

/// <summary>
/// States and their rates: what the analysis, the kernels and the claims work on. It knows nothing of files, so a
/// system that is derived from another takes the same path as one that a modeller wrote.
/// </summary>
internal sealed class DynamicalSystem
{
    private const long OperationsToCopyVariable = 20;

    private Dictionary<Symbol, Variable>? _bySymbol;
    private Substitution? _inliner;

    /// <summary>For messages. Any text.</summary>
    public required string Name { get; init; }

    public required Symbol Time { get; init; }

    /// <summary>At least one, each at the position of its index.</summary>
    public required ImmutableArray<State> States { get; init; }

    public required ImmutableArray<Parameter> Parameters { get; init; }

    public ImmutableArray<Definition> Definitions { get; init; } = [];

    /// <summary>The same definitions, each after those that it reads.</summary>
    public ImmutableArray<Definition> DefinitionsInDependencyOrder { get; init; } = [];

    /// <summary>In the order in which simultaneous events fire.</summary>
    public ImmutableArray<ModelEvent> Events { get; init; } = [];

    /// <summary>
    /// The states that the modeller calls infected, in that order; empty where they are to be inferred.
    /// </summary>
    public ImmutableArray<State> DeclaredInfected { get; init; } = [];

    /// <summary>Where a message about the infection as a whole belongs.</summary>
    public TextSpan InfectedSpan { get; init; }

    /// <summary>The modeller's disease-free values, over parameters only. States may be left out.</summary>
    public ImmutableArray<Assignment> DeclaredDiseaseFree { get; init; } = [];

    /// <summary>Names that are in use beside the variables, and that an abbreviation must therefore avoid.</summary>
    public ImmutableArray<Name> ReservedNames { get; init; } = [];

    public ExprPool Pool => Time.Pool;

    public IEnumerable<Variable> Variables => States.Concat<Variable>(Parameters).Concat(Definitions);

    public SystemKind Kind
    {
        get
        {
            SystemKind byTime = RatesDependOnTime ? SystemKind.TimeDependent : SystemKind.Autonomous;
            SystemKind byEvents = Events.IsEmpty ? SystemKind.Autonomous : SystemKind.WithEvents;
            return byTime | byEvents;
        }
    }

    /// <summary>Whether a rate reads the time, directly or through definitions. Events are not counted.</summary>
    public bool RatesDependOnTime => States.Select(state => state.Rate).Symbols().Any(ChangesWithTime);

    /// <summary>
    /// The rates multiplied out into flows, with numbers as their stoichiometry. They are the same however the rates
    /// are bracketed, and whatever parts of them have names, but for the sums that <see cref="TermExpander"/> finds
    /// too large to open. The time stays in the flows' rates.
    /// </summary>
    /// <exception cref="BudgetExceededException">The rates are too large to multiply out.</exception>
    public IReadOnlyList<Flow> Flows =>
        field ??= Flow.Of(States, state => Inline(state.Rate), new TermExpander(Frozen) { SplitsParameters = true });

    /// <summary>The autonomous system that holds at t = 0.</summary>
    public FrozenSystem Frozen => field ??= new FrozenSystem(this);

    /// <summary>Whether the modeller marks the new infections.</summary>
    public bool MarksNewInfections => States[0].NewInfections is not null;

    /// <summary>The states and parameters that some event assigns to.</summary>
    public ImmutableHashSet<Symbol> EventTargets =>
        field ??= [.. Events.SelectMany(each => each.Assignments).Select(assignment => assignment.Target.Symbol)];

    /// <summary>The variable that a symbol stands for; null for time and for symbols made later.</summary>
    public Variable? VariableOf(Symbol symbol)
    {
        _bySymbol ??= Variables.ToDictionary(variable => variable.Symbol);
        return _bySymbol.TryGetValue(symbol, out Variable? variable) ? variable : null;
    }

    /// <summary>
    /// What a state contributes to the level of a conserved total: its initial value, or, in a system that gives none,
    /// its declared disease-free value.
    /// </summary>
    public Expr NominalValueOf(State state)
    {
        bool hasInitialValues = States.Any(each => !each.Initial.IsZero);
        Assignment? declared = DeclaredDiseaseFree.FirstOrDefault(given => given.Target.Symbol == state.Symbol);
        return hasInitialValues || declared is null ? state.Initial : declared.Value;
    }

    /// <summary>Replaces definitions by their values. The result shares its nodes, so it stays small.</summary>
    public Expr Inline(Expr expression)
    {
        _inliner ??= new Substitution(InlineDefinition);
        return _inliner.Apply(expression);
    }

    /// <summary>The same equations with other values. It keeps the symbols, so expressions carry over.</summary>
    /// <param name="values">Constants for parameters, and initial values over parameters for states.</param>
    /// <param name="infected">Takes the place of the declared infected states; empty keeps them.</param>
    public DynamicalSystem WithValues(IReadOnlyDictionary<Symbol, Expr> values, params ImmutableArray<State> infected)
    {
        Pool.Budget.Spend(OperationsToCopyVariable * (States.Length + Parameters.Length));
        ImmutableArray<State> states = [.. States.Select(Restart)];
        return new DynamicalSystem
        {
            Name = Name,
            Time = Time,
            States = states,
            Parameters = [.. Parameters.Select(Revalue)],
            Definitions = Definitions,
            DefinitionsInDependencyOrder = DefinitionsInDependencyOrder,
            Events = Events,
            DeclaredInfected =
            [
                .. (infected.IsEmpty ? DeclaredInfected : infected).Select(state => states[state.Index]),
            ],
            InfectedSpan = InfectedSpan,
            DeclaredDiseaseFree =
            [
                .. DeclaredDiseaseFree.Select(given => given with { Target = states[given.Target.Index] }),
            ],
            ReservedNames = ReservedNames,
        };

        State Restart(State state) =>
            values.TryGetValue(state.Symbol, out Expr? initial) ? state.StartingAt(initial) : state;

        Parameter Revalue(Parameter parameter) =>
            values.TryGetValue(parameter.Symbol, out Expr? value) ? parameter.WithValue(value) : parameter;
    }

    private bool ChangesWithTime(Symbol symbol) =>
        symbol == Time || VariableOf(symbol) is Definition { DependsOnTime: true };

    private Expr? InlineDefinition(Expr node) =>
        node is Symbol symbol && VariableOf(symbol) is Definition definition ? Inline(definition.Value) : null;
}
