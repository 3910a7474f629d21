namespace EpiGen.Checker;

/// <summary>What the analysis found. A rule verifies each part before it uses it.</summary>
/// <remarks>
/// Which states are infected and which terms are new infections is a convention, which no rule can verify. Any split that
/// meets the hypotheses gives a threshold, though not the same number.
/// </remarks>
internal sealed record Proposal
{
    /// <summary>In the order of the rows of F and V.</summary>
    public ImmutableArray<State> Infected { get; init; } = [];

    /// <summary>By state, over the parameters and the unknowns; empty where none was found.</summary>
    public ImmutableArray<Expr> DiseaseFree { get; init; } = [];

    /// <summary>Disease-free values without a closed form. Each stands for a positive solution of its equation.</summary>
    public ImmutableArray<Symbol> Unknowns { get; init; } = [];

    public ExprMatrix? F { get; init; }

    public ExprMatrix? V { get; init; }

    /// <summary>Null where R0 has no closed form, and <see cref="Space.Radius"/> stands for it.</summary>
    public Expr? R0 { get; init; }

    /// <summary>Independent totals without counters that the equations keep. It is asked only when they are needed.</summary>
    public Func<ImmutableArray<ProposedTotal>> Totals { get; init; } = () => [];
}

/// <param name="Sum">A weighted sum of states.</param>
/// <param name="Pivot">The state that the total determines.</param>
internal sealed record ProposedTotal(Expr Sum, State Pivot);

/// <summary>A system with its declared ranges, and the symbols that statements about it use.</summary>
internal sealed class Space
{
    private readonly Dictionary<Symbol, State> _starred;
    private readonly Substitution _star;
    private readonly Substitution _atStart;
    private readonly Lazy<ImmutableArray<Expr>> _pools;
    private bool? _reliesOnRanges;

    /// <param name="stars">For each state, a symbol that is used for nothing else.</param>
    /// <param name="pools">Gives the <see cref="Pools"/>, which are part of what a claim means.</param>
    public Space(
        DynamicalSystem system,
        ImmutableArray<Symbol> stars,
        Proposal proposal,
        Func<ImmutableArray<Expr>> pools
    )
    {
        _pools = new(pools, LazyThreadSafetyMode.PublicationOnly);
        System = system;
        Stars = stars;
        Proposal = proposal;
        Radius = Pool.Symbol("ℛ₀");
        Force = Pool.Symbol("λ*", (int)VariableKind.Definition);
        _starred = States.ToDictionary(state => stars[state.Index]);
        _star = new Substitution(node => StateOf(node) is { } state ? stars[state.Index] : null);
        _atStart = new Substitution(node => node == system.Time ? Pool.Zero : null);
        Algebra = new NormalForm(Pool, DeclaredDomain());
        Declared = Region.Whole(this);
    }

    public DynamicalSystem System { get; }

    public ExprPool Pool => System.Pool;

    public ImmutableArray<State> States => System.States;

    public Proposal Proposal { get; }

    /// <summary>By state, its value at an endemic equilibrium.</summary>
    public ImmutableArray<Symbol> Stars { get; }

    /// <summary>
    /// Factors of new infections that stand for the susceptibles, such as H − I. An equilibrium is shown to be endemic
    /// only where they are positive, and is shown not to be by one of them only under <see cref="InvariantPools"/>.
    /// </summary>
    public ImmutableArray<Expr> Pools => _pools.Value;

    /// <summary>Stands for the spectral radius of F V⁻¹.</summary>
    public Symbol Radius { get; }

    /// <summary>A positive unknown for the rules on equilibria, such as the force of infection.</summary>
    public Symbol Force { get; }

    public Expr R0 => Proposal.R0 ?? Radius;

    /// <summary>The normal form under the ranges alone.</summary>
    public NormalForm Algebra { get; }

    /// <summary>All admissible values: parameters inside their ranges, positive states and a time from 0 on.</summary>
    public Region Declared { get; }

    /// <summary>By state, as written, with the definitions put in.</summary>
    public IReadOnlyList<Expr> Rates => field ??= [.. States.Select(state => System.Inline(state.Rate))];

    /// <summary>By state, at t = 0 and for nonnegative states. Equilibria and R0 are those of these rates.</summary>
    public IReadOnlyList<Expr> FrozenRates => field ??= Freeze();

    /// <summary>The declared ranges, with the ends of each parameter's range included.</summary>
    public Domain ClosedRanges => field ??= CloseRanges();

    /// <summary>Whether there are switches or events, of which the rules know only what the ranges tell.</summary>
    public bool ReliesOnRanges => _reliesOnRanges ??= !System.Events.IsEmpty || HasSwitch();

    /// <summary>The states but for the counters, which no other equation reads and which need not come to rest.</summary>
    public IReadOnlyList<State> Active => field ??= [.. States.Except(System.Frozen.Counters)];

    public State? StateOf(Expr node) => node is Symbol symbol ? System.VariableOf(symbol) as State : null;

    public bool IsState(Expr node) => StateOf(node) is not null;

    public bool IsParameter(Symbol symbol) => System.VariableOf(symbol) is Parameter;

    /// <summary>Whether a symbol is a state, a starred state or the time.</summary>
    public bool IsStateOrTime(Symbol symbol) =>
        IsState(symbol) || _starred.ContainsKey(symbol) || symbol == System.Time;

    /// <summary>Puts the starred states for the states.</summary>
    public Expr Starred(Expr expression) => _star.Apply(expression);

    /// <summary>The derivatives of expressions (rows) by states (columns).</summary>
    public ExprMatrix Jacobian(IReadOnlyList<Expr> rows, IReadOnlyList<State> columns)
    {
        var places = Enumerable.Range(0, columns.Count).ToDictionary(j => columns[j].Symbol);
        var gradients = new Gradients(places.ContainsKey);
        List<MatrixEntry> entries = [];
        for (int i = 0; i < rows.Count; i++)
        {
            foreach ((Symbol state, Expr slope) in gradients.Of(rows[i]))
                entries.Add(new MatrixEntry(i, places[state], slope));
        }

        return new ExprMatrix(Pool, rows.Count, columns.Count, entries);
    }

    /// <summary>The time derivative of an expression along these rates.</summary>
    public Expr RateOf(Expr expression, IReadOnlyList<Expr> rates)
    {
        return new Differentiator(Change).Apply(expression);

        Expr Change(Symbol symbol)
        {
            if (StateOf(symbol) is { } state)
                return rates[state.Index];
            return symbol == System.Time ? Pool.One : Pool.Zero;
        }
    }

    private bool HasSwitch() =>
        Singularity.Of(Rates, _ => true).Exists(part => part.Kind is SingularityKind.Jump or SingularityKind.Kink);

    private List<Expr> Freeze()
    {
        var algebra = new NormalForm(Pool, ClosedRanges);
        return [.. Rates.Select(rate => Guards.Remove(_atStart.Apply(rate), algebra, IsState))];
    }

    private Domain CloseRanges()
    {
        Domain domain = Algebra.Domain;
        foreach (Symbol parameter in System.Parameters.Select(each => each.Symbol))
            domain = domain.With(
                parameter,
                domain.BoundsOf(parameter) with
                {
                    IncludesLower = true,
                    IncludesUpper = true,
                }
            );
        return domain;
    }

    private Domain DeclaredDomain()
    {
        Domain domain = Domain
            .Empty.With(States.Select(state => state.Symbol), Bounds.Positive)
            .With([.. Stars, .. Proposal.Unknowns, Force], Bounds.Positive)
            .With([System.Time, Radius], Bounds.Nonnegative);
        HashSet<Expr> equalities = [.. EqualitiesInTheSystem()];
        foreach (Parameter parameter in System.Parameters)
        {
            // A switch such as if(z == 0, …) is meant to be used at that end of its range.
            bool IsTested(Rational? end) =>
                end is { } value
                && equalities.Count > 0
                && (equalities.Contains(parameter.Symbol - value) || equalities.Contains(value - parameter.Symbol));

            Rational? lower = parameter.Range is null ? Rational.Zero : parameter.Range.Lower;
            Rational? upper = parameter.Range?.Upper;
            domain = domain.With(parameter.Symbol, new Bounds(lower, upper, IsTested(lower), IsTested(upper)));
        }

        return domain;
    }

    /// <summary>The difference of the sides of each == and !=.</summary>
    private IEnumerable<Expr> EqualitiesInTheSystem() =>
        States
            .SelectMany(state => new[] { state.Rate, state.Initial })
            .Concat(System.Definitions.Select(definition => definition.Value))
            .Nodes()
            .OfType<Call>()
            .Where(call => call.Function is Builtin.Equal or Builtin.NotEqual)
            .Select(call => System.Inline(call.Gap()));
}
