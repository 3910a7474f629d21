using System.Globalization;
using System.Text;
using EpiGen.Algebra;
using EpiGen.Analysis;
using EpiGen.Analysis.Dynamics;
using EpiGen.Analysis.Threshold;
using EpiGen.Checker;
using EpiGen.Claims;
using EpiGen.Compiler;
using EpiGen.Language.Semantics;
using EpiGen.Report.Documents;
using EpiGen.Report.Json;
using EpiGen.Systems;

namespace EpiGen.Cli.Checking;

/// <summary>The analysis as <c>epigen check</c> shows it. <c>--json</c> has what is cut short here.</summary>
internal sealed class Summary(ModelAnalysis analysis)
{
    private const int MaxRows = 30;
    private const int MaxFormulaLength = 100;
    private const int MaxR0Length = 1000;
    private const int VerdictWidth = 9;
    private const int ReasonIndent = 15;

    // Indices that agree to this many decimals tie, and keep the order of the file.
    private const int ComparedDecimals = 12;

    private readonly StringBuilder _text = new();
    private readonly Model _model = analysis.Model;
    private readonly ThresholdAnalysis _threshold = analysis.Threshold;

    public static string Of(ModelAnalysis analysis) => new Summary(analysis).Print();

    private static string Listed(IReadOnlyList<State> states)
    {
        string shown = string.Join(", ", states.Take(MaxRows));
        return states.Count > MaxRows ? $"{shown} and {states.Count - MaxRows} more" : shown;
    }

    private static string Number(double value) =>
        double.IsFinite(value) ? value.ToString("g7", CultureInfo.InvariantCulture) : "undefined";

    private static string Tally(Verdict verdict, int count) =>
        verdict == Verdict.Agrees && count > 1 ? $"{count} agree" : $"{count} {VerdictMark.WordOf(verdict)}";

    private string Print()
    {
        PrintHeading();
        PrintR0();
        PrintDiseaseFree();
        PrintIndices();
        PrintEquilibria();
        PrintTheorems();
        PrintClaims();
        return _text.ToString();
    }

    private void PrintHeading()
    {
        string infected = _threshold.Infected.IsEmpty ? "" : $" Infected: {Listed(_threshold.Infected)}.";
        Line(_model.Title is null ? _model.Name : $"{_model.Name}: {_model.Title}");
        Line($"States: {Listed(_model.States)}.{infected}");
        if (_threshold.System.DiffersFromModel)
            Line("The model changes over time, and is analysed as it stands at t = 0.");
    }

    private void PrintR0()
    {
        if (_threshold.R0 is not { } r0)
        {
            Paragraph($"There is no R0, because {_threshold.Obstacle}.");
            return;
        }

        string value = $"R0 = {Number(r0.Value)}";
        string? formula = AnalysisJson.FormulaText(_model, r0.Formula);
        if (formula?.Length > MaxFormulaLength)
            PrintAbbreviated(value, r0);
        else
            Paragraph(formula is null || r0.Formula is Algebra.Number ? value : $"{value} = {formula}");

        foreach (Requirement requirement in _threshold.Requirements)
            Line($"  assuming {requirement.Statement}, so that {requirement.Purpose}");
    }

    private void PrintAbbreviated(string value, ReproductionNumber r0)
    {
        string brief = r0.Abbreviations.Apply(r0.Formula!).ToString();
        if (brief.Length > MaxR0Length)
        {
            Paragraph(value);
            return;
        }

        Paragraph($"{value} = {brief}");
        foreach ((Symbol name, Expr meaning) in r0.Abbreviations.Items)
        {
            if (brief.Contains(name.Name, StringComparison.Ordinal))
                Line($"  {name} = {meaning}");
        }
    }

    private void PrintDiseaseFree()
    {
        if (_threshold.DiseaseFree is not { } free)
            return;
        string[] RowOf(State state) => Row(state, free.Values[state.Index], free.Formulas[state.Index]);

        Table("Disease-free state", _model.States.Where(state => !free.Formulas[state.Index].IsZero).Select(RowOf));
    }

    private void PrintIndices()
    {
        IEnumerable<SensitivityIndex> indices = _threshold.R0?.Indices ?? [];
        IEnumerable<SensitivityIndex> ranked = indices
            .Where(index => index.Value != 0)
            .OrderByDescending(index => Math.Round(Math.Abs(index.Value), ComparedDecimals));
        Table("Sensitivity of R0", ranked.Select(index => Row(index.Parameter, index.Value, index.Formula)));
    }

    private void PrintEquilibria()
    {
        if (analysis.Dynamics?.Endemic is not { } endemic)
            return;
        foreach (Equilibrium equilibrium in endemic.Equilibria)
        {
            IEnumerable<string[]> rows = _model
                .States.Where(state => !double.IsNaN(equilibrium.Values[state.Index]))
                .Select(state => Row(state, equilibrium.Values[state.Index], null));
            Table($"Endemic equilibrium, {equilibrium.Stability}", rows);
        }

        if (endemic.Equilibria.IsEmpty)
            Paragraph(
                $"{(endemic.IsComplete ? "There is" : "Newton's method found")} no endemic equilibrium at these values."
            );
        else
            Line(endemic.Completeness);
        if (analysis.Dynamics.Bifurcation is { Direction: { } direction } bifurcation)
        {
            string critical = $"{bifurcation.Parameter} = {Number(bifurcation.CriticalValue)}";
            bool isSometimesBackward = analysis.Theorems.Any(each =>
                each is { Kind: TheoremKind.ForwardBifurcation, Verdict: Verdict.Refuted }
            );
            string elsewhere =
                bifurcation.IsForward is true && isSometimesBackward ? ", and backward for some others" : "";
            Paragraph($"R0 is 1 at {critical}. The bifurcation there is {direction} at these values{elsewhere}.");
        }
    }

    private void PrintTheorems()
    {
        if (analysis.Theorems.IsEmpty)
            return;

        Paragraph("Theorems, for all admissible values");
        foreach (StandardTheorem theorem in analysis.Theorems)
        {
            PrintVerdict(theorem.Verdict, theorem.Statement.ToString());
            if (!theorem.Finding.Holds)
                PrintDetail(theorem.Reason);
        }
    }

    private void PrintClaims()
    {
        if (analysis.Claims.IsEmpty)
            return;

        var counts = analysis.Claims.CountBy(claim => claim.Verdict).OrderBy(count => count.Key);
        Paragraph("Claims: " + string.Join(", ", counts.Select(count => Tally(count.Key, count.Value))));
        foreach (Prose cause in SharedCauses.Describe(analysis.Claims))
            Line($"  {cause}");
        foreach (ClaimResult result in analysis.Claims)
        {
            Finding finding = result.Finding;
            PrintVerdict(
                result.Verdict,
                $"{result.Claim.Label}{(result.Claim.IsErratum ? " (erratum)" : "")}{Qualifications(finding)}"
            );

            // Any other refutation has been printed as a warning, at its line.
            bool needsReason = finding.IsRefuted ? result.Claim.IsErratum : !finding.Holds || finding.Sense is not null;
            if (needsReason)
                PrintDetail(result.Reason);
        }
    }

    /// <summary>The conditions of R0 stand under its formula, and are not repeated for each claim.</summary>
    private string Qualifications(Finding finding)
    {
        IEnumerable<string> ofR0 = _threshold.Requirements.Select(requirement => requirement.Statement.ToString());
        List<string> further = [.. finding.Assumes.Select(condition => condition.ToString()).Except(ofR0)];
        string assuming = further.Count == 0 ? "" : $", assuming {string.Join(" and ", further)}";
        return finding.Evidence == Evidence.Numerical ? $", by numerical evidence{assuming}" : assuming;
    }

    private void PrintVerdict(Verdict verdict, string subject) =>
        Line($"  {VerdictMark.WordOf(verdict).PadRight(VerdictWidth)}  {subject}");

    private void PrintDetail(Prose detail) => Line(new string(' ', ReasonIndent) + detail);

    private string[] Row(Variable variable, double value, Expr? formula)
    {
        string? text = formula is Algebra.Number ? null : AnalysisJson.FormulaText(_model, formula);
        string roomForSign = value < 0 ? "" : " ";
        return [variable.Text, roomForSign + Number(value), text is { Length: <= MaxFormulaLength } ? text : ""];
    }

    private void Table(string heading, IEnumerable<string[]> content)
    {
        List<string[]> rows = [.. content];
        if (rows.Count == 0)
            return;

        List<string[]> shown = [.. rows.Take(MaxRows)];
        int WidthOf(int column) => shown.Max(row => row[column].Length);

        Paragraph(heading);
        foreach (string[] row in shown)
            Line("  " + string.Join("  ", row.Select((cell, column) => cell.PadRight(WidthOf(column)))));
        if (rows.Count > MaxRows)
            Line($"  and {rows.Count - MaxRows} more");
    }

    private void Paragraph(string line)
    {
        Line("");
        Line(line);
    }

    // A terminal would obey the control characters in a title or a label.
    private void Line(string line) =>
        _text.AppendJoin("", line.TrimEnd().Select(c => char.IsControl(c) ? ' ' : c)).Append('\n');
}
