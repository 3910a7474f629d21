using EpiGen.Compiler.Printing;
using EpiGen.Report.Documents;

namespace EpiGen.Report.Latex;

/// <summary>
/// Sets the table of refuted claims. Two sides that are too wide for a row stand one above the other.
/// </summary>
internal sealed class LatexComparisons(LatexColumn page)
{
    // In ems of the table's small type. The columns below and the command \Stacked have the same widths.
    private const double Half = 19.5;
    private const double Whole = 36;
    private const double WidthOfWhere = 19;

    private const double MostLinesInHalf = 3.2;
    private const double MostShrinking = 1.15;

    private const string Spacing =
        @"\small\setlength\tabcolsep{0.6em}\setlength\LTpre{\medskipamount}\setlength\LTpost{\smallskipamount}";
    private const string Columns =
        @"{@{}>{\raggedright}p{6.1em}>{\raggedright}p{19.5em}>{\raggedright\arraybackslash}p{19.5em}@{}}";

    private readonly LatexColumn _whole = page.WithWidth(Whole);

    public string Of(ComparisonTable table)
    {
        string heading = string.Join(" & ", ComparisonTable.Headings) + @" \\";
        string rows = string.Join("\n\\Between\n", table.Rows.Select(Row));
        string body = Tex.Lines(@"\toprule", heading, @"\midrule", @"\endhead", rows, @"\bottomrule");

        // A longtable takes a number, though this one shows none.
        return Tex.Group(Tex.Lines(Spacing, Tex.Environment("longtable", body, Columns)) + @"\addtocounter{table}{-1}");
    }

    private static bool IsWide(Formula side) =>
        !side.Legend.IsEmpty || side.Width > MostLinesInHalf * Half || LineBreaker.Widest(side) > MostShrinking * Half;

    private string Row(ComparisonRow row)
    {
        MathNode?[] formulas = [row.Stated.Formula, row.Derived.Formula];
        List<Formula> trials = [.. formulas.OfType<MathNode>().Select(_whole.Displayed)];
        bool isWide = trials.Exists(IsWide);
        LatexColumn column = isWide ? _whole : page.WithWidth(Half);
        string stated = Side(row.Stated, column);
        string derived = Side(row.Derived, column);
        if (row.Where is { } where)
        {
            LatexColumn narrow = page.WithWidth(WidthOfWhere) with { Setter = page.Setter };
            stated += " " + narrow.Of(where);
        }

        string label = Tex.Command("Refuted", LatexColumn.Label(row.Label));
        if (!isWide)
            return $@"{label} & {Tex.Group(stated)} & {Tex.Group(derived)} \\";
        string above = Tex.Command("Stacked", "stated", stated);
        string below = Tex.Command("Stacked", "model", derived);
        string both = Tex.Lines($@"{above}\par\smallskip", $"  {below}");
        return $@"{label} & {Tex.Command("multicolumn", "2", "p{40.2em}@{}", both)} \\";
    }

    private string Side(ComparedSide side, LatexColumn column)
    {
        List<string> parts = [];

        // A fraction that is a little too wide for half a line is scaled, which reads better than taking it apart.
        if (side.Formula is { } formula)
            parts.Add(column.Box(_whole.Displayed(formula)));
        if (side.Words is { } words)
            parts.Add(column.Of(words));
        return string.Join(@"\par ", parts);
    }
}
