using EpiGen.Language.Semantics;

namespace EpiGen.Claims;

/// <summary>Puts a counterexample into words, with what the model gives instead.</summary>
internal sealed class RefutationWording(Comparison comparison)
{
    private const int LongestFormula = 400;
    private const int MostEntriesInReason = 6;
    private const int MostEntriesInSteps = 12;

    // Below this share of the sides, their difference is printed too.
    private const double SlightDifference = 1e-9;

    private static readonly Rational s_negligible = new(1, long.MaxValue);

    private readonly ClaimContext _context = comparison.Context;
    private readonly FormulaWording _formulas = new(comparison);

    /// <summary>Whether the side that the model supplies is the right one, as in <c>β/γ = R0</c>.</summary>
    private bool IsReversed =>
        QuantityUse.In(comparison.Statement.Left).Count == 0
        && QuantityUse.In(comparison.Statement.Right).Count > 0
        && _context.Claim.At == ClaimPoint.Anywhere;

    private ClaimValue Supplied => IsReversed ? comparison.Right : comparison.Left;

    /// <summary>For sides that differ everywhere, by their sizes.</summary>
    public Finding Everywhere(Finding refuted) => With(refuted, _formulas.Formula(Supplied, LongestFormula), []);

    /// <summary>For a claim about all values.</summary>
    public Finding At(Ruling ruling, SamplePoint point)
    {
        List<Goal> failing = [.. ((RelationFails)ruling.Theorem).Failing.Select(place => comparison.Goals[place])];
        Prose place = _context.Space.Describe(ruling.Counterexample!, Relevant());
        IEnumerable<Prose?> entries =
            comparison.Left is MatrixValue ? failing.Take(MostEntriesInSteps).Select(CorrectEntry) : [];
        var argument = Argument.Of($"For example, {place}, {Difference(failing, point)}.", [.. entries]);
        return With(Finding.Of(ruling, argument), Derivation(point), failing);
    }

    /// <summary>For a claim at the file's values.</summary>
    public Finding AtFileValues(Finding refuted, List<Goal> failing, SamplePoint point) =>
        With(refuted, ValueWording.Numbers(Supplied, point), failing);

    /// <summary>A clause that gives both sides at a point; for matrices, in these entries.</summary>
    public Prose Difference(List<Goal> failing, SamplePoint point) =>
        comparison.Left switch
        {
            ScalarValue => BothValues(failing[0], point, "the left side is", "and the right side is"),
            MatrixValue => DifferenceOfMatrices(failing, point),
            MultisetValue => DifferenceOfMultisets(point),
            _ => throw Unhandled.Case(comparison.Left),
        };

    private static Prose DifferenceOfMatrices(List<Goal> failing, SamplePoint point)
    {
        Prose Entry(Goal goal) => BothValues(goal, point, $"entry ({goal.Row + 1}, {goal.Column + 1}) is", "against");

        string noun = failing.Count == 1 ? "entry" : "entries";
        return $"the sides differ in {failing.Count} {noun}: {Prose.List(failing.Select(Entry), MostEntriesInReason)}";
    }

    private Prose DifferenceOfMultisets(SamplePoint point)
    {
        Prose left = ValueWording.Numbers(comparison.Left, point);
        Prose right = ValueWording.Numbers(comparison.Right, point);
        if (left.ToString() == right.ToString())
            return $"both sides are near {left}, but in exact arithmetic they are the roots of different polynomials";
        return $"the left side is {left} and the right side is {right}";
    }

    private static Prose BothValues(Goal goal, SamplePoint point, string before, string between)
    {
        double left = ShownValue(goal.Left, point);
        double right = ShownValue(goal.Right, point);
        double gap = point.Exact.Evaluate(goal.Gap) is { } exact && !exact.Sign.May(Sign.Zero) ? exact.ToDouble() : 0;
        int digits = gap == 0 ? ValueWording.UsualDigits : ValueWording.DigitsBetween(left, right);
        Prose both = $"{before} {new NumberPiece(left, digits)} {between} {new NumberPiece(right, digits)}";
        if (gap != 0 && Math.Abs(gap) < SlightDifference * Math.Abs(left))
            return $"{both}, a difference of {gap:3}";
        return both;
    }

    private static double ShownValue(Expr side, SamplePoint point)
    {
        if (point.Exact.Evaluate(side) is not { } value)
            return double.NaN;
        return value.Sign.May(Sign.Zero) && value.Magnitude < s_negligible ? 0 : value.ToDouble();
    }

    /// <summary>
    /// What the example must give. That is the whole of an equilibrium, so that a reader can check it.
    /// </summary>
    private List<Expr> Relevant()
    {
        ClaimSpace space = _context.Space;
        List<Expr> relevant = [.. comparison.Parts, _context.Condition];
        if (comparison.IsEndemic)
        {
            relevant.AddRange(space.Model.Parameters.Select(parameter => parameter.Symbol));
            relevant.AddRange(space.Model.States.Except(space.System.Counters).Select(space.StarOf));
        }

        return relevant;
    }

    /// <summary>
    /// The formula of the side that the model supplies; failing that, its value. A side that is already a formula
    /// needs neither.
    /// </summary>
    private Prose? Derivation(SamplePoint point)
    {
        BoundExpression written = IsReversed ? comparison.Statement.Right : comparison.Statement.Left;
        if (_context.Claim.At == ClaimPoint.Anywhere && QuantityUse.In(written).Count == 0)
            return null;

        bool mixesStatesAndStars =
            comparison.IsEndemic && Supplied.Parts.Any(part => part.DependsOn(_context.Space.IsStateOrTime));
        if (!mixesStatesAndStars && _formulas.Formula(Supplied, LongestFormula) is { } formula)
            return formula;
        if (Supplied is MatrixValue)
            return null;
        string side = IsReversed ? "right" : "left";
        return $"In the example, the {side} side is {ValueWording.Numbers(Supplied, point)}.";
    }

    private Prose? CorrectEntry(Goal goal)
    {
        Expr? left = _formulas.ClosedForm(goal.Left, LongestFormula);
        Expr? right = _formulas.ClosedForm(goal.Right, LongestFormula);
        if (left is null || right is null)
            return null;
        Prose supplied = Prose.Math($"{(IsReversed ? right : left)}");
        Prose claimed = Prose.Math($"{(IsReversed ? left : right)}");
        return $"Entry ({goal.Row + 1}, {goal.Column + 1}) is {supplied}, not {claimed}.";
    }

    private Finding With(Finding refuted, Prose? derived, List<Goal> failing)
    {
        ImmutableArray<(int, int)> places =
            comparison.Left is MatrixValue ? [.. failing.Select(goal => (goal.Row, goal.Column))] : [];
        if (derived?.Pieces is [MathPiece { Formula.Pieces: [MatrixPiece matrix] }])
            derived = Prose.Math($"{matrix with { Marked = places }}");
        return refuted with { Derived = derived is null ? null : Printable(derived), DifferingEntries = places };
    }

    /// <summary>
    /// A bare formula is printed as the left side, and a sentence as it is. A phrase such as "a matrix of 20 by 20"
    /// tells nothing.
    /// </summary>
    private Prose? Printable(Prose derived)
    {
        if (derived.Pieces is [MathPiece] && IsReversed)
            return $"The right side is {derived}.";
        bool isPhrase =
            derived.Pieces is [TextPiece, ..] && !derived.ToString().EndsWith(".", StringComparison.Ordinal);
        return isPhrase ? null : derived;
    }
}
