using EpiGen.Algebra;
using EpiGen.Language.Semantics;
using EpiGen.Report.Documents;
using EpiGen.Systems;

namespace EpiGen.Report.Sections;

/// <summary>The tables of the file's values. An array takes one row.</summary>
internal static class ValueTables
{
    private const int MostInVector = 24;
    private const int MostInMatrixRow = 16;
    private const int MostAlwaysListed = 4;
    private const int MostExceptions = 2;
    private const int InitialDigits = 10;

    public static Table States(Material material)
    {
        List<Cell[]> rows = [];
        foreach (List<State> family in Names.Families(material.Model.States))
            rows.Add([new MathCell(Names.OfFamily(family[0])), Meaning(family), InitialValues(material, family)]);
        Column[] columns = [new("State"), new("Meaning"), new("Initial value", IsNumeric: true)];
        return Tables.Of(columns, rows, $"The states and their initial values.");
    }

    public static Table? Parameters(Material material)
    {
        Model model = material.Model;
        if (model.Parameters.IsEmpty)
            return null;

        List<Cell[]> rows = [];
        foreach (List<Parameter> family in Names.Families(model.Parameters))
        {
            var name = new MathCell(Names.OfFamily(family[0]));
            rows.Add([name, Meaning(family), ParameterValues(model, family), Range(model, family)]);
        }

        Column[] columns = [new("Parameter"), new("Meaning"), new("Value", IsNumeric: true), new("Range")];
        return Tables.Of(columns, rows, $"The parameters and their values.");
    }

    /// <summary>The arrays of two indices, whose values stand in the text and not in the table.</summary>
    public static IEnumerable<MathNode> Matrices(Model model)
    {
        foreach (List<Parameter> family in Names.Families(model.Parameters).Where(IsMatrix))
        {
            int columns = family[0].Array!.Dimensions[1].Members.Length;
            var matrix = new ValueMatrixMath(columns, family.ConvertAll(entry => ValueOf(model, entry)));
            yield return Names.OfFamily(family[0]).Bracketed().Equal(matrix);
        }
    }

    private static WrittenMath ValueOf(Model model, Parameter parameter) => new(model.Written.ValueOf(parameter));

    private static TextCell Meaning(IEnumerable<Variable> family)
    {
        IEnumerable<string> descriptions = family.Select(member => member.Description).OfType<string>();
        return new(string.Join("; ", descriptions.Distinct().Take(MostInVector)));
    }

    private static bool IsMatrix(List<Parameter> family) =>
        family[0].Array is { Dimensions: [var rows, var columns] }
        && Math.Max(rows.Members.Length, columns.Members.Length) <= MostInMatrixRow
        && family.Exists(member => member.Value != family[0].Value);

    private static Cell ParameterValues(Model model, List<Parameter> family)
    {
        if (IsMatrix(family))
            return new TextCell("matrix in the text");
        return Values(family, member => member.Approximation, member => ValueOf(model, member));
    }

    private static Cell InitialValues(Material material, List<State> family)
    {
        double ValueOf(State state) => material.Results.InitialValues[state.Index];

        if (family is not [var only] || material.Model.Written.InitialOf(only) is not { } initial)
            return Values(family, ValueOf, state => new NumberMath(ValueOf(state), InitialDigits));
        var written = new WrittenMath(initial);
        return new MathCell(only.Initial.IsConstant ? written : written.Equal(ValueOf(only)));
    }

    /// <summary>
    /// The one value of all members, their usual value and its exceptions, each value, or their span.
    /// </summary>
    private static Cell Values<T>(List<T> family, Func<T, double> valueOf, Func<T, MathNode> written)
        where T : Variable
    {
        List<T> usual = [.. family.GroupBy(valueOf).MaxBy(same => same.Count())!];
        List<T> others = [.. family.Except(usual)];
        if (others.Count == 0)
            return new MathCell(written(family[0]));
        if (family.Count > MostAlwaysListed && others.Count <= MostExceptions)
        {
            IEnumerable<MathNode> equations = others.Select(member => new VariableMath(member).Equal(written(member)));
            return new ListCell([new MathCell(written(usual[0])), new ExceptionsCell(ListOf(equations))]);
        }

        if (family.Count <= MostInVector)
            return ListOf(family.Select(written));
        return new SpanCell(family.Count, Tables.Number(family.Min(valueOf)), Tables.Number(family.Max(valueOf)));
    }

    private static ListCell ListOf(IEnumerable<MathNode> formulas) =>
        new([.. formulas.Select(formula => new MathCell(formula))]);

    private static Cell Range(Model model, List<Parameter> family)
    {
        MathNode End(Rational? end, double infinite) =>
            end is { } value ? new ExprMath(model.Pool.Number(value)) : new NumberMath(infinite);

        if (family.Exists(member => member.Range != family[0].Range))
            return new TextCell("by member");
        if (family[0].Range is not { } range)
            return TextCell.Empty;
        var ends = new ListMath([End(range.Lower, double.NegativeInfinity), End(range.Upper, double.PositiveInfinity)]);
        return new MathCell(ends.Bracketed());
    }
}
