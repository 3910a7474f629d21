using EpiGen.Language.Binding.Expressions;
using EpiGen.Language.Semantics;
using EpiGen.Systems;
using EpiGen.Text;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Language.Binding;

/// <summary>
/// Turns what is written into algebra, in the sense that each section needs: at any time, at the start, or as a
/// constant.
/// </summary>
internal sealed class Evaluator
{
    private readonly BindingContext _context;
    private readonly Lowering _lowering;
    private readonly Dictionary<Symbol, Source> _initials = [];
    private readonly Dictionary<Symbol, Source> _constants = [];
    private readonly Dictionary<Symbol, Symbol> _rates = [];
    private readonly HashSet<Expr> _checked = [];
    private readonly Func<Expr, Expr> _atStart;
    private readonly Func<Expr, Expr> _asConstant;
    private readonly Func<Expr, Expr> _inlined;

    public Evaluator(BindingContext context)
    {
        _context = context;
        Graph = new Dependencies(context);
        _lowering = new Lowering(context.Pool, context.Time, ValueOf);
        _atStart = AtTimeZero(symbol => _initials.TryGetValue(symbol, out var source) ? source : null);
        _asConstant = Graph.View(symbol => _constants.TryGetValue(symbol, out var source) ? source : null);
        _inlined = Graph.View(_ => null);
    }

    public Dependencies Graph { get; }

    /// <summary>
    /// Whether the file's functions may be inlined, which they cannot be if one has a mistake or calls itself.
    /// </summary>
    public bool AreFunctionsSound { get; set; } = true;

    public Expr Lower(BoundExpression value)
    {
        bool callsUnsound = !AreFunctionsSound && value.DescendantsAndSelf().Any(node => node is BoundUserCall);
        return value is BoundError || callsUnsound ? Graph.Unknown : _lowering.Lower(value);
    }

    public Source SourceOf(Assigned assigned, string label)
    {
        var raw = new Lazy<Expr>(() => Lower(assigned.Value), LazyThreadSafetyMode.None);
        var span = _context.Reporter.IsInFile(assigned.Span) ? assigned.Statement.Target.Span : assigned.Span;
        return new Source(label, span, () => raw.Value);
    }

    public void SetRate(State state, Source source) => Graph.Add(RateSymbol(state), source, isInlined: true);

    public void SetInitial(State state, Source source) => _initials[state.Symbol] = source;

    public void SetValue(Parameter parameter, Source source) => _constants[parameter.Symbol] = source;

    public Expr RateOf(State state) => Graph.ValueOf(RateSymbol(state));

    /// <summary>Over time, states, parameters and definitions.</summary>
    public Expr AtAnyTime(BoundExpression value) => Graph.Resolve(Lower(value));

    /// <summary>Over parameters.</summary>
    public Expr AtStart(Expr raw) => Graph.Resolve(_atStart(raw));

    /// <summary>The same with placeholders, for a source that is itself being resolved.</summary>
    public Expr ViewAtStart(Expr raw) => _atStart(raw);

    /// <summary>Over time, states and parameters.</summary>
    public Expr Inlined(Expr raw) => Graph.Resolve(_inlined(raw));

    /// <summary>With the values of parameters put in. Time and states remain.</summary>
    public Expr AsConstant(Expr raw) => raw.IsConstant ? raw : Graph.Resolve(_asConstant(raw));

    public Func<Expr, Expr> AtTimeZero(Func<Symbol, Source?> sourceOf) =>
        Graph.View(symbol =>
            symbol == _context.Time ? new Source("t", default, () => _context.Pool.Zero) : sourceOf(symbol)
        );

    /// <summary>The value of <c>S(0)</c> or <c>dS/dt</c>, as a placeholder.</summary>
    public Expr ValueOf(BoundQuantity quantity)
    {
        var variable = ((BoundVariable)quantity.Arguments[0]).Variable;
        return quantity.Quantity == Quantity.Initial ? _atStart(variable.Symbol) : RateSymbol(variable);
    }

    /// <summary>
    /// Reports a division by zero, or a number that code could not hold. False also for an expression with an earlier
    /// mistake.
    /// </summary>
    public bool Check(Expr value, TextSpan span)
    {
        if (value.IsUndefined)
        {
            return Refuse(
                Catalog.UndefinedValue,
                span,
                "This has no value: it divides by zero, or takes a root or a logarithm of a number that has none."
            );
        }

        if (value.DependsOn(Graph.Unknown))
            return false;

        Stack<Expr> pending = new([value]);
        while (pending.Count > 0)
        {
            var node = pending.Pop();
            bool isNew = _checked.Add(node);
            if (!isNew)
                continue;
            if (!CheckSize(node, span))
                return false;
            foreach (var operand in node.Operands)
                pending.Push(operand);
        }

        return true;
    }

    /// <summary>The first symbol that changes during a run: time or a state.</summary>
    public Symbol? Varying(Expr value)
    {
        if (value.Rank == (int)VariableKind.Parameter)
            return null;
        return value.Symbols().Find(symbol => symbol == _context.Time || _initials.ContainsKey(symbol));
    }

    private bool CheckSize(Expr node, TextSpan span)
    {
        const string TooLarge = "A number here is too large for double precision, which ends near 1.8 × 10^308.";
        if (node is Number or Product && !double.IsFinite(node.AsFactors().Coefficient.ToDouble()))
            return Refuse(Catalog.UndefinedValue, span, TooLarge);
        if (node is Power { Exponent: Number exponent } && exponent.Value.Abs() > Limits.Exponent)
            return Refuse(Catalog.LimitExceeded, span, $"An exponent here is past the limit of {Limits.Exponent}.");
        return true;
    }

    private bool Refuse(DiagnosticDescriptor problem, TextSpan span, string message)
    {
        _context.Reporter.Report(problem, span, message);
        return false;
    }

    private Symbol RateSymbol(Variable state)
    {
        if (!_rates.TryGetValue(state.Symbol, out var rate))
        {
            rate = _context.Pool.Symbol($"d{state.Text}/dt", (int)VariableKind.State);
            _rates[state.Symbol] = rate;
        }

        return rate;
    }
}
