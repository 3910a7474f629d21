using EpiGen.Algebra;
using EpiGen.Analysis;
using EpiGen.Analysis.Threshold;
using EpiGen.Claims;
using EpiGen.Report.Documents;
using NamedExpr = (EpiGen.Algebra.Symbol Name, EpiGen.Algebra.Expr Meaning);

namespace EpiGen.Report.Sections;

/// <summary>What a reader needs first: R0 and its meaning, the verdicts, and the claims that are refuted.</summary>
internal sealed class SummarySection(Material material)
{
    private const int LeadingIndices = 3;
    private const int FewDigits = 3;
    private const int AllDigits = 7;
    private const double NearThreshold = 0.01;

    private readonly SectionBuilder _section = new("summary", $"Summary");

    /// <summary>The abbreviations that stand before R0.</summary>
    private List<NamedExpr> _explained = [];

    public static Section Compose(Material material) => new SummarySection(material).Compose();

    private static Phrase Tally(Verdict verdict, int count)
    {
        Phrase subject = count == 0 ? $"none " : (Phrase)$"{count}{Space.NoBreak}";
        if (verdict == Verdict.Agrees)
            return $"{subject}{new VerdictMark(verdict, count > 1 ? "agree" : "agrees")} at the file's values";
        return $"{subject}{(count > 1 ? "are" : "is")} {new VerdictMark(verdict)}";
    }

    private static IEnumerable<Expr> ExpressionsIn(Prose prose) => prose.Pieces.SelectMany(ExpressionsIn);

    private static IEnumerable<Expr> ExpressionsIn(ProsePiece piece) =>
        piece switch
        {
            ExprPiece expression => [expression.Expression],
            MatrixPiece matrix => matrix.Matrix.Entries.Select(entry => entry.Value),
            MathPiece math => ExpressionsIn(math.Formula),
            TextPiece or NumberPiece or RatePiece or Notation => [],
            _ => throw Unhandled.Case(piece),
        };

    private Section Compose()
    {
        ThresholdAnalysis threshold = material.Threshold;
        if (threshold.R0 is { } r0)
        {
            WriteR0(r0);
            WriteMeaning(r0);
        }
        else
        {
            WriteObstacle(threshold);
        }

        WriteFreezing();
        WriteVerdicts();
        WriteRefuted([.. material.Analysis.Claims.Where(result => result.Verdict == Verdict.Refuted)]);
        return _section.Build();
    }

    private void WriteR0(ReproductionNumber r0)
    {
        if (Formulas.HasShortR0(material))
        {
            _explained = NamesIn([material.Abbreviations.Apply(r0.Formula!)]);
            if (_explained.Count > 0)
            {
                _section.Write($"With the abbreviations");
                _section.Write(Display.Packed(Formulas.Meanings(_explained), ","));
            }

            string article = _explained.Count > 0 ? "the" : "The";
            _section.Write($"{article} basic reproduction number, with its value for the parameters in the file, is");
        }
        else
        {
            _section.Write($"For the parameters in the file, the basic reproduction number is");
        }

        _section.Write(Display.Of(Formulas.R0WithValue(material)));
    }

    private void WriteMeaning(ReproductionNumber r0)
    {
        const string Generation = "cases are few, each generation of infections is";
        int side = material.Results.SideOfThreshold;
        if (side == 0)
        {
            _section.Write($"These values lie on the threshold: while {Generation} as large as the last.");
        }
        else
        {
            var value = new NumberMath(r0.Value, Math.Abs(r0.Value - 1) < NearThreshold ? AllDigits : FewDigits);
            string outcome = side > 0 ? "the infection can invade" : "a small outbreak dies out";
            _section.Write($"While {Generation} about {value} times as large as the last, so {outcome}.");
        }

        List<Phrase> leaders = [];
        foreach (SensitivityIndex index in material.ShownIndices.Take(LeadingIndices))
            leaders.Add(
                $"{new VariableMath(index.Parameter)}{Space.NoBreak}({new NumberMath(index.Value, FewDigits)})"
            );
        if (leaders.Count > 0)
            _section.Write($"By its sensitivity indices, {Symbols.R0} responds most to {Phrase.List(leaders)}.");
    }

    private void WriteObstacle(ThresholdAnalysis threshold)
    {
        Prose reason = $"{threshold.Obstacle!}.";
        if (threshold.Infected.IsEmpty)
            _section.Write($"No basic reproduction number is derived, because {reason}");
        else
            _section.Write($"The basic reproduction number {Symbols.R0} is undefined for this model, because {reason}");
    }

    private void WriteFreezing()
    {
        List<string> causes = [];
        if (material.Model.System.RatesDependOnTime)
            causes.Add("depends on time");
        if (!material.Model.Events.IsEmpty)
            causes.Add("has events");
        if (causes.Count == 0)
            return;

        var frozen = new Emphasis($"frozen at {Symbols.Of("t").Equal(0)}");
        _section.StartParagraph();
        _section.Write($"The model {string.Join(" and ", causes)}.");
        _section.Write(
            $"Everything here but the simulations speaks of the model {frozen}, "
                + $"whose thresholds need not be those of the real one."
        );
    }

    private void WriteVerdicts()
    {
        IReadOnlyList<ClaimResult> claims = material.Analysis.Claims;
        if (claims.Count == 0)
            return;

        Phrase counted = claims.Count == 1 ? $"one claim" : (Phrase)$"{claims.Count} claims";
        _section.StartParagraph();
        _section.Write($"Of the {counted} in the file,");
        Verdict[] verdicts = Enum.GetValues<Verdict>();
        foreach (Verdict verdict in verdicts)
        {
            Phrase tally = Tally(verdict, claims.Count(result => result.Verdict == verdict));
            if (verdict == verdicts[^1])
                _section.Write($"and {tally}.");
            else
                _section.Write($"{tally},");
        }
    }

    private void WriteRefuted(List<ClaimResult> refuted)
    {
        if (refuted.Count == 0)
            return;

        string subject = refuted.Count == 1 ? "The claim below does" : "The claims below do";
        _section.Write($"{subject} not follow from the model as transcribed.");
        _section.Write(
            $"The cause may lie in the transcription as well as in the source; "
                + $"the last section gives the counterexample{(refuted.Count == 1 ? "" : "s")}."
        );

        foreach (Prose cause in SharedCauses.Describe(refuted))
            _section.Write(Phrase.Of(cause));
        if (refuted.Exists(result => !result.Finding.DifferingEntries.IsEmpty))
            _section.Write($"In a matrix, a box marks each entry that differs from the stated one.");

        var comparisons = new Comparisons(refuted);
        List<Expr> shown = [.. refuted.SelectMany(result => ExpressionsIn(result.Derived ?? result.Reason))];
        Phrase notation = Statements.Notation(refuted.Select(result => result.Claim));
        if (!notation.IsEmpty)
            _section.Write($"In the table, {notation}.");
        _section.WriteAbbreviations([
            .. comparisons.CommonLets(),
            .. Formulas.Meanings(NamesIn(shown).Except(_explained)),
        ]);
        _section.Add(comparisons.Table());
    }

    /// <summary>The abbreviations and routes that formulas use, and those that these use in turn.</summary>
    private List<NamedExpr> NamesIn(List<Expr> formulas)
    {
        List<NamedExpr> all = [.. material.Abbreviations.Items];
        foreach (Route route in material.Threshold.R0?.Routes ?? [])
            all.Add((route.Name, material.Abbreviations.Apply(route.Formula)));

        // A meaning uses only earlier names, so one pass from the end finds them all.
        HashSet<Symbol> used = [.. formulas.Symbols()];
        foreach (NamedExpr item in Enumerable.Reverse(all))
        {
            if (used.Contains(item.Name))
                used.UnionWith(item.Meaning.Symbols());
        }

        return all.FindAll(item => used.Contains(item.Name));
    }
}
