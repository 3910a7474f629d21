namespace EpiGen.Data;

/// <summary>
/// Reads a column of numbers. 1,234 and 1.234 each have two readings, so the column, then the file, then its separator decides.
/// </summary>
internal static class NumberColumn
{
    private const string Remedy = "Give --decimal point or --decimal comma (DataOptions.DecimalMark).";

    /// <summary>The values of a column in some of the table's rows, with NaN where one is missing.</summary>
    public static double[] Read(Table table, int column, IEnumerable<Row> rows, char? decimalMark)
    {
        char mark = decimalMark ?? FindDecimalMark(table, column);
        return
        [
            .. rows.Select(row =>
                row[column] switch
                {
                    { Number: { } number } => number,
                    { IsMissing: true } => double.NaN,
                    var cell => NumberText.Read(cell.Text, mark)
                        ?? throw table.Source.Error(
                            row,
                            cell.IsNumber
                                ? $"'{cell.Text}' in column '{table.Names[column]}' is not a number with '{mark}' as the decimal mark."
                                : $"'{cell.Text}' in column '{table.Names[column]}' is not a number. Leave the cell empty or write NA if the value is missing."
                        ),
                }
            ),
        ];
    }

    private static char FindDecimalMark(Table table, int column)
    {
        Reading[] readings = Readings(table, column);
        Reading? point = Array.Find(readings, r => r.Shows == '.'),
            comma = Array.Find(readings, r => r.Shows == ',');
        if (point is not null && comma is not null)
        {
            throw table.Source.Error(
                comma.Row,
                $"column '{table.Names[column]}' has a decimal comma in '{comma.Text}', "
                    + $"but a decimal point in '{point.Text}' on line {point.Row.Line}. Write them alike."
            );
        }

        if ((point ?? comma)?.Shows is { } shown)
            return shown;
        if (Array.Find(readings, r => r.IsAmbiguous) is not { } doubtful)
            return '.';

        // A column with words in it holds remarks or labels, which say nothing about the file's numbers.
        char[] elsewhere =
        [
            .. Enumerable
                .Range(0, table.Names.Length)
                .Where(other => table.Rows.All(row => row[other].IsNumber || row[other].IsMissing))
                .SelectMany(other => Readings(table, other))
                .Select(r => r.Shows)
                .OfType<char>()
                .Distinct(),
        ];
        return elsewhere is [var only] ? only : ByConvention(table, column, readings, doubtful);
    }

    private static char ByConvention(Table table, int column, Reading[] readings, Reading doubtful)
    {
        string name = table.Names[column];
        char written = doubtful.Text.Contains(',') ? ',' : '.',
            other = written == ',' ? '.' : ',';
        double[] whole =
        [
            .. readings
                .Where(r => !r.IsAmbiguous)
                .Select(r => r.WithPoint)
                .Concat(table.Rows.Select(row => row[column].Number))
                .OfType<double>()
                .Where(number => number != 0 && double.IsInteger(number))
                .Select(Math.Abs),
        ];
        double largestAsDecimal = readings
            .Where(r => r.IsAmbiguous)
            .Max(r => Math.Min(Math.Abs(r.WithPoint!.Value), Math.Abs(r.WithComma!.Value)));

        // 870, 954, 1.020: as a decimal, every marked value would be smaller than an unmarked one.
        bool looksGrouped = whole.Length > 0 && whole.Max() > largestAsDecimal;
        char? mark = (table.Separator, written) switch
        {
            (',', ',') => '.',
            (';', ',') or (not ';', '.') => looksGrouped && whole.Length > 1 ? null : written,
            _ => looksGrouped || whole.Length > 1 ? other : null,
        };
        if (mark is null)
        {
            throw table.Source.Error(
                doubtful.Row,
                $"in '{doubtful.Text}' of column '{name}', '{written}' may mark decimals or thousands, and no other number settles it. {Remedy}"
            );
        }

        if (mark == other && !looksGrouped && whole.Length < 2)
            table.Source.Note(
                doubtful.Row,
                $"'{doubtful.Text}' in column '{name}' was read with '{written}' marking thousands. Is it a decimal? {Remedy}"
            );
        return mark.Value;
    }

    private static Reading[] Readings(Table table, int column) =>
        [
            .. table
                .Rows.Where(row => row[column].Number is null)
                .Select(row => new Reading(row, row[column].Text))
                .Where(r => (r.WithPoint ?? r.WithComma) is not null),
        ];

    private sealed record Reading(Row Row, string Text)
    {
        public double? WithPoint { get; } = NumberText.Read(Text, '.');

        public double? WithComma { get; } = NumberText.Read(Text, ',');

        public char? Shows =>
            WithComma is null ? '.'
            : WithPoint is null ? ','
            : null;

        public bool IsAmbiguous => Shows is null && WithPoint != WithComma;
    }
}
