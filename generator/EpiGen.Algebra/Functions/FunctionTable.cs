namespace EpiGen.Algebra;

// To add a function, give it a member of Builtin and an entry in FunctionTable, both in this file. The tests of the
// table then name what the runtime and the editor's grammar still lack.

/// <summary>
/// The functions of a <see cref="Call"/>. A condition has the value one when it holds and zero otherwise.
/// </summary>
internal enum Builtin
{
    Exp,
    Ln,
    Sin,
    Cos,
    Tan,
    Tanh,
    Abs,

    /// <summary>Two or more arguments.</summary>
    Min,

    /// <summary>Two or more arguments.</summary>
    Max,

    /// <summary>A condition, the value where it holds, and the value elsewhere.</summary>
    If,

    /// <summary>Also stands for "greater", with the arguments exchanged.</summary>
    Less,
    LessOrEqual,
    Equal,
    NotEqual,

    /// <summary>Two or more arguments.</summary>
    And,

    /// <summary>Two or more arguments.</summary>
    Or,
    Not,

    /// <summary>The constant; no arguments.</summary>
    Pi,

    /// <summary>
    /// The result of a division by zero or the like; no arguments. Whatever is built on it is undefined too.
    /// </summary>
    Undefined,
}

/// <summary>All that the compiler knows of each function that a model calls by name.</summary>
internal static class FunctionTable
{
    /// <summary>The runtime's tables of operations number them in this order, so a new one goes last.</summary>
    public static ImmutableArray<ElementaryFunction> Elementary { get; } =
    [
        new("sqrt", builtin: null)
        {
            Rewrite = x => x.Sqrt(),
            Kernel = "Sqrt",
            Evaluate = Math.Sqrt,
            Enclose = x => IntervalFunctions.Pow(x, Rational.Half),
            Derivative = (x, y, dx) => dx.Weigh(Rational.Half / y),
            Pole = x => x,
            MayNotBeFinite = true,
            IsTranscendental = false,
            Cycles = 14,
        },
        new("exp", Builtin.Exp)
        {
            HasLatexCommand = true,
            MathML = "exp",
            Kernel = "Exp",
            Evaluate = Math.Exp,
            Enclose = IntervalFunctions.Exp,
            Derivative = (x, y, dx) => y * dx,
            ExactValue = x => x.IsZero ? x.Pool.One : null,
            SignAt = (x, signOf) => Sign.Positive,
            BoundsAt = (x, signOf) => BoundsOfExp(signOf(x)),
            Pole = null,
            MayNotBeFinite = true,
        },
        new("ln", Builtin.Ln)
        {
            Aliases = ["log"],
            HasLatexCommand = true,
            MathML = "ln",
            Kernel = "Log",
            Evaluate = Math.Log,
            Enclose = IntervalFunctions.Ln,
            Derivative = (x, y, dx) => dx / x,
            ExactValue = ExactLogarithm,
            SignAt = (x, signOf) => signOf(x - 1),
            Pole = x => x,
            MayNotBeFinite = true,
        },
        new("sin", Builtin.Sin)
        {
            HasLatexCommand = true,
            MathML = "sin",
            Kernel = "Sin",
            Evaluate = Math.Sin,
            Enclose = IntervalFunctions.Sin,
            Derivative = (x, y, dx) => x.Apply(Builtin.Cos) * dx,
            ExactValue = x => x.IsZero ? x : null,
            Parity = Parity.Odd,
            BoundsAt = (x, signOf) => new Bounds(-1, 1, IncludesLower: true, IncludesUpper: true),
            Pole = null,
        },
        new("cos", Builtin.Cos)
        {
            HasLatexCommand = true,
            MathML = "cos",
            Kernel = "Cos",
            Evaluate = Math.Cos,
            Enclose = IntervalFunctions.Cos,
            Derivative = (x, y, dx) => -(x.Apply(Builtin.Sin) * dx),
            ExactValue = x => x.IsZero ? x.Pool.One : null,
            Parity = Parity.Even,
            BoundsAt = (x, signOf) => new Bounds(-1, 1, IncludesLower: true, IncludesUpper: true),
            Pole = null,
        },
        new("tan", Builtin.Tan)
        {
            HasLatexCommand = true,
            MathML = "tan",
            Kernel = "Tan",
            Evaluate = Math.Tan,
            Enclose = IntervalFunctions.Tan,
            Derivative = (x, y, dx) => y.SquarePlus(1) * dx,
            ExactValue = x => x.IsZero ? x : null,
            Parity = Parity.Odd,
            Pole = x => x.Pool.Call(Builtin.Cos, x),
        },
        new("tanh", Builtin.Tanh)
        {
            HasLatexCommand = true,
            MathML = "tanh",
            Kernel = "Tanh",
            Evaluate = Math.Tanh,
            Enclose = IntervalFunctions.Tanh,
            Derivative = (x, y, dx) => (1 - y * y) * dx,
            ExactValue = x => x.IsZero ? x : null,
            Parity = Parity.Odd,
            SignAt = (x, signOf) => signOf(x),
            BoundsAt = (x, signOf) => BoundsOfTanh(signOf(x)),
            Pole = null,
        },
        new("abs", Builtin.Abs)
        {
            MathML = "abs",
            Kernel = "Abs",
            Evaluate = Math.Abs,
            Enclose = x => x.Abs(),
            Derivative = (x, y, dx) => x.IsNegative().Choose(-dx, dx),
            ExactValue = x => x is Number number ? x.Pool.Number(number.Value.Abs()) : null,
            Parity = Parity.Even,
            SignAt = (x, signOf) => signOf(x).Pow(2),
            Pole = null,
            HasKinkAtZero = true,
            IsTranscendental = false,
            Cycles = 4,
        },
    ];

    /// <summary>The elementary functions, and those that choose among their arguments.</summary>
    public static ImmutableArray<NamedFunction> All { get; } =
    [
        .. Elementary,
        new("min", Builtin.Min)
        {
            Arity = 2,
            TakesMore = true,
            HasLatexCommand = true,
            MathML = "min",
        },
        new("max", Builtin.Max)
        {
            Arity = 2,
            TakesMore = true,
            HasLatexCommand = true,
            MathML = "max",
        },
        new("if", Builtin.If) { Arity = 3 },
    ];

    private static Expr? ExactLogarithm(Expr x)
    {
        if (x.IsOne)
            return x.Pool.Zero;
        if (x is Number { Value.Sign: <= 0 })
            return x.Pool.Undefined;
        return x is Call { Function: Builtin.Exp } exponential ? exponential.Arguments[0] : null;
    }

    private static Bounds? BoundsOfExp(Sign argument)
    {
        if (!argument.IsDefinite())
            return null;
        bool reachesOne = argument.May(Sign.Zero);
        return argument.May(Sign.Negative)
            ? new Bounds(0, 1, IncludesUpper: reachesOne)
            : new Bounds(1, null, IncludesLower: reachesOne);
    }

    private static Bounds BoundsOfTanh(Sign argument) =>
        new(argument.May(Sign.Negative) ? -1 : 0, 1, IncludesLower: argument == Sign.Nonnegative);
}
