using EpiGen.Algebra;
using EpiGen.Analysis.Threshold;
using EpiGen.Compiler.Printing;
using EpiGen.Language.Semantics;
using EpiGen.Report.Latex;
using EpiGen.Systems;

namespace EpiGen.Report.Sections;

/// <summary>The tables that the report and the macros share. An array takes one row.</summary>
internal static class Tables
{
    public const int MostIndices = 20;

    private const int MostInVector = 24;
    private const int MostInMatrixRow = 16;

    public static Table States(Page page) =>
        new(
            ["State", "Meaning", " Initial value"],
            Families(page.Model.States)
                .Select(family =>
                    new[] { Cell.Math(page.Family(family[0])), Meaning(family), InitialValues(page, family) }
                )
        );

    public static Table? Parameters(Page page) =>
        page.Model.Parameters.IsEmpty
            ? null
            : new(
                ["Parameter", "Meaning", " Value", "Range"],
                Families(page.Model.Parameters)
                    .Select(family =>
                        new[]
                        {
                            Cell.Math(page.Family(family[0])),
                            Meaning(family),
                            ParameterValues(page, family),
                            Range(page, family),
                        }
                    )
            );

    /// <summary>The arrays of two indices whose values stand below the table.</summary>
    public static IEnumerable<Formula> Matrices(Page page) =>
        Families(page.Model.Parameters)
            .Where(IsMatrix)
            .Select(family =>
            {
                int columns = family[0].Array!.Dimensions[1].Members.Length;
                var entries = family.Select(
                    (entry, k) =>
                        (
                            k / columns,
                            k % columns,
                            page.Printer.Of(page.Model.Written.ValueOf(entry), page.Setter.InLine)
                        )
                );
                return page.Family(family[0])
                    .Bracketed()
                    .Equal(LatexMatrices.Of(family.Count / columns, columns, entries, page.Setter.Room, 'c'));
            });

    /// <summary>The indices that are not zero at the file's values, largest first.</summary>
    public static List<SensitivityIndex> Ranked(Page page) =>
        [
            .. (page.Threshold.R0?.Indices ?? [])
                .Where(index => !IsZero(index) && double.IsFinite(index.Value))
                .OrderByDescending(index => Rational.FromDouble(Math.Abs(index.Value), 9)),
        ];

    /// <summary>Without a formula, an index of the size of a rounding error is taken to be zero.</summary>
    public static bool IsZero(SensitivityIndex index) => Math.Abs(index.Value) <= (index.Formula is null ? 1e-12 : 0);

    public static Table? Indices(Page page) =>
        Ranked(page) is { Count: > 0 } ranked
            ? new(
                ["Parameter", "Meaning", " Value", " Index"],
                ranked
                    .Take(MostIndices)
                    .Select(index =>
                        new[]
                        {
                            Cell.Math(page.Name(index.Parameter)),
                            Cell.Text(index.Parameter.Description),
                            Cell.Number(index.Parameter.Approximation),
                            Cell.Math(Signed(index.Value)),
                        }
                    )
            )
            : null;

    public static Table? Endemic(Page page) =>
        page.Analysis.Dynamics?.Endemic?.Equilibria is not { IsEmpty: false } equilibria
            ? null
            : new(
                [
                    "State",
                    .. equilibria.Select((_, k) => equilibria.Length == 1 ? " Value" : $" Number {Page.Count(k + 1)}"),
                ],
                page.Model.States.Where(state => !double.IsNaN(equilibria[0].Values[state.Index]))
                    .Select(state =>
                        equilibria
                            .Select(equilibrium => Cell.Number(equilibrium.Values[state.Index]))
                            .Prepend(Cell.Math(page.Name(state, "*")))
                            .ToArray()
                    )
            );

    public static Table? Claims(Page page) =>
        page.Analysis.Claims.IsEmpty
            ? null
            : new(
                ["Claim", "Verdict"],
                page.Analysis.Claims.Select(result =>
                    new[] { Cell.Text(result.Claim.Label), Cell.Text(ClaimsSection.Word(result.Verdict)) }
                )
            );

    /// <summary>With a sign and four decimals, so that a column lines up.</summary>
    public static Formula Signed(double value) =>
        Math.Abs(value) is >= 0.00005 and < 1e4
            ? Formula.Atom(value.ToString("+0.0000;-0.0000", System.Globalization.CultureInfo.InvariantCulture), 3.7)
            : Formula.Concat(Precedence.Sum, Formula.Atom(value > 0 ? "+" : "", 0.78), LatexNumbers.Of(value, 2));

    private static IEnumerable<List<T>> Families<T>(IEnumerable<T> variables)
        where T : Variable =>
        variables.GroupBy(variable => (object?)variable.Array ?? variable).Select(family => family.ToList());

    private static Cell Meaning(IEnumerable<Variable> family) =>
        Cell.Text(
            string.Join(
                "; ",
                family.Select(member => member.Description).OfType<string>().Distinct().Take(MostInVector)
            )
        );

    private static bool IsMatrix(List<Parameter> family) =>
        family[0].Array
            is { Dimensions: [{ Members.Length: <= MostInMatrixRow }, { Members.Length: <= MostInMatrixRow }] }
        && family.Exists(member => member.Value != family[0].Value);

    private static Cell ParameterValues(Page page, List<Parameter> family) =>
        IsMatrix(family)
            ? Cell.Text("matrix in the text")
            : Values(page, family, family.ConvertAll(member => member.Approximation), k =>
                page.Printer.Of(page.Model.Written.ValueOf(family[k]), page.Setter.InLine)
            );

    private static Cell InitialValues(Page page, List<State> family)
    {
        double[] values = family.ConvertAll(state => state.Initial).Evaluate(page.Threshold.System.FileValue);
        Formula Written(int k) =>
            family is [var only] && page.Model.Written.InitialOf(only) is { } written
                ? page.Printer.Of(written, page.Setter.InLine) is var formula && family[0].Initial.IsConstant
                    ? formula
                    : formula.Equal(LatexNumbers.Of(values[k]))
                : LatexNumbers.Of(values[k], 10);
        return Values(page, family, values, Written);
    }

    private static Cell Values(
        Page page,
        IReadOnlyList<Variable> family,
        IReadOnlyList<double> values,
        Func<int, Formula> written
    )
    {
        List<int> members = [.. Enumerable.Range(0, values.Count)],
            usual = [.. members.GroupBy(k => values[k]).MaxBy(same => same.Count())!];
        if (usual.Count == values.Count)
            return Cell.Math(written(0));
        if (values.Count > 4 && values.Count - usual.Count <= 2)
        {
            var exceptions = Cell.List([
                .. members.Except(usual).Select(k => Cell.Math(page.Name(family[k]).Equal(written(k)))),
            ]);
            return Cell.List([Cell.Math(written(usual[0])), new($"but {exceptions.Tex}", exceptions.Width + 2)]);
        }

        if (values.Count <= MostInVector)
            return Cell.List(members.ConvertAll(k => Cell.Math(written(k))));
        (Cell least, Cell most) = (Cell.Number(values.Min()), Cell.Number(values.Max()));
        return new($"{Page.Count(values.Count)} values from {least.Tex} to {most.Tex}", 9.5 + least.Width + most.Width);
    }

    private static Cell Range(Page page, List<Parameter> family)
    {
        Formula End(Rational? end, double infinite) =>
            end is { } value
                ? page.Printer.Of(page.Model.Pool.Number(value), page.Setter.InLine)
                : LatexNumbers.Of(infinite);
        return family.Exists(member => member.Range != family[0].Range) ? Cell.Text("by member")
            : family[0].Range is not { } range ? Cell.Text(null)
            : Cell.Math(
                Formula
                    .List([End(range.Lower, double.NegativeInfinity), End(range.Upper, double.PositiveInfinity)])
                    .Bracketed()
            );
    }
}
