using EpiGen.Language.Semantics;
using EpiGen.Systems;

namespace EpiGen.Claims;

/// <summary>A quantity without a closed form. Proofs treat it as an unknown, and each point computes its value.</summary>
/// <param name="Estimate">A cheaper value for searches, where there is one.</param>
internal sealed record StandIn(Func<SamplePoint, Interval?> Enclose, Func<SamplePoint, double>? Estimate = null);

/// <summary>What the claims of one file range over. Its axes are the parameters, the states, the time and the states' endemic values.</summary>
internal sealed class ClaimSpace
{
    private readonly Dictionary<Symbol, int> _places;
    private readonly Dictionary<Symbol, StandIn> _standIns = [];
    private readonly Dictionary<Expr, (Tape Tape, List<Symbol> Inputs)> _tapes = [];
    private readonly Dictionary<Expr, Expr> _sizes = [];

    public ClaimSpace(Model model)
    {
        Model = model;
        Stars = [.. Model.States.Select(state => Pool.Symbol($"{state.Text}*", state.Symbol.Rank))];
        Axes =
        [
            .. Model.Parameters.Select(parameter => parameter.Symbol),
            .. Model.States.Select(state => state.Symbol),
            Model.Time,
            .. Stars,
        ];
        _places = Enumerable.Range(0, Axes.Length).ToDictionary(i => Axes[i]);
        double[] start =
        [
            .. Model
                .States.Select(state => state.Initial)
                .ToList()
                .Evaluate(System.FileValue)
                .Select(value => value > 0 ? value : 1),
        ];
        Anchors = [.. Model.Parameters.Select(parameter => parameter.Approximation), .. start, 0, .. start];
    }

    public FrozenSystem System => Model.System.Frozen;

    public Model Model { get; }

    public ExprPool Pool => System.Pool;

    /// <summary>The value of each state at an endemic equilibrium.</summary>
    public ImmutableArray<Symbol> Stars { get; }

    public ImmutableArray<Symbol> Axes { get; }

    /// <summary>The file's value on each axis, with 1 for a state that starts empty.</summary>
    public ImmutableArray<double> Anchors { get; }

    public int? AxisOf(Symbol symbol) => _places.TryGetValue(symbol, out int place) ? place : null;

    public bool IsParameter(Symbol symbol) => AxisOf(symbol) < Model.Parameters.Length;

    /// <summary>Whether the symbol changes along a solution: a state or the time.</summary>
    public bool IsRunning(Symbol symbol) => symbol == Model.Time || System.IsState(symbol);

    /// <summary>The index of the state whose endemic value this is.</summary>
    public int? StarOf(Symbol symbol) =>
        AxisOf(symbol) - (Axes.Length - Stars.Length) is >= 0 and var index ? index : null;

    public bool IsStar(Symbol symbol) => StarOf(symbol) is not null;

    public StandIn? StandInOf(Symbol symbol) => _standIns.TryGetValue(symbol, out StandIn? standIn) ? standIn : null;

    public bool IsStandIn(Symbol symbol) => _standIns.ContainsKey(symbol);

    public Symbol Define(string name, StandIn standIn) => Define(Pool.Symbol(name), standIn);

    public Symbol Define(Symbol symbol, StandIn standIn)
    {
        _standIns[symbol] = standIn;
        return symbol;
    }

    /// <summary>A number that is known only to lie in an interval.</summary>
    public Expr Constant(string name, Interval value) =>
        value.IsExact ? Pool.Number(value.Lower) : Define(name, new(_ => value));

    /// <summary>The axes that the values of these expressions follow. A stand-in follows every parameter.</summary>
    public List<int> AxesOf(IEnumerable<Expr> expressions)
    {
        List<Symbol> symbols = expressions.Symbols();
        IEnumerable<int> hidden = Enumerable.Range(0, symbols.Exists(IsStandIn) ? Model.Parameters.Length : 0);
        return [.. symbols.Select(AxisOf).OfType<int>().Union(hidden).OrderBy(axis => axis)];
    }

    /// <summary>The value in double precision, from a tape that is compiled once.</summary>
    public double Estimate(Expr expression, Func<Symbol, double> valueOf)
    {
        if (!_tapes.TryGetValue(expression, out var compiled))
        {
            List<Symbol> inputs = expression.Symbols();
            _tapes[expression] = compiled = (new Tape([expression], inputs), inputs);
        }

        Pool.Budget.Spend(2 + (compiled.Tape.Length + compiled.Inputs.Count) / 3);
        var values = new double[compiled.Inputs.Count];
        for (int i = 0; i < values.Length; i++)
            values[i] = valueOf(compiled.Inputs[i]);
        return compiled.Tape.Evaluate(values)[0];
    }

    /// <summary>What an expression would come to if none of its terms cancelled. It is the scale of the rounding error, and of a near miss.</summary>
    public Expr SizeOf(Expr expression)
    {
        if (_sizes.TryGetValue(expression, out Expr? size))
            return size;
        return _sizes[expression] = expression switch
        {
            Sum sum => Pool.Sum([.. sum.Terms.Select(SizeOf)]),
            Product product => product.Coefficient.Abs() * Pool.Product([.. product.Factors.Select(SizeOf)]),
            Power { Exponent: Number { Value: { IsInteger: true, Sign: > 0 } } } power => SizeOf(power.Base)
                .Pow(power.Exponent),
            _ => Pool.Call(Builtin.Abs, expression),
        };
    }
}
