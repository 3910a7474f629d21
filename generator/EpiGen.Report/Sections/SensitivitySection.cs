using EpiGen.Algebra;
using EpiGen.Analysis.Threshold;
using EpiGen.Report.Documents;
using EpiGen.Report.Results;
using EpiGen.Systems;

namespace EpiGen.Report.Sections;

/// <summary>The normalised sensitivity indices of R0.</summary>
internal sealed class SensitivitySection(Material material, IReadOnlyList<SensitivityIndex> indices)
{
    // An index of more than about three lines is given by its value only.
    private const int LongestFormula = 130;
    private const int LongestToAbbreviate = 10 * LongestFormula;
    private const int MostSearchedForSums = 20;
    private const string LettersForSums = "mnuzQWZ";

    private readonly SectionBuilder _section = new("sensitivity", $"Sensitivity analysis");
    private readonly RankedIndices _ranked = material.Results.Indices;

    public static Section? Compose(Material material) =>
        material.Threshold.R0 is { Indices.IsEmpty: false } r0
            ? new SensitivitySection(material, r0.Indices).Compose()
            : null;

    private Section Compose()
    {
        WriteDefinition();
        WriteFormulas();
        WriteOmissions();
        WriteRanking();
        return _section.Build();
    }

    private void WriteDefinition()
    {
        MathNode x = Symbols.Of("x");
        MathNode index = Symbols.Sub("Υ", "x");
        var derivative = new FractionMath(Symbols.Partial(Symbols.R0), Symbols.Partial(x));
        var source = new Citation(References.ChitnisHymanCushing, "Chitnis, Hyman and Cushing, 2008");
        _section.Write($"The normalised sensitivity index ({source}) of a parameter {x} is");
        _section.Write(
            Display.Of(index.Equal(new RowMath(derivative, Symbols.ThinSpace, new FractionMath(x, Symbols.R0))))
        );
        _section.Write($"A rise of one per cent in {x} changes {Symbols.R0} by about {index} per cent.");
    }

    private void WriteFormulas()
    {
        List<SensitivityIndex> printed = [.. indices.Where(IsPrinted)];
        if (printed.Count == 0)
            return;

        IEnumerable<Expr> searched = printed.Take(MostSearchedForSums).Select(index => index.Formula!);
        Abbreviations shared = RecurringSums.In(material, searched, LettersForSums);
        MathNode EquationOf(Parameter parameter)
        {
            Expr shortest = shared.Apply(material.Abbreviations.Apply(indices[parameter.Index].Formula!));
            return new SensitivityMath(new VariableMath(parameter)).Equal(new ExprMath(shortest));
        }

        List<Parameter> parameters = printed.ConvertAll(index => index.Parameter);
        List<MathNode> equations = Members.Equations(material.Measure, parameters, EquationOf);
        _section.WriteAbbreviations(Formulas.Meanings(shared.Items));
        _section.Write($"Differentiation gives");
        _section.Write(Display.Packed(equations));
    }

    private void WriteOmissions()
    {
        IEnumerable<SensitivityIndex> unprinted = _ranked.LargestFirst.Where(index => !IsPrinted(index));
        List<Parameter> tooLong = [.. unprinted.Select(index => index.Parameter).OrderBy(parameter => parameter.Index)];
        if (indices.All(index => index.Formula is null or { IsZero: true }))
        {
            _section.Write(
                $"The indices are given by their values only. They come from exact derivatives, not from finite "
                    + $"differences."
            );
        }
        else if (tooLong.Count > 0)
        {
            _section.Write($"For {Names.List(tooLong)} the formula is too long to print.");
        }

        if (_ranked.Absent.Count > 0)
            _section.Write($"{Symbols.R0} does not depend on {Names.List(_ranked.Absent)}.");
        if (_ranked.Zero.Count > 0)
            _section.Write(
                $"At the file's values the index is zero, to within rounding, for {Names.List(_ranked.Zero)}."
            );
        if (_ranked.Undefined.Count > 0)
        {
            _section.Write(
                $"The index is undefined for {Names.List(_ranked.Undefined)}: at the file's values {Symbols.R0} is "
                    + $"zero or has no such derivative, as happens where two blocks tie."
            );
        }
    }

    private void WriteRanking()
    {
        if (Tables.Indices(material) is not { } table)
            return;

        var figure = new Figure(
            material.IndexBars!,
            $"The sensitivity indices of {Symbols.R0}. Raising a parameter whose bar points to the right raises "
                + $"{Symbols.R0}."
        );
        int omitted = _ranked.LargestFirst.Count - material.ShownIndices.Count;
        Phrase omission = omitted == 0 ? Phrase.Empty : $", leaving out the {omitted} smallest";
        _section.Write(
            $"{new TableReference(table)} and {new FigureReference(figure)} rank the indices at the file's "
                + $"values{omission}."
        );
        _section.Add(table, figure);
    }

    private bool IsPrinted(SensitivityIndex index) =>
        index.Formula is { IsZero: false, IsUndefined: false, Length: < LongestToAbbreviate } formula
        && material.ShortLength(formula) <= LongestFormula;
}
