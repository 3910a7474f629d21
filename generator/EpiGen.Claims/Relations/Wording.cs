using EpiGen.Analysis;
using EpiGen.Systems;

namespace EpiGen.Claims;

/// <summary>Writes the sides of a relation as formulas that a reader can follow, or as numbers.</summary>
internal sealed class Wording(Comparison comparison)
{
    private const long Allowance = 60_000;
    private const int LargestMatrix = 12,
        MostDefinitions = 40;

    private readonly ClaimContext _context = comparison.Context;
    private readonly ClaimSpace _space = comparison.Context.Space;

    private NormalForm Algebra => _context.Quantities.Bounded;

    /// <summary>As many digits as tell two numbers apart, and at least seven.</summary>
    public static int DigitsBetween(double a, double b) =>
        a == b
            ? 7
            : (int)
                Math.Max(
                    7,
                    Math.Min(15, Math.Ceiling(Math.Log10(Math.Max(Math.Abs(a), Math.Abs(b)) / Math.Abs(a - b))) + 2)
                );

    public static Prose Number(double value, int digits = 7) => $"{new NumberPiece(value, digits)}";

    /// <summary>The value in closed form; null where it has none, or is too long.</summary>
    public Prose? Formula(ClaimValue value, int longest) =>
        value switch
        {
            ScalarValue scalar => Closed(scalar.Value, longest) is { } shown ? Prose.Math($"{shown}") : null,
            MatrixValue { Matrix: { Rows: <= LargestMatrix, Columns: <= LargestMatrix } matrix } => matrix.Select(
                entry => Closed(entry, longest) ?? _space.Pool.Undefined
            )
                is var shown
            && shown.Entries.All(entry => !entry.Value.IsUndefined)
                ? Prose.Math($"{shown}")
                : null,
            MultisetValue { Matrix.Rows: <= LargestMatrix } set when set.Blocks.TrueForAll(block => block.Rows <= 2) =>
                set.Blocks.SelectMany(Roots).Select(root => Closed(root, longest)).ToList() is var roots
                && !roots.Contains(null)
                    ? Prose.Math($"{{{Prose.Join(", ", roots.Select(root => (Prose)$"{root!}"))}}}")
                    : null,
            _ => null,
        };

    /// <summary>The value at a point.</summary>
    public static Prose Numbers(ClaimValue value, SamplePoint point) =>
        value switch
        {
            MatrixValue { Matrix: { Rows: <= LargestMatrix, Columns: <= LargestMatrix } matrix } => Prose.Math(
                $"{matrix.Select(entry =>
            point.Exact.Evaluate(entry) is { } exact ? entry.Pool.Number(exact.Sign.May(Sign.Zero) ? 0 : Rational.FromDouble(exact.ToDouble(), 5)) : entry.Pool.Undefined)}"
            ),
            MatrixValue { Matrix: var matrix } => $"a matrix of {matrix.Rows} by {matrix.Columns}",
            MultisetValue set => Spectrum.Of(set, point)?.Listed ?? $"undefined",
            _ => Prose.Math($"{point.Exact.Evaluate(value.Parts.Single())?.ToDouble() ?? double.NaN}"),
        };

    /// <summary>The expression as a product, which shows its sign; null where that is too long.</summary>
    public Expr? Factored(Expr expression, int longest) =>
        Fit(
            _space.Pool.Budget.Try(Allowance, () =>
                Algebra.Of(expression) is { } fraction ? Named(Algebra.ToExpr(fraction)) : null
            ),
            longest
        );

    /// <summary>A short form over the model's own names. At an endemic equilibrium, that is its solution where one was found.</summary>
    public Expr? Closed(Expr expression, int longest)
    {
        Expr value = _context.Region.Apply(expression);
        if (value.DependsOn(_space.IsStar) && comparison.Left is ScalarValue && _context.Region.Cases is [var only])
        {
            Expr starred = value;
            value = _context
                .Quantities.EquilibriaIn(only)
                .ByStates.Steps.TakeWhile(step => _space.IsStar(step.Solved))
                .Select(step => step.Region.Apply(starred))
                .FirstOrDefault(solved => !solved.DependsOn(_space.IsStar))
                ?? (value is Symbol ? _space.Pool.Undefined : value);
        }

        if (value.IsUndefined || value.DependsOn(_space.IsStandIn))
            return null;
        bool isFinished = value == _context.Threshold.R0?.Formula || value.Length <= 3;
        return Fit(
            isFinished
                ? value
                : NormalForm.Shortest(Named(value), Named(Algebra.Simplify(value, Allowance)), WithTotal(value)),
            longest
        );
    }

    private static IEnumerable<Expr> Roots(ExprMatrix block)
    {
        if (block.Rows == 1)
            return [block[0, 0]];
        Expr root = ((block[0, 0] - block[1, 1]).Pow(2) + 4 * block[0, 1] * block[1, 0]).Sqrt();
        return [(block.Trace() + root) / 2, (block.Trace() - root) / 2];
    }

    private Expr? Fit(Expr? expression, int longest) =>
        expression?.Length <= longest && !expression.DependsOn(_space.IsStandIn) ? expression : null;

    private IEnumerable<Definition> Definitions =>
        _space.Model.Definitions.Where(definition => definition.DependsOnState).Take(MostDefinitions);

    /// <summary>Puts the names of definitions back.</summary>
    private Expr Named(Expr expression)
    {
        ILookup<Expr, Symbol> names = Definitions.ToLookup(
            definition => _space.Model.System.Inline(definition.Value),
            definition => definition.Symbol
        );
        return new Substitution(node => node is Symbol ? null : names[node].FirstOrDefault()).Apply(expression);
    }

    /// <summary>Brings in a total such as N that the expression holds only multiplied out.</summary>
    private Expr? WithTotal(Expr expression)
    {
        Definition? total = Definitions.FirstOrDefault(definition =>
            definition.Value is Sum sum
            && sum.Terms.All(term => _space.System.IsState(term) && expression.DependsOn((Symbol)term))
        );
        if (total?.Value is not Sum { Terms: [Symbol first, ..] } parts)
            return null;
        Expr named = expression.Substitute(first, total.Symbol - (parts - first));
        return _space.Pool.Budget.Try(Allowance, () =>
            Algebra.Of(named) is { } fraction ? Algebra.ToExpr(fraction) : null
        );
    }
}
