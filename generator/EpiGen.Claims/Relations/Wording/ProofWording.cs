using EpiGen.Analysis;
using EpiGen.Analysis.Threshold;

namespace EpiGen.Claims;

/// <summary>Puts the proof of a relation into words.</summary>
internal sealed class ProofWording(Comparison comparison, RelationProof proof)
{
    private const int LongestShown = 160;
    private const int MostSteps = 12;

    private readonly ClaimContext _context = comparison.Context;
    private readonly FormulaWording _formulas = new(comparison);
    private readonly List<EliminationStep> _steps = [.. proof.Provers.SelectMany(prover => prover.Steps)];
    private readonly List<EquilibriumEquation> _cited =
    [
        .. proof.Provers.SelectMany(prover => prover.Cited).Distinct(),
    ];

    /// <summary>Formulas cost algebra, so the generator goes without them.</summary>
    private bool IsBrief => _context.Effort < Effort.Full;

    private bool UsesEquilibrium => _steps.Count > 0 || _cited.Count > 0;

    private bool HasOneCase => proof.Region.Cases.Length == 1;

    public ClaimResult Result()
    {
        ImmutableArray<Prose> paragraphs = IsBrief ? [] : [.. Paragraphs()];
        Prose gist = comparison.Wanted == Sign.Zero ? GistOfIdentity() : GistOfSign();
        return new ClaimResult(_context.Claim, Verdict.Proved, gist) { Steps = paragraphs };
    }

    private List<Prose> Paragraphs()
    {
        List<Prose> paragraphs = [.. Assumptions(), .. _steps.Take(MostSteps).Select(Describe)];
        if (_steps.Count > MostSteps)
            paragraphs.Add($"The other {_steps.Count - MostSteps} equations are solved in the same way.");
        paragraphs.AddRange(proof.Rules.GroupBy(rule => rule.ToString()).Select(same => same.First()));
        return paragraphs;
    }

    private Prose GistOfIdentity()
    {
        if (comparison.Left is ScalarValue && _cited is [var only] && HasOneCase)
        {
            return $"Cleared of denominators, the difference of the sides is a multiple of "
                + $"the equilibrium equation {only.Source}.";
        }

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
        if (proof.Rules.Count > 0)
            return $"{subject} is {sign}, by tangent bounds and the signs of what remains.";

        string facts = proof.Provers.Any(UsedFacts) ? " and the conditions" : "";
        if (FactoredGap() is { } gap)
            return $"{subject} is {Prose.Math($"{gap}")}, which is {sign} within the ranges{facts}.";
        return $"{subject} is {sign}: within the ranges{facts}, each of its factors has coefficients of one sign.";
    }

    private string Opening(string words) =>
        UsesEquilibrium
            ? $"With the equilibrium equations put in, {words}"
            : char.ToUpperInvariant(words[0]) + words.Substring(1);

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

    private static bool UsedFacts(SignProver prover) =>
        !prover.Region.Facts.IsEmpty || prover.Steps.Any(step => !step.Region.Facts.IsEmpty);

    private Expr? FactoredGap()
    {
        if (IsBrief || proof.Provers.Count > 1 || proof.Provers.First().LastShown is not { } shown)
            return null;

        // The prover was given the gap turned so as to be positive.
        Expr gap = comparison.Wanted.May(Sign.Positive) ? shown : -shown;
        return _formulas.Factored(gap, LongestShown);
    }

    private IEnumerable<Prose> Assumptions()
    {
        Region region = proof.Region;
        List<Requirement> requirements = [.. _context.Quantities.RequirementsOf(_context.Lowering.Premises)];
        if (requirements.Count > 0)
        {
            Prose statements = Prose.List(requirements.Select(requirement => requirement.Statement));
            yield return $"As in the derivation of {Notation.R0}, it is assumed that {statements}.";
        }

        if (region.SignConditions is not null)
        {
            yield return $"It is assumed that {Notation.F} and {Notation.V} "
                + $"meet the sign conditions of the threshold theorem.";
        }

        if (region.Cases.Length > 1)
            yield return $"The condition falls into {region.Cases.Length} cases, and the argument holds in each.";

        IEnumerable<Symbol> pinnedByCondition = region.Pins.Keys.Except(_context.Admissible.Pins.Keys);
        foreach (Symbol symbol in pinnedByCondition.OrderBy(symbol => symbol.Id))
        {
            if (_formulas.Factored(region.Pins[symbol], LongestShown) is { } value)
                yield return $"The condition gives {Prose.Math($"{symbol} = {value}")}.";
        }
    }

    private Prose Describe(EliminationStep step)
    {
        if (_formulas.Factored(step.Value, LongestShown) is { } value)
            return $"The equation {step.Equation.Source} gives {Prose.Math($"{step.Solved} = {value}")}.";
        return $"The equation {step.Equation.Source} is linear in {step.Solved}, and is solved for it.";
    }
}
