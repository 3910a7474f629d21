using EpiGen.Analysis;
using EpiGen.Language.Semantics;

namespace EpiGen.Claims;

/// <summary>Puts a counterexample into words, with what the model gives instead.</summary>
internal sealed class Refutation(Comparison comparison)
{
    private const int LongestFormula = 400,
        MostEntries = 6;

    private readonly ClaimContext _context = comparison.Context;
    private readonly Wording _wording = new(comparison);

    /// <summary>Whether the side that the model supplies is the right one, as in <c>β/γ = R0</c>.</summary>
    private bool IsReversed =>
        !ClaimReach.Quantities(comparison.Statement.Left).Any()
        && ClaimReach.Quantities(comparison.Statement.Right).Any()
        && _context.Claim.At == ClaimPoint.Anywhere;

    private ClaimValue Supplied => IsReversed ? comparison.Right : comparison.Left;

    /// <summary>For sides that differ everywhere, by their sizes.</summary>
    public ClaimResult Everywhere(Prose reason) => Result(reason, _wording.Formula(Supplied, LongestFormula));

    /// <summary>For a claim about all values.</summary>
    public ClaimResult At(SamplePoint point)
    {
        // The whole of an equilibrium is given, so that a reader can check that it is one.
        ClaimSpace space = _context.Space;
        List<Expr> read = [.. comparison.Left.Parts, .. comparison.Right.Parts, _context.Condition];
        if (comparison.IsEndemic)
            read.AddRange([
                .. space.Model.Parameters.Select(p => p.Symbol),
                .. space.Model.States.Except(space.System.Counters).Select(state => space.Stars[state.Index]),
            ]);
        List<Goal> failing =
            comparison.Left is MultisetValue ? [] : comparison.Goals.FindAll(goal => comparison.Fails(goal, point));
        ClaimResult result = Result(
            $"For example, {point.Where(read)}, {Difference(failing, point)}.",
            Derivation(point)
        );
        return comparison.Left is MatrixValue
            ? result with
            {
                Steps = [.. failing.Take(2 * MostEntries).Select(Entry).OfType<Prose>()],
            }
            : result;
    }

    /// <summary>For a claim at the file's values.</summary>
    public ClaimResult AtFileValues(Prose reason, SamplePoint point) =>
        Result(reason, Wording.Numbers(Supplied, point));

    /// <summary>A clause that gives both sides at a point; for matrices, in these entries.</summary>
    public Prose Difference(List<Goal> failing, SamplePoint point)
    {
        if (comparison.Left is MultisetValue)
        {
            (Prose left, Prose right) = (
                Wording.Numbers(comparison.Left, point),
                Wording.Numbers(comparison.Right, point)
            );
            return left.ToString() == right.ToString()
                ? (Prose)
                    $"both sides are near {left}, but in exact arithmetic they are the roots of different polynomials"
                : $"the left side is {left} and the right side is {right}";
        }

        if (comparison.Left is ScalarValue)
            return Pair(failing[0], point, "the left side is", "and the right side is");
        IEnumerable<Prose> entries = failing.Select(goal =>
            Pair(goal, point, $"entry ({goal.Row + 1}, {goal.Column + 1}) is", "against")
        );
        return $"the sides differ in {failing.Count} {(failing.Count == 1 ? "entry" : "entries")}: {Prose.List(entries, MostEntries)}";
    }

    private static Prose Pair(Goal goal, SamplePoint point, string before, string between)
    {
        double Value(Expr side) =>
            point.Exact.Evaluate(side) is { } value
                ? value.Sign.May(Sign.Zero) && value.Magnitude < new Rational(1, long.MaxValue)
                    ? 0
                    : value.ToDouble()
                : double.NaN;
        (double left, double right, double gap) = (
            Value(goal.Left),
            Value(goal.Right),
            point.Exact.Evaluate(goal.Gap) is { } g && !g.Sign.May(Sign.Zero) ? g.ToDouble() : 0
        );
        int digits = gap == 0 ? 7 : Wording.DigitsBetween(left, right);
        Prose pair = $"{before} {Wording.Number(left, digits)} {between} {Wording.Number(right, digits)}";
        return gap != 0 && Math.Abs(gap) < 1e-9 * Math.Abs(left) ? $"{pair}, a difference of {gap:3}" : pair;
    }

    /// <summary>The formula of the side that the model supplies; failing that, its value. A side that is already a formula needs neither.</summary>
    private Prose? Derivation(SamplePoint point)
    {
        BoundExpression written = IsReversed ? comparison.Statement.Right : comparison.Statement.Left;
        if (_context.Claim.At == ClaimPoint.Anywhere && !ClaimReach.Quantities(written).Any())
            return null;
        bool isCompound = comparison.IsEndemic && Supplied.Parts.Any(part => part.DependsOn(_context.Space.IsRunning));
        return (isCompound ? null : _wording.Formula(Supplied, LongestFormula))
            ?? (
                Supplied is MatrixValue
                    ? null
                    : (Prose)
                        $"In the example, the {(IsReversed ? "right" : "left")} side is {Wording.Numbers(Supplied, point)}."
            );
    }

    private Prose? Entry(Goal goal) =>
        (_wording.Closed(goal.Left, LongestFormula), _wording.Closed(goal.Right, LongestFormula))
            is ({ } left, { } right)
            ? (Prose)
                $"Entry ({goal.Row + 1}, {goal.Column + 1}) is {Prose.Math($"{(IsReversed ? right : left)}")}, not {Prose.Math($"{(IsReversed ? left : right)}")}."
            : null;

    private ClaimResult Result(Prose reason, Prose? derived) =>
        new(_context.Claim, Verdict.Refuted, reason)
        {
            Derived =
                derived?.Pieces is [MathPiece] && IsReversed ? $"The right side is {derived}."
                : derived?.Pieces is [TextPiece, ..] && !derived.ToString().EndsWith(".", StringComparison.Ordinal)
                    ? null
                : derived,
        };
}
