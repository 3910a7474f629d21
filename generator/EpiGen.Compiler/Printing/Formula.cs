namespace EpiGen.Compiler.Printing;

/// <summary>How tightly a formula holds together, which decides where it needs brackets.</summary>
internal enum Precedence
{
    Connective,
    Relation,
    Sum,

    /// <summary>
    /// A quotient written with a slash, or a sum over a group: it would swallow a factor that followed it.
    /// </summary>
    OpenEnded,
    Product,
    Power,
    Atom,
}

/// <summary>LaTeX that stays on one line.</summary>
/// <param name="Width">An estimate, in ems of Computer Modern.</param>
/// <param name="BreakCost">How bad a line break before it is; null where there can be none.</param>
/// <param name="IsFactor">Whether a line that starts with it needs a multiplication sign.</param>
internal readonly record struct Run(string Tex, double Width, int? BreakCost = null, bool IsFactor = false)
{
    /// <summary>The place after a comma, where a line may break.</summary>
    public static Run Space { get; } = new(" ", 0, BreakCost: 0);

    public bool IsBreakingSpace => Tex == " " && BreakCost is not null;
}

/// <summary>
/// Mathematics in LaTeX, with its size and the places where it may break. It needs only amsmath, amssymb and graphicx.
/// </summary>
internal sealed record Formula(ImmutableArray<Run> Runs, Precedence Precedence)
{
    /// <summary>The <see cref="Height"/> of a fraction in a display.</summary>
    public const int Stacked = 3;

    /// <summary>The <see cref="Height"/> of a matrix or of cases.</summary>
    public const int Tall = 5;

    private const int BreakCostPerBracket = 3;

    private static readonly Formula Comma = new([new Run(",", 0.45), Run.Space], Precedence.Atom);

    public static Formula Empty { get; } = new([], Precedence.Atom);

    /// <summary>The sign of a negative term, before which a line cannot break.</summary>
    public static Formula Minus { get; } = Atom("-", 0.78);

    /// <summary>
    /// 0 for plain symbols, 1 with brackets, then <see cref="Stacked"/> and more. It chooses the size of brackets.
    /// </summary>
    public int Height { get; init; }

    /// <summary>
    /// Whether it is a name of several letters, which must be kept apart from its neighbours in a product.
    /// </summary>
    public bool IsWord { get; init; }

    /// <summary>Equations for the parts that were taken out to make it fit.</summary>
    public ImmutableArray<Formula> Legend { get; init; } = [];

    public string Tex => string.Concat(Runs.Select(run => run.Tex)).Trim();

    public double Width => Runs.Sum(run => run.Width);

    public static Formula Atom(string tex, double width) => new([new Run(tex, width)], Precedence.Atom);

    /// <summary>An operator or a relation, before which a line may break.</summary>
    public static Formula Break(string tex, double width, int cost) =>
        new([new Run(tex, width, cost)], Precedence.Atom);

    public static Formula Concat(Precedence precedence, params IReadOnlyList<Formula> parts) =>
        new([.. parts.SelectMany(part => part.Runs)], precedence)
        {
            Height = parts.Count == 0 ? 0 : parts.Max(part => part.Height),
            Legend = [.. parts.SelectMany(part => part.Legend)],
        };

    public static Formula Join(Precedence precedence, Formula separator, IEnumerable<Formula> parts)
    {
        List<Formula> joined = [];
        foreach (Formula part in parts)
        {
            if (joined.Count > 0)
                joined.Add(separator);
            joined.Add(part);
        }

        return Concat(precedence, joined);
    }

    /// <summary>Items with commas between them.</summary>
    public static Formula List(IEnumerable<Formula> items) => Join(Precedence.Connective, Comma, items);

    public Formula Equal(Formula right) => Concat(Precedence.Relation, this, LatexSymbols.Operator('='), right);

    /// <summary>In round brackets if it holds together less tightly than this.</summary>
    public Formula AtLeast(Precedence needed) => Precedence < needed ? Bracketed() : this;

    /// <summary>Brackets have fixed sizes because a line cannot break between <c>\left</c> and <c>\right</c>.</summary>
    public Formula Bracketed(string open = "(", string close = ")")
    {
        (string left, string right, double width) = Height switch
        {
            0 => ("", "", 0.39),
            < Stacked => (@"\bigl", @"\bigr", 0.46),
            Stacked => (@"\biggl", @"\biggr", 0.74),
            _ => (@"\Biggl", @"\Biggr", 0.8),
        };
        IEnumerable<Run> inside = InsideBrackets(1).Runs;
        return new([new Run(left + open, width), .. inside, new Run(right + close, width)], Precedence.Atom)
        {
            Height = Math.Max(Height, 1),
            Legend = Legend,
        };
    }

    /// <summary>The deeper in brackets a formula stands, the worse it is to break it.</summary>
    public Formula InsideBrackets(int depth)
    {
        if (depth == 0)
            return this;
        int extra = BreakCostPerBracket * depth;
        return this with { Runs = [.. Runs.Select(run => run with { BreakCost = run.BreakCost + extra })] };
    }

    /// <summary>Scaled down to a width, if it is wider. This is the last resort for what cannot break.</summary>
    public Formula ShrunkTo(double width)
    {
        if (Width <= width)
            return this;
        string scaled = $@"\resizebox{{{LatexNumbers.Plain(width)}em}}{{!}}{{$\displaystyle {Tex}$}}";
        return this with { Runs = [new Run(scaled, width)] };
    }

    public override string ToString() => Tex;
}
