using EpiGen.Analysis.Dynamics;
using EpiGen.Analysis.Threshold;
using EpiGen.Claims;
using EpiGen.Report.Documents;
using EpiGen.Systems;

namespace EpiGen.Report.Sections;

/// <summary>The tables of results, which the report and the excerpts share. Each is null if it has no rows.</summary>
internal static class Tables
{
    /// <summary>Leaves out each column that has no content.</summary>
    public static Table Of(IReadOnlyList<Column> columns, IReadOnlyList<Cell[]> rows, Phrase caption)
    {
        bool HasContent(int column) => rows.Any(row => row[column] is not TextCell { Text: "" });

        List<int> kept = [.. Enumerable.Range(0, columns.Count).Where(HasContent)];
        List<T> Kept<T>(IReadOnlyList<T> all) => kept.ConvertAll(column => all[column]);

        return new(Kept(columns), [.. rows.Select(Kept)], caption);
    }

    public static MathCell Number(double value) => new(new NumberMath(value));

    public static Table? Indices(Material material)
    {
        if (material.ShownIndices.Count == 0)
            return null;

        List<Cell[]> rows = [];
        foreach (SensitivityIndex index in material.ShownIndices)
        {
            Parameter parameter = index.Parameter;
            rows.Add([
                new MathCell(new VariableMath(parameter)),
                new TextCell(parameter.Description ?? ""),
                Number(parameter.Approximation),
                new MathCell(new SignedNumberMath(index.Value)),
            ]);
        }

        Column[] columns =
        [
            new("Parameter"),
            new("Meaning"),
            new("Value", IsNumeric: true),
            new("Index", IsNumeric: true),
        ];
        return Of(columns, rows, $"The sensitivity indices of {Symbols.R0} at the file's values, largest first.");
    }

    public static Table? Endemic(Material material)
    {
        IReadOnlyList<Equilibrium> equilibria = material.Dynamics?.Endemic?.Equilibria ?? [];
        if (equilibria.Count == 0)
            return null;

        List<Column> columns = [new("State")];
        for (int number = 1; number <= equilibria.Count; number++)
        {
            string heading = equilibria.Count == 1 ? "Value" : FormattableString.Invariant($"Number {number}");
            columns.Add(new(heading, IsNumeric: true));
        }

        List<Cell[]> rows = [];
        foreach (State state in material.Model.States.Where(state => !double.IsNaN(equilibria[0].Values[state.Index])))
        {
            IEnumerable<Cell> values = equilibria.Select(equilibrium => Number(equilibrium.Values[state.Index]));
            rows.Add([new MathCell(new VariableMath(state, "*")), .. values]);
        }

        string subject = equilibria.Count == 1 ? "equilibrium" : "equilibria";
        return Of(columns, rows, $"The endemic {subject} at the file's values.");
    }

    public static Table? Claims(Material material)
    {
        List<Cell[]> rows = [];
        foreach (ClaimResult result in material.Analysis.Claims)
            rows.Add([new TextCell(result.Claim.Label), new TextCell(VerdictMark.WordOf(result.Verdict))]);
        return rows.Count == 0 ? null : Of([new("Claim"), new("Verdict")], rows, $"The claims and their verdicts.");
    }
}
