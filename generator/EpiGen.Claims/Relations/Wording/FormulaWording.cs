namespace EpiGen.Claims;

/// <summary>Writes the sides of a relation as formulas that a reader can follow.</summary>
internal sealed class FormulaWording(Comparison comparison)
{
    private const long Allowance = 60_000;
    private const int MostDefinitions = 40;
    private const int LongestLeftAlone = 3;

    private readonly ClaimContext _context = comparison.Context;
    private readonly ClaimSpace _space = comparison.Context.Space;

    private NormalForm Algebra => _context.Quantities.Bounded;

    private IEnumerable<Definition> Definitions =>
        _space.Model.Definitions.Where(definition => definition.DependsOnState).Take(MostDefinitions);

    /// <summary>The value in closed form; null where it has none, or is too long.</summary>
    public Prose? Formula(ClaimValue value, int longest) =>
        value switch
        {
            ScalarValue scalar => ClosedForm(scalar.Value, longest) is { } shown ? Prose.Math($"{shown}") : null,
            MatrixValue matrix => OfMatrix(matrix.Matrix, longest),
            MultisetValue multiset => OfMultiset(multiset, longest),
            _ => throw Unhandled.Case(value),
        };

    /// <summary>The expression as a product, which shows its sign; null where that is too long.</summary>
    public Expr? Factored(Expr expression, int longest)
    {
        Expr? factored = _space.Pool.Budget.Try(Allowance, () =>
            AsFraction(expression) is { } fraction ? Named(fraction) : null
        );
        return IfPrintable(factored, longest);
    }

    /// <summary>
    /// A short form over the model's own names. At an endemic equilibrium, that is its solution where one was found.
    /// </summary>
    public Expr? ClosedForm(Expr expression, int longest)
    {
        Expr value = _context.Region.Apply(expression);
        if (value.DependsOn(_space.IsStar) && comparison.Left is ScalarValue && _context.Region.Cases is [var only])
            value = SolveForStars(value, only);
        if (value.IsUndefined || value.DependsOn(_space.IsStandIn))
            return null;

        if (value == _context.Threshold.R0?.Formula || value.Length <= LongestLeftAlone)
            return IfPrintable(value, longest);
        Expr asWritten = Named(value);
        Expr simplified = Named(Algebra.Simplify(value, Allowance));
        Expr shortest = NormalForm.Shortest(asWritten, simplified, WithTotal(value));
        return IfPrintable(Readable.Easier(shortest, _context.Quantities.Readable.Of(value)), longest);
    }

    private Prose? OfMatrix(ExprMatrix matrix, int longest)
    {
        if (!ValueWording.IsPrintable(matrix))
            return null;
        ExprMatrix shown = matrix.Select(entry => ClosedForm(entry, longest) ?? _space.Pool.Undefined);
        return shown.Entries.Any(entry => entry.Value.IsUndefined) ? null : Prose.Math($"{shown}");
    }

    private Prose? OfMultiset(MultisetValue multiset, int longest)
    {
        if (!ValueWording.IsPrintable(multiset.Matrix) || multiset.Blocks.Exists(block => block.Rows > 2))
            return null;
        List<Expr?> roots = [.. multiset.Blocks.SelectMany(Eigenvalues).Select(root => ClosedForm(root, longest))];
        if (roots.Contains(null))
            return null;
        return Prose.Math($"{{{Prose.Join(", ", roots.Select(root => (Prose)$"{root!}"))}}}");
    }

    /// <summary>For a block of one or two rows.</summary>
    private static IEnumerable<Expr> Eigenvalues(ExprMatrix block)
    {
        if (block.Rows == 1)
            return [block[0, 0]];
        Expr discriminant = (block[0, 0] - block[1, 1]).Pow(2) + 4 * block[0, 1] * block[1, 0];
        Expr root = discriminant.Sqrt();
        return [(block.Trace() + root) / 2, (block.Trace() - root) / 2];
    }

    /// <summary>The value over parameters, where elimination gets that far. A bare S* has no other formula.</summary>
    private Expr SolveForStars(Expr value, Region region)
    {
        foreach (Elimination stage in _context.Quantities.EndemicEquationsIn(region).ByStates.Stages())
        {
            if (stage.Steps.Last().Solved is not { } symbol || !_space.IsStar(symbol))
                break;
            Expr solved = stage.Remaining.Apply(value);
            if (!solved.DependsOn(_space.IsStar))
                return solved;
        }

        return value is Symbol ? _space.Pool.Undefined : value;
    }

    private Expr? IfPrintable(Expr? expression, int longest) =>
        expression?.Length <= longest && !expression.DependsOn(_space.IsStandIn) ? expression : null;

    private Expr? AsFraction(Expr expression) =>
        Algebra.Of(expression) is { } fraction ? Algebra.ToExpr(fraction) : null;

    /// <summary>Puts the names of definitions back.</summary>
    private Expr Named(Expr expression)
    {
        ILookup<Expr, Symbol> names = Definitions.ToLookup(
            definition => _space.Model.System.Inline(definition.Value),
            definition => definition.Symbol
        );
        return new Substitution(node => node is Symbol ? null : names[node].FirstOrDefault()).Apply(expression);
    }

    /// <summary>
    /// Brings in a total such as N that the expression holds only multiplied out, by writing S as N − I − R.
    /// </summary>
    private Expr? WithTotal(Expr expression)
    {
        bool IsStateOfExpression(Expr term) => _space.System.IsState(term) && expression.DependsOn((Symbol)term);

        Definition? total = Definitions.FirstOrDefault(each =>
            each.Value is Sum sum && sum.Terms.All(IsStateOfExpression)
        );
        if (total?.Value is not Sum { Terms: [Symbol first, ..] } states)
            return null;
        Expr named = expression.Substitute(first, total.Symbol - (states - first));
        return _space.Pool.Budget.Try(Allowance, () => AsFraction(named));
    }
}
