using EpiGen.Language.Semantics;

namespace EpiGen.Claims;

/// <summary>A quantity without a closed form. Proofs treat it as an unknown, and each point computes it.</summary>
/// <param name="Estimate">A cheaper value for searches, where there is one.</param>
internal sealed record StandIn(Func<SamplePoint, Interval?> Enclose, Func<SamplePoint, double>? Estimate = null);

/// <summary>
/// What the claims of one file range over. Its axes are the parameters, the states, the time and the states' endemic
/// values, in that order.
/// </summary>
internal sealed class ClaimSpace
{
    private readonly Dictionary<Symbol, int> _axisOf;
    private readonly Dictionary<Symbol, StandIn> _standIns = [];
    private readonly Dictionary<Expr, (Tape Tape, List<Symbol> Inputs)> _tapes = [];
    private readonly Dictionary<Expr, Expr> _sizes = [];

    public ClaimSpace(Model model)
    {
        Model = model;
        Stars = [.. model.States.Select(state => Pool.Symbol($"{state.Text}*", state.Symbol.Rank))];
        IEnumerable<Symbol> parameters = model.Parameters.Select(parameter => parameter.Symbol);
        IEnumerable<Symbol> states = model.States.Select(state => state.Symbol);
        Axes = [.. parameters, .. states, model.Time, .. Stars];
        _axisOf = Enumerable.Range(0, Axes.Length).ToDictionary(axis => Axes[axis]);

        List<Expr> initialValues = [.. model.States.Select(state => state.Initial)];
        double[] start = [.. initialValues.Evaluate(System.FileValue).Select(value => value > 0 ? value : 1)];
        FileValues = [.. model.Parameters.Select(parameter => parameter.Approximation), .. start, 0, .. start];
    }

    public FrozenSystem System => Model.System.Frozen;

    public Model Model { get; }

    public ExprPool Pool => System.Pool;

    /// <summary>The value of each state at an endemic equilibrium, which papers write with a star.</summary>
    public ImmutableArray<Symbol> Stars { get; }

    public ImmutableArray<Symbol> Axes { get; }

    public IEnumerable<int> ParameterAxes => Enumerable.Range(0, Model.Parameters.Length);

    /// <summary>The file's value on each axis, with 1 for a state that starts empty.</summary>
    public ImmutableArray<double> FileValues { get; }

    public int? AxisOf(Symbol symbol) => _axisOf.TryGetValue(symbol, out int axis) ? axis : null;

    public bool IsParameter(Symbol symbol) => AxisOf(symbol) is { } axis && axis < Model.Parameters.Length;

    /// <summary>Whether the symbol changes along a solution.</summary>
    public bool IsStateOrTime(Symbol symbol) => symbol == Model.Time || System.IsState(symbol);

    public Symbol StarOf(State state) => Stars[state.Index];

    /// <summary>The index of the state whose endemic value this is.</summary>
    public int? StateIndexOfStar(Symbol symbol)
    {
        int firstStar = Axes.Length - Stars.Length;
        return AxisOf(symbol) is { } axis && axis >= firstStar ? axis - firstStar : null;
    }

    public bool IsStar(Symbol symbol) => StateIndexOfStar(symbol) is not null;

    public StandIn? StandInOf(Symbol symbol) => _standIns.TryGetValue(symbol, out StandIn? standIn) ? standIn : null;

    public bool IsStandIn(Symbol symbol) => _standIns.ContainsKey(symbol);

    /// <summary>Whether the symbol is not the model's own, so that its value at a point must be computed.</summary>
    public bool IsComputed(Symbol symbol) => IsStandIn(symbol) || IsStar(symbol);

    /// <param name="valueOf">Null keeps the state.</param>
    public Substitution ReplaceStates(Func<State, Expr?> valueOf) =>
        new(node => System.StateOf(node) is { } state ? valueOf(state) : null);

    /// <summary>Puts each state to its endemic value.</summary>
    public Substitution StarStates() => ReplaceStates(StarOf);

    public Symbol Define(string name, StandIn standIn) => Define(Pool.Symbol(name), standIn);

    public Symbol Define(Symbol symbol, StandIn standIn)
    {
        _standIns[symbol] = standIn;
        return symbol;
    }

    /// <summary>A number that is known only to lie in an interval.</summary>
    public Expr Constant(string name, Interval value) =>
        value.IsExact ? Pool.Number(value.Lower) : Define(name, new StandIn(_ => value));

    /// <summary>The axes that the values of these expressions follow. A stand-in follows every parameter.</summary>
    public List<int> AxesOf(IEnumerable<Expr> expressions)
    {
        List<Symbol> symbols = expressions.Symbols();
        SortedSet<int> axes = [.. symbols.Select(AxisOf).OfType<int>()];
        if (symbols.Exists(IsStandIn))
            axes.UnionWith(ParameterAxes);
        return [.. axes];
    }

    /// <summary>The value in double precision, from a tape that is compiled once.</summary>
    public double Estimate(Expr expression, Func<Symbol, double> valueOf)
    {
        if (!_tapes.TryGetValue(expression, out var compiled))
        {
            List<Symbol> inputs = expression.Symbols();
            compiled = (new Tape([expression], inputs), inputs);
            _tapes[expression] = compiled;
        }

        // An instruction costs about a third of an operation of the algebra.
        Pool.Budget.Spend(2 + (compiled.Tape.Length + compiled.Inputs.Count) / 3);
        var values = new double[compiled.Inputs.Count];
        for (int i = 0; i < values.Length; i++)
            values[i] = valueOf(compiled.Inputs[i]);
        return compiled.Tape.Evaluate(values)[0];
    }

    /// <summary>
    /// What an expression would come to if none of its terms cancelled. It is the scale of the rounding error, and of
    /// a near miss.
    /// </summary>
    public Expr SizeOf(Expr expression)
    {
        if (!_sizes.TryGetValue(expression, out Expr? size))
        {
            size = WithoutCancellation(expression);
            _sizes[expression] = size;
        }

        return size;
    }

    private Expr WithoutCancellation(Expr expression)
    {
        if (expression is Sum sum)
            return Pool.Sum([.. sum.Terms.Select(SizeOf)]);
        if (expression is Product product)
            return product.Coefficient.Abs() * Pool.Product([.. product.Factors.Select(SizeOf)]);
        if (expression is Power { Exponent: Number { Value: { IsInteger: true, Sign: > 0 } } } power)
            return SizeOf(power.Base).Pow(power.Exponent);
        return Pool.Call(Builtin.Abs, expression);
    }
}
