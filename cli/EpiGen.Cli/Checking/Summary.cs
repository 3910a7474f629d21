using System.Globalization;
using System.Text;
using EpiGen.Algebra;
using EpiGen.Analysis.Dynamics;
using EpiGen.Analysis.Threshold;
using EpiGen.Claims;
using EpiGen.Compiler;
using EpiGen.Language.Semantics;
using EpiGen.Report.Json;
using EpiGen.Systems;

namespace EpiGen.Cli.Checking;

/// <summary>The analysis as <c>epigen check</c> shows it to a person. <c>--json</c> has what is cut short here.</summary>
internal sealed class Summary(ModelAnalysis analysis)
{
    private const int MaxRows = 30;
    private const int MaxFormulaLength = 100;
    private const int MaxR0Length = 1000;

    private readonly StringBuilder text = new();
    private readonly Model model = analysis.Model;
    private readonly ThresholdAnalysis threshold = analysis.Threshold;

    public static string Of(ModelAnalysis analysis) => new Summary(analysis).Print();

    private string Print()
    {
        Line(model.Title is null ? model.Name : $"{model.Name}: {model.Title}");
        Line(
            $"States: {Names(model.States)}{(threshold.Infected.IsEmpty ? "" : $". Infected: {Names(threshold.Infected)}")}."
        );
        if (threshold.System.DiffersFromModel)
            Line("The model changes over time, and is analysed as it stands at t = 0.");
        PrintR0();
        if (threshold.DiseaseFree is { } free)
        {
            Table(
                "Disease-free state",
                model
                    .States.Where(state => !free.Formulas[state.Index].IsZero)
                    .Select(state => Row(state, free.Values[state.Index], free.Formulas[state.Index]))
            );
        }

        if (threshold.R0 is { } r0)
        {
            Table(
                "Sensitivity of R0",
                r0.Indices.Where(index => index.Value != 0)
                    .OrderByDescending(index => Math.Round(Math.Abs(index.Value), 12))
                    .Select(index => Row(index.Parameter, index.Value, index.Formula))
            );
        }

        PrintEquilibria();
        Table(
            "Theorems, for all admissible values",
            analysis.Theorems.Select(theorem => new[] { Word(theorem.Verdict), theorem.Statement.ToString() })
        );
        PrintClaims();
        return text.ToString();
    }

    private void PrintR0()
    {
        Line("");
        if (threshold.R0 is not { } r0)
        {
            Line($"There is no R0, because {threshold.Obstacle}.");
            return;
        }

        string? formula = AnalysisJson.FormulaText(model, r0.Formula);
        if (
            formula?.Length > MaxFormulaLength
            && r0.Abbreviations.Apply(r0.Formula!).ToString() is { Length: <= MaxR0Length } brief
        )
        {
            Line($"R0 = {Number(r0.Value)} = {brief}");
            foreach (
                (Symbol name, Expr meaning) in r0.Abbreviations.Items.Where(item =>
                    brief.Contains(item.Name.Name, StringComparison.Ordinal)
                )
            )
                Line($"  {name} = {meaning}");
        }
        else
        {
            Line(
                $"R0 = {Number(r0.Value)}{(formula?.Length <= MaxFormulaLength && r0.Formula is not Algebra.Number ? $" = {formula}" : "")}"
            );
        }

        foreach (Requirement requirement in threshold.Requirements)
            Line($"  assuming {requirement.Statement}, so that {requirement.Purpose}");
    }

    private void PrintEquilibria()
    {
        if (analysis.Dynamics?.Endemic is not { } endemic)
            return;
        foreach (Equilibrium equilibrium in endemic.Equilibria)
        {
            Table(
                $"Endemic equilibrium, {equilibrium.Stability}",
                model
                    .States.Where(state => !double.IsNaN(equilibrium.Values[state.Index]))
                    .Select(state => Row(state, equilibrium.Values[state.Index], null))
            );
        }

        if (endemic.Equilibria.IsEmpty)
            Paragraph(
                endemic.IsComplete
                    ? "There is no endemic equilibrium at these values."
                    : "Newton's method found no endemic equilibrium at these values."
            );
        if (analysis.Dynamics.Bifurcation is { Direction: { } direction } bifurcation)
            Paragraph(
                $"R0 is 1 at {bifurcation.Parameter} = {Number(bifurcation.CriticalValue)}, where the bifurcation is {direction}."
            );
    }

    private void PrintClaims()
    {
        if (analysis.Claims.IsEmpty)
            return;
        Paragraph(
            "Claims: "
                + string.Join(
                    ", ",
                    analysis
                        .Claims.CountBy(claim => claim.Verdict)
                        .OrderBy(count => count.Key)
                        .Select(count =>
                            $"{count.Value} {(count is { Key: Verdict.Agrees, Value: > 1 } ? "agree" : Word(count.Key))}"
                        )
                )
        );
        foreach (ClaimResult result in analysis.Claims)
        {
            Line($"  {Word(result.Verdict), -9}  {result.Claim.Label}{(result.Claim.IsErratum ? " (erratum)" : "")}");

            // Any other refutation has been printed as a warning, at its line.
            if (result.Verdict == Verdict.Undecided || (result.Verdict == Verdict.Refuted && result.Claim.IsErratum))
                Line($"{"", 15}{result.Reason}");
        }
    }

    private string[] Row(Variable variable, double value, Expr? formula) =>
        [
            variable.Text,
            (value < 0 ? "" : " ") + Number(value),
            formula is not Algebra.Number
            && AnalysisJson.FormulaText(model, formula) is { Length: <= MaxFormulaLength } brief
                ? brief
                : "",
        ];

    private void Table(string heading, IEnumerable<string[]> content)
    {
        string[][] rows = [.. content];
        if (rows.Length == 0)
            return;
        Paragraph(heading);
        string[][] shown = rows[..Math.Min(rows.Length, MaxRows)];
        foreach (string[] row in shown)
            Line(
                "  "
                    + string.Join(
                        "  ",
                        row.Select((cell, column) => cell.PadRight(shown.Max(other => other[column].Length)))
                    )
            );
        if (rows.Length > MaxRows)
            Line($"  and {rows.Length - MaxRows} more");
    }

    private void Paragraph(string line)
    {
        Line("");
        Line(line);
    }

    // A terminal would obey the control characters in a title or a label.
    private void Line(string line) =>
        text.AppendJoin("", line.TrimEnd().Select(c => char.IsControl(c) ? ' ' : c)).Append('\n');

    private static string Names(IReadOnlyList<State> states) =>
        string.Join(", ", states.Take(MaxRows)) + (states.Count > MaxRows ? $" and {states.Count - MaxRows} more" : "");

    private static string Number(double value) =>
        double.IsFinite(value) ? value.ToString("g7", CultureInfo.InvariantCulture) : "undefined";

    private static string Word(Verdict verdict) => verdict.ToString().ToLowerInvariant();
}
