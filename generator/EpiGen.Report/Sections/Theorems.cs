using EpiGen.Analysis;
using EpiGen.Checker;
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

    public static List<Phrase> Paragraphs(Finding finding) => [Opening(finding), .. finding.Steps.Select(Phrase.Of)];

    /// <summary>The reason, with what the verdict assumes and how firm it is.</summary>
    public static Phrase Opening(Finding finding)
    {
        List<Prose> sentences = [finding.Reason];
        if (!finding.Assumes.IsEmpty)
            sentences.Add($"It is assumed that {Prose.List(finding.Assumes, finding.Assumes.Length)}.");
        if (finding.Evidence == Evidence.Numerical)
            sentences.Add($"The evidence is numerical.");
        return Phrase.Of(Prose.Join(" ", sentences));
    }

    private static List<Phrase> ArgumentOf(Material material, StandardTheorem theorem)
    {
        if (material.Results.Arguments.Of(theorem) is not { } earlier)
            return Paragraphs(theorem.Finding);
        string kind = theorem.Verdict == Verdict.Refuted ? "counterexample" : "argument";
        return [$"The {kind} is that of {new TheoremReference(earlier)}."];
    }
}
