using EpiGen.Analysis;
using EpiGen.Claims;
using EpiGen.Report.Documents;

namespace EpiGen.Report.Sections;

/// <summary>The standard theorems, numbered through the report.</summary>
internal static class Theorems
{
    /// <summary>Those from one kind to another, each with its verdict and argument.</summary>
    public static IEnumerable<Block> Between(Material material, TheoremKind first, TheoremKind last)
    {
        foreach ((int place, StandardTheorem theorem) in material.Analysis.Theorems.Index())
        {
            if (theorem.Kind < first || theorem.Kind > last)
                continue;
            var statement = Phrase.Of(theorem.Statement);
            yield return new TheoremBlock(place + 1, statement, theorem.Verdict, ArgumentOf(material, theorem));
        }
    }

    public static List<Phrase> Paragraphs(Prose reason, IEnumerable<Prose> steps) =>
        [.. steps.Prepend(reason).Select(Phrase.Of)];

    private static List<Phrase> ArgumentOf(Material material, StandardTheorem theorem)
    {
        if (material.Results.Arguments.Of(theorem) is not { } earlier)
            return Paragraphs(theorem.Reason, theorem.Steps);
        string kind = theorem.Verdict == Verdict.Refuted ? "counterexample" : "argument";
        return [$"The {kind} is that of {new TheoremReference(earlier)}."];
    }
}
