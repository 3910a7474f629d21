using EpiGen.Analysis;

namespace EpiGen.Claims;

/// <summary>Proves each goal of a relation in each case of a region, and puts the argument into words.</summary>
internal sealed class RelationProof(Comparison comparison, Region region)
{
    private const int LongestShown = 160,
        MostSteps = 12;

    private readonly ClaimContext _context = comparison.Context;
    private readonly Dictionary<Region, SignProver> _provers = [];
    private readonly List<Prose> _rules = [];
    private readonly HashSet<Goal> _proved = [];

    /// <summary>The goals without a proof.</summary>
    public List<Goal> Open => comparison.Goals.FindAll(goal => !_proved.Contains(goal));

    /// <summary>Whether the attempt found that the claim speaks of equilibria that do not exist.</summary>
    public bool HasNoEquilibrium => comparison.IsEndemic && region.Cases.All(IsVoid);

    private IEnumerable<SignProver> Provers => _provers.Values;

    public bool Attempt()
    {
        _proved.UnionWith(
            comparison.Goals.TakeWhile(goal => region.Cases.All(each => Prove(each, goal) || IsVoid(each)))
        );
        return Open.Count == 0;
    }

    public ClaimResult Result()
    {
        if (_context.Effort < Effort.Full)
            return new(_context.Claim, Verdict.Proved, Gist(brief: true));
        List<EliminationStep> steps = [.. Provers.SelectMany(prover => prover.Steps)];
        List<Prose> paragraphs = [.. Assumptions(), .. steps.Take(MostSteps).Select(Describe)];
        if (steps.Count > MostSteps)
            paragraphs.Add($"The other {steps.Count - MostSteps} equations are solved in the same way.");
        return new(_context.Claim, Verdict.Proved, Gist(brief: false))
        {
            Steps = [.. paragraphs, .. _rules.GroupBy(rule => rule.ToString()).Select(same => same.First())],
        };
    }

    private bool IsVoid(Region each) =>
        comparison.IsEndemic
        && _context.Quantities.EquilibriaIn(each)
            is { ByStates.IsContradictory: true }
                or { ByParameters.IsContradictory: true };

    private bool Prove(Region each, Goal goal)
    {
        Sign wanted = comparison.Wanted;
        if (wanted is Sign.Zero or Sign.Nonzero)
            return ProverFor(each).Shows(goal.Gap, wanted);
        List<Prose>? rules = new InequalityProver(ProverFor).Prove(
            each,
            wanted.May(Sign.Positive) ? goal.Gap : -goal.Gap,
            strict: !wanted.May(Sign.Zero)
        );
        _rules.AddRange(rules ?? []);
        return rules is not null;
    }

    private SignProver ProverFor(Region each)
    {
        ModelQuantities quantities = _context.Quantities;
        if (!_provers.TryGetValue(each, out SignProver? prover))
        {
            _provers[each] = prover = new(
                each,
                comparison.IsEndemic ? quantities.EquilibriaIn(each)
                    : _context.Lowering.Premises != Premises.Ranges && !quantities.Unknowns.IsEmpty
                        ? Equilibria.DiseaseFree(each, quantities.Unknowns)
                    : null
            );
        }

        return prover;
    }

    private Prose Gist(bool brief)
    {
        List<Balance> cited = [.. Provers.SelectMany(prover => prover.Cited).Distinct()];
        bool solves = Provers.Any(prover => prover.Steps.Count > 0) || cited.Count > 0;
        if (comparison is { Wanted: Sign.Zero, Left: ScalarValue } && cited is [var only] && region.Cases.Length == 1)
            return $"Cleared of denominators, the difference of the sides is a multiple of the equilibrium equation {only.Source}.";

        string Open(string words) =>
            solves
                ? $"With the equilibrium equations put in, {words}"
                : char.ToUpperInvariant(words[0]) + words.Substring(1);
        if (comparison.Wanted != Sign.Zero)
            return SignGist(Open("the left side minus the right"), brief);
        Prose? common = brief || solves ? null : new Wording(comparison).Formula(comparison.Left, LongestShown);
        return comparison.Left switch
        {
            MatrixValue => $"{Open("entry by entry")}, the difference of the sides reduces to zero.",
            MultisetValue =>
                $"{Open("the polynomials")} that have the two sides as their roots are the same, coefficient by coefficient.",
            _ when common is not null && region.Cases.Length == 1 => $"Both sides reduce to {common}.",
            _ =>
                $"{Open("the difference")} of the sides, over a common denominator, has a numerator that reduces to zero.",
        };
    }

    private Prose SignGist(string subject, bool brief)
    {
        string sign = comparison.Wanted switch
        {
            Sign.Positive => "positive",
            Sign.Negative => "negative",
            Sign.Nonnegative => "never negative",
            Sign.Nonpositive => "never positive",
            _ => "never zero",
        };
        if (_rules.Count > 0)
            return $"{subject} is {sign}, by tangent bounds and the signs of what remains.";
        string facts = Provers.Any(prover =>
            !prover.Region.Facts.IsEmpty || prover.Steps.Any(step => !step.Region.Facts.IsEmpty)
        )
            ? " and the conditions"
            : "";
        Expr? reduced = brief || _provers.Count > 1 ? null : Provers.First().Reduced;
        Expr? gap =
            reduced is null ? null
            : comparison.Wanted.May(Sign.Positive) ? reduced
            : -reduced;
        return gap is not null && new Wording(comparison).Factored(gap, LongestShown) is { } shown
            ? (Prose)$"{subject} is {Prose.Math($"{shown}")}, which is {sign} within the ranges{facts}."
            : $"{subject} is {sign}: within the ranges{facts}, each of its factors has coefficients of one sign.";
    }

    private IEnumerable<Prose> Assumptions()
    {
        if (_context.Quantities.RequirementsOf(_context.Lowering.Premises).ToList() is [_, ..] requirements)
            yield return $"As in the derivation of {Notation.R0}, it is assumed that {Prose.List(requirements.Select(requirement => requirement.Statement))}.";
        if (region.Theorem is not null)
            yield return $"It is assumed that {Notation.F} and {Notation.V} meet the sign conditions of the threshold theorem.";
        if (region.Cases.Length > 1)
            yield return $"The condition falls into {region.Cases.Length} cases, and the argument holds in each.";
        foreach (
            (Symbol symbol, Expr value) in region
                .Pins.Where(pin => !_context.Admissible.Pins.ContainsKey(pin.Key))
                .OrderBy(pin => pin.Key.Id)
        )
        {
            if (new Wording(comparison).Factored(value, LongestShown) is { } shown)
                yield return $"The condition gives {Prose.Math($"{symbol} = {shown}")}.";
        }
    }

    private Prose Describe(EliminationStep step) =>
        new Wording(comparison).Factored(step.Value, LongestShown) is { } value
            ? (Prose)$"The equation {step.Balance.Source} gives {Prose.Math($"{step.Solved} = {value}")}."
            : $"The equation {step.Balance.Source} is linear in {step.Solved}, and is solved for it.";
}
