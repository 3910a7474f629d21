using EpiGen.Analysis.Threshold;

namespace EpiGen.Claims;

/// <summary>Puts the checked proof of a relation into words.</summary>
internal sealed class ProofWording(Comparison comparison, RelationHolds theorem)
{
    private const int LongestShown = 160;
    private const int LongestSum = 600;
    private const int MostSteps = 12;

    private readonly ClaimContext _context = comparison.Context;
    private readonly FormulaWording _formulas = new(comparison);
    private readonly List<SignTheorem> _parts = [.. theorem.Signs.SelectMany(PartsOf)];

    /// <summary>Formulas cost algebra, so the generator goes without them.</summary>
    private bool IsBrief => _context.Effort < Effort.Full;

    private List<EliminationStep> Steps =>
        field ??= [.. Arguments<ByElimination>().SelectMany(each => each.Elimination.Steps).Distinct()];

    private List<EquilibriumEquation> Cited =>
        field ??= [.. Arguments<ByEquation>().Select(each => each.Equation).Distinct()];

    private List<ByTangents> Tangents => field ??= [.. Arguments<ByTangents>().Where(each => !each.Gaps.IsEmpty)];

    private bool UsesEquilibrium => Steps.Count > 0 || Cited.Count > 0;

    private bool HasOneCase => theorem.Region.Cases.Length == 1;

    public Argument Argument()
    {
        Prose gist = comparison.Wanted == Sign.Zero ? GistOfIdentity() : GistOfSign();
        return new Argument(gist, IsBrief ? [] : [.. Paragraphs()]);
    }

    private static IEnumerable<SignTheorem> PartsOf(SignTheorem sign)
    {
        IEnumerable<SignTheorem> below = sign.Argument switch
        {
            ByNormalForm or ByEquation => [],
            ByElimination solved => [solved.Then],
            ByCases cases => cases.Parts,
            ByTangents sum => [sum.Scale, sum.Rest, sum.Identity, .. sum.Gaps.Select(gap => gap.Weight)],
            _ => throw Unhandled.Case(sign.Argument),
        };
        return below.SelectMany(PartsOf).Prepend(sign);
    }

    private static string NameOf(Sign sign) =>
        sign switch
        {
            Sign.Positive => "positive",
            Sign.Negative => "negative",
            Sign.Nonnegative => "never negative",
            Sign.Nonpositive => "never positive",
            Sign.Nonzero => "never zero",
            Sign.Zero or Sign.Any => throw Unhandled.Case(sign),
        };

    private IEnumerable<T> Arguments<T>() => _parts.Select(part => part.Argument).OfType<T>();

    private List<Prose> Paragraphs()
    {
        List<Prose> paragraphs = [.. Conditions(), .. Steps.Take(MostSteps).Select(Describe)];
        if (Steps.Count > MostSteps)
            paragraphs.Add($"The other {Steps.Count - MostSteps} equations are solved in the same way.");
        foreach (Expr condition in Arguments<ByCases>().Select(cases => cases.Condition).OfType<Expr>())
            paragraphs.Add($"The case {new Requirement(condition, $"").Statement} and its opposite are taken apart.");
        paragraphs.AddRange(Tangents.Select(Describe));
        return [.. paragraphs.GroupBy(paragraph => paragraph.ToString()).Select(same => same.First())];
    }

    private Prose GistOfIdentity()
    {
        if (comparison.Left is ScalarValue && Cited is [var only] && HasOneCase)
            return $"Cleared of denominators, the difference of the sides is a multiple of the equilibrium equation {Source(only)}.";

        Prose? common = IsBrief || UsesEquilibrium ? null : _formulas.Formula(comparison.Left, LongestShown);
        return comparison.Left switch
        {
            ScalarValue when common is not null && HasOneCase => $"Both sides reduce to {common}.",
            ScalarValue => $"{Opening("the difference")} of the sides, over a common denominator, "
                + $"has a numerator that reduces to zero.",
            MatrixValue => $"{Opening("entry by entry")}, the difference of the sides reduces to zero.",
            MultisetValue => $"{Opening("the polynomials")} that have the two sides as their roots are the same, "
                + $"coefficient by coefficient.",
            _ => throw Unhandled.Case(comparison.Left),
        };
    }

    private Prose GistOfSign()
    {
        string subject = Opening("the left side minus the right");
        string sign = NameOf(comparison.Wanted);
        if (Tangents.Count > 0)
            return $"{subject} is {sign}, since {Phrases.TangentBound(_context.Space.Pool)} for every positive number.";

        string facts = _parts.Exists(part => !part.Region.Facts.IsEmpty) ? " and the conditions" : "";
        if (FactoredGap() is { } gap)
            return $"{subject} is {Prose.Math($"{gap}")}, which is {sign} within the ranges{facts}.";
        return $"{subject} is {sign}: within the ranges{facts}, each of its factors has coefficients of one sign.";
    }

    private string Opening(string words) =>
        UsesEquilibrium
            ? $"With the equilibrium equations put in, {words}"
            : char.ToUpperInvariant(words[0]) + words.Substring(1);

    private Expr? FactoredGap()
    {
        if (IsBrief || _parts.FindAll(part => part.Argument is ByNormalForm) is not [var shown])
            return null;
        return _formulas.Factored(shown.Region.Apply(shown.Expression), LongestShown);
    }

    private IEnumerable<Prose> Conditions()
    {
        Region region = theorem.Region;
        if (!HasOneCase)
            yield return $"The condition falls into {region.Cases.Length} cases, and the argument holds in each.";
        foreach (Symbol symbol in region.Pins.Keys.Except(_context.Admissible.Pins.Keys).OrderBy(symbol => symbol.Id))
        {
            if (_formulas.Factored(region.Pins[symbol], LongestShown) is { } value)
                yield return $"The condition gives {Prose.Math($"{symbol} = {value}")}.";
        }
    }

    private Prose Source(EquilibriumEquation equation) => EliminationWording.Source(equation, theorem.Region.Space);

    private Prose Describe(EliminationStep step) =>
        EliminationWording.Step(step, theorem.Region.Space, value => _formulas.Factored(value, LongestShown));

    private Prose Describe(ByTangents sum)
    {
        Readable readable = _context.Quantities.Readable;
        IEnumerable<(Expr, Expr)> terms = sum.Gaps.Select(gap => (readable.Of(gap.Weight.Expression), gap.M));
        Expr shown = SignTheorem.SumOf(_context.Space.Pool.One, readable.Of(sum.Rest.Expression), terms);
        string scale = sum.Scale.Expression.IsOne ? "" : "Up to a positive factor, ";
        string subject = sum == Tangents[0] ? "the larger side minus the smaller" : "the rest";
        subject = scale.Length > 0 ? scale + subject : char.ToUpperInvariant(subject[0]) + subject.Substring(1);
        Prose form =
            shown.Length <= LongestSum
                ? Prose.Display($"{shown}")
                : $"a sum of {sum.Gaps.Length} multiples of such terms and a rest";
        return $"{subject} is {form}. No multiple of a term {Phrases.TangentBound(shown.Pool)} in it is negative, and nor is the rest.";
    }
}
