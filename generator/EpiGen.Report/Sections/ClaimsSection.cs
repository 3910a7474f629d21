using EpiGen.Analysis;
using EpiGen.Claims;
using EpiGen.Language.Semantics;
using EpiGen.Report.Documents;

namespace EpiGen.Report.Sections;

/// <summary>Every claim, with its verdict and the argument for it.</summary>
internal static class ClaimsSection
{
    public static Section? Compose(Material material)
    {
        if (material.Analysis.Claims.IsEmpty)
            return null;

        var section = new SectionBuilder("claims", $"The claims");
        WriteIntroduction(section, material.Model);
        List<LetDefinition> waiting = Statements.LetsOf(material.Model.Claims);
        foreach (ClaimResult result in material.Analysis.Claims)
        {
            List<LetDefinition> fresh = [.. waiting.TakeWhile(let => let.Span.Start < result.Claim.Span.Start)];
            waiting.RemoveRange(0, fresh.Count);
            if (fresh.Count > 0)
            {
                section.StartParagraph(ParagraphStyle.Interlude);
                section.Write($"The claims from here on write");
                section.Write(Display.Packed(fresh.Select(Statements.Let)));
            }

            section.Add(BlockOf(material, result));
        }

        return section.Build() with
        {
            FollowsAllFloats = true,
        };
    }

    private static void WriteIntroduction(SectionBuilder section, Model model)
    {
        var equations = new SectionReference(ModelSection.Id);
        section.Write(
            $"Each claim is restated as it was transcribed, and judged against the equations of {equations}."
        );
        section.Write(
            $"It is {new VerdictMark(Verdict.Proved)} by an exact argument that a small checker has verified, never by sampling."
        );
        section.Write(
            $"It {new VerdictMark(Verdict.Agrees)} if it speaks of the file's values and holds there; a printed number "
                + $"agrees to within one unit in its last place, unless a margin is given."
        );
        section.Write(
            $"It also agrees if it holds under another convention, such as the square of {Symbols.R0} for {Symbols.R0}."
        );
        section.Write(
            $"It is {new VerdictMark(Verdict.Refuted)} if it does not follow from the model as transcribed, and then a "
                + $"counterexample is shown."
        );
        section.Write($"Otherwise it is {new VerdictMark(Verdict.Undecided)}.");

        Phrase notation = Statements.Notation(model.Claims);
        if (!notation.IsEmpty)
            section.Write($"In the statements, {notation}.");
    }

    private static ClaimBlock BlockOf(Material material, ClaimResult result) =>
        new(
            new Words(result.Claim.Label),
            result.Verdict,
            result.Claim.IsErratum,
            Statements.Sentence(result.Claim),
            Argument(material, result),
            Derived(result)
        );

    private static List<Phrase> Argument(Material material, ClaimResult result)
    {
        if (material.Results.Arguments.Of(result) is { } number)
            return [$"{Theorems.Opening(result.Finding)} {new TheoremReference(number)} has the details."];
        return Theorems.Paragraphs(result.Finding);
    }

    private static Phrase? Derived(ClaimResult result)
    {
        if (Statements.Correction(result) is { } correction)
            return $"The model gives {new InlineMath(correction, Overflow.Display, ".")}";
        if (result.Derived is not { } words)
            return null;

        string reason = result.Reason.ToString();
        bool isRepeated = words.Pieces.OfType<MathPiece>().All(math => reason.Contains(math.Plain));
        return isRepeated ? null : Phrase.Of(words);
    }
}
