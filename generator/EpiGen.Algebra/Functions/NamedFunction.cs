namespace EpiGen.Algebra;

/// <summary>An entry of the <see cref="FunctionTable"/>: how a function is written and called.</summary>
internal class NamedFunction(string name, Builtin? builtin)
{
    public string Name => name;

    /// <summary>What a <see cref="Call"/> of it holds; null where it has a <see cref="Rewrite"/> instead.</summary>
    public Builtin? Builtin => builtin;

    /// <summary>Its value in other terms, for a function of one argument that needs no node of its own.</summary>
    public Func<Expr, Expr>? Rewrite { get; init; }

    /// <summary>Other spellings, which are read but never printed.</summary>
    public ImmutableArray<string> Aliases { get; init; } = [];

    public IEnumerable<string> Spellings => [Name, .. Aliases];

    public int Arity { get; init; } = 1;

    /// <summary>Whether it also takes more arguments than its <see cref="Arity"/>.</summary>
    public bool TakesMore { get; init; }

    /// <summary>Whether LaTeX has a command of each spelling, such as <c>\sin</c>.</summary>
    public bool HasLatexCommand { get; init; }

    /// <summary>Its operator in the MathML of SBML; null where SBML writes it in another way.</summary>
    public string? MathML { get; init; }

    public Expr Apply(ExprPool pool, ImmutableArray<Expr> arguments) =>
        builtin is { } function ? pool.Call(function, arguments) : Rewrite!(arguments[0]);

    public override string ToString() => Name;
}
