using EpiGen.Analysis;
using EpiGen.Claims;
using EpiGen.Compiler;

namespace EpiGen.Report.Results;

/// <summary>Which theorems and claims have the very argument of a theorem, so that it is given once.</summary>
internal sealed class SharedArguments
{
    private readonly Dictionary<StandardTheorem, int> _ofTheorems = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<ClaimResult, int> _ofClaims = new(ReferenceEqualityComparer.Instance);

    public SharedArguments(ModelAnalysis analysis)
    {
        Dictionary<string, int> firstWith = [];
        foreach ((int place, StandardTheorem theorem) in analysis.Theorems.Index())
        {
            string argument = TextOf(theorem.Reason, theorem.Steps);
            if (firstWith.TryGetValue(argument, out int number))
                _ofTheorems[theorem] = number;
            else
                firstWith[argument] = place + 1;
        }

        foreach (ClaimResult claim in analysis.Claims.Where(claim => !claim.Steps.IsEmpty))
        {
            if (firstWith.TryGetValue(TextOf(claim.Reason, claim.Steps), out int number))
                _ofClaims[claim] = number;
        }
    }

    /// <summary>The number, from 1, of an earlier theorem with the same argument; null if there is none.</summary>
    public int? Of(StandardTheorem theorem) => _ofTheorems.TryGetValue(theorem, out int number) ? number : null;

    /// <summary>
    /// The number of the first theorem with the same argument; null if there is none, or it has no steps.
    /// </summary>
    public int? Of(ClaimResult claim) => _ofClaims.TryGetValue(claim, out int number) ? number : null;

    private static string TextOf(Prose reason, IEnumerable<Prose> steps) => string.Join('\n', steps.Prepend(reason));
}
