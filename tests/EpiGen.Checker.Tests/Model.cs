using System.Collections.Concurrent;
using EpiGen.Language;
using EpiGen.Text;

namespace EpiGen.Checker.Tests;

/// <summary>
/// A <see cref="Checker.Space"/>, with ways to write its expressions and points as text. S* is a starred state, λ is
/// the force, and ρ is the spectral radius. The parameter p lies between 0 and 1, z is any number, and the others are
/// positive. At a point, p is 1/2 and the others are 1, unless they are given.
/// </summary>
internal sealed class Model
{
    private const string Parameters =
        "Λ = 7, α = 7, β = 7, γ = 7, κ = 7, μ = 7, N = 7, p = 0.7 in [0, 1], z = 7 in [−inf, inf]";

    private static readonly ConcurrentDictionary<string, Expr> Read = new();

    private readonly DynamicalSystem _system;
    private readonly Dictionary<string, Symbol> _symbols;

    public Model(string equations)
        : this(new Sketch(equations)) { }

    public Model(Sketch sketch)
    {
        _system = Bind($"parameters; {Parameters}; equations; {sketch.Equations}");
        _symbols = _system.Variables.ToDictionary(variable => variable.Text, variable => variable.Symbol);
        _symbols["t"] = _system.Time;
        _symbols["U"] = Pool.Symbol("U");
        foreach (State state in _system.States)
            _symbols[$"{state.Text}_e"] = Pool.Symbol($"{state.Text}*", (int)VariableKind.Definition);

        var proposal = new Proposal
        {
            Infected = States(sketch.Infected),
            DiseaseFree = List(sketch.DiseaseFree),
            Unknowns = sketch.DiseaseFree.Contains('U', StringComparison.Ordinal) ? [_symbols["U"]] : [],
            F = sketch.F is null ? null : Matrix(sketch.F),
            V = sketch.V is null ? null : Matrix(sketch.V),
            R0 = sketch.R0 is null ? null : this[sketch.R0],
            Totals = () => Totals(sketch.Totals),
        };
        ImmutableArray<Symbol> stars = [.. _system.States.Select(state => _symbols[$"{state.Text}_e"])];
        Space = new Space(_system, stars, proposal, () => List(sketch.Pools));
        _symbols["λ"] = Space.Force;
        _symbols["ρ"] = Space.Radius;
    }

    public Space Space { get; }

    public ExprPool Pool => _system.Pool;

    public Region All => Space.Declared;

    /// <summary>The language reads it as a rate in another model, in which every symbol of this one is a parameter.</summary>
    public Expr this[string text]
    {
        get
        {
            string rate = text.Replace("*", "_e ", StringComparison.Ordinal);
            string names = string.Join(", ", _symbols.Keys.Select(name => $"{name} = 1"));
            return Copy(
                Read.GetOrAdd($"parameters; {names}; equations; Q' = {rate}", line => Bind(line).States[0].Rate)
            );
        }
    }

    public static string[] Items(string list, char separator = ';') =>
        list.Split(separator, StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    public static string[][] Cells(string matrix) => [.. Items(matrix).Select(row => Items(row, ','))];

    public static Rational Number(string text) =>
        Items(text, '/').Select(Rational.Parse).Aggregate((top, bottom) => top / bottom);

    public static ImmutableArray<Rational> Numbers(string list) => [.. Items(list).Select(Number)];

    /// <summary>Two ends, as in "1, 3/2", or one exact number.</summary>
    public static Interval Range(string text)
    {
        string[] ends = Items(text, ',');
        return new Interval(Number(ends[0]), Number(ends[^1]));
    }

    public ImmutableArray<Expr> List(string list) => [.. Items(list).Select(item => this[item])];

    public ExprMatrix Matrix(string text)
    {
        string[][] cells = Cells(text);
        return new ExprMatrix(Pool, cells.Length, cells[0].Length, (row, column) => this[cells[row][column]]);
    }

    public Expr Condition(string text)
    {
        var choice = (Call)this[$"if({text}, 1234, 5678)"];
        return choice.Arguments[1] == Pool.Number(1234) ? choice.Arguments[0] : choice.Arguments[0].Negated();
    }

    public Symbol Symbol(string name) => (Symbol)this[name];

    public State State(string name) => _system.States.Single(state => state.Text == name);

    public ImmutableArray<State> States(string list) => [.. Items(list).Select(State)];

    public ImmutableArray<ProposedTotal> Totals(string list) =>
        [.. Items(list).Select(total => Items(total, ':')).Select(x => new ProposedTotal(this[x[0]], State(x[1])))];

    /// <summary>All admissible values, where the condition is empty.</summary>
    public Region Where(string condition) => condition.Length == 0 ? All : All.And(Condition(condition));

    /// <param name="values">As in "β = 2; S* = 1".</param>
    public Point Point(string values = "", PointHints? hints = null)
    {
        Dictionary<Symbol, Expr> all = _system.Parameters.ToDictionary(each => each.Symbol, _ => Pool.One);
        all[_symbols["p"]] = Pool.Number(Rational.Half);
        foreach (string[] sides in Items(values).Select(item => Items(item, '=')))
            all[Symbol(sides[0])] = this[sides[1]];
        return new Point(Space, all.ToImmutableDictionary(), hints ?? PointHints.None);
    }

    public Region At(string values = "", PointHints? hints = null) => Region.Only(Point(values, hints));

    /// <summary>The region that takes for granted that U exists.</summary>
    public Region WithUnknowns() => All.Granting([], Provisos.UnknownsExist);

    public SidesCompare Compare(string left, Sign wanted, string right, bool isAtEndemic = false) =>
        new([.. List(left).Zip(List(right), (a, b) => new Sides(a, b))], wanted, isAtEndemic);

    public SignTheorem Shown(Region region, string expression, Sign sign) => Shown(region, this[expression], sign);

    public static SignTheorem Shown(Region region, Expr expression, Sign sign)
    {
        SignTheorem? shown = SignTheorem.ByNormalForm(region, expression, sign);
        Assert.True(shown is not null, $"{expression} is not shown to be {sign}.");
        return shown;
    }

    public void AssertEqual(string expected, params IEnumerable<Expr> actual) =>
        Assert.Equal(List(expected), actual, Space.Algebra.AreEqual);

    public void AssertEqual(string expected, ExprMatrix actual)
    {
        ExprMatrix matrix = Matrix(expected);
        Assert.Equal((matrix.Rows, matrix.Columns), (actual.Rows, actual.Columns));
        Assert.All((matrix - actual).Entries, entry => AssertEqual("0", entry.Value));
    }

    private static DynamicalSystem Bind(string line)
    {
        string text = line.Replace("; ", "\n", StringComparison.Ordinal);
        var semantics = FrontEnd.Bind(new SourceText(text, "Model.epi"));
        Assert.True(semantics.Model is not null, $"{line}\n{string.Join("\n", semantics.Diagnostics)}");
        return semantics.Model.System;
    }

    private Expr Copy(Expr node)
    {
        if (node is Symbol symbol)
            return _symbols[symbol.Name];
        if (node is Number number)
            return Pool.Number(number.Value);
        return Pool.Rebuild(node, [.. node.Operands.Select(Copy)]);
    }
}
