namespace EpiGen.Data;

/// <summary>
/// Reads a column of numbers. 1,234 and 1.234 each have two readings, so the column, then the file, then its separator
/// decides.
/// </summary>
internal static class NumberColumn
{
    private const string Remedy = "Give --decimal point or --decimal comma (DataOptions.DecimalMark).";

    /// <summary>The values of a column in some of the table's rows, with NaN where one is missing.</summary>
    public static double[] Read(Table table, int column, IEnumerable<Row> rows, char? decimalMark)
    {
        char mark = decimalMark ?? FindDecimalMark(table, column);
        return [.. rows.Select(row => ValueOf(table, row, column, mark))];
    }

    private static double ValueOf(Table table, Row row, int column, char mark)
    {
        Cell cell = row[column];
        if (cell.Number is { } stored)
            return stored;
        if (cell.IsMissing)
            return double.NaN;
        if (NumberText.Read(cell.Text, mark) is { } written)
            return written;

        string fault = $"'{cell.Text}' in column '{table.Names[column]}' is not a number";
        if (cell.IsNumber)
            throw table.Source.Error(row, $"{fault} with '{mark}' as the decimal mark.");
        if (column == table.TimeColumn)
            throw table.Source.Error(row, $"{fault}. Fill in the row's time, or remove the row.");
        throw table.Source.Error(row, $"{fault}. Leave the cell empty or write NA if the value is missing.");
    }

    private static char FindDecimalMark(Table table, int column)
    {
        Reading[] readings = Readings(table, column);
        Reading? point = Array.Find(readings, reading => reading.Shows == '.');
        Reading? comma = Array.Find(readings, reading => reading.Shows == ',');
        if (point is not null && comma is not null)
        {
            throw table.Source.Error(
                comma.Row,
                $"column '{table.Names[column]}' has a decimal comma in '{comma.Text}', "
                    + $"but a decimal point in '{point.Text}' on line {point.Row.Line}. Write them alike."
            );
        }

        if (comma is not null)
            return ',';

        Reading? doubtful = Array.Find(readings, reading => reading.IsAmbiguous);
        if (point is not null || doubtful is null)
            return '.';
        return MarkOfFile(table) ?? ByConvention(table, column, readings, doubtful);
    }

    /// <summary>The decimal mark that the file's columns of numbers show, if they show just one.</summary>
    private static char? MarkOfFile(Table table)
    {
        HashSet<char> shown = [];
        for (int column = 0; column < table.Names.Length; column++)
        {
            // A column with words in it holds remarks or labels, which say nothing about the file's numbers.
            bool holdsNumbers = table.Rows.All(row => row[column].IsNumber || row[column].IsMissing);
            if (holdsNumbers)
                shown.UnionWith(Readings(table, column).Select(reading => reading.Shows).OfType<char>());
        }

        return shown.Count == 1 ? shown.Single() : null;
    }

    /// <summary>Decides from the file's separator and the sizes of the column's whole numbers, or refuses.</summary>
    private static char ByConvention(Table table, int column, Reading[] readings, Reading doubtful)
    {
        string name = table.Names[column];
        char written = doubtful.Text.Contains(',') ? ',' : '.';
        char other = written == ',' ? '.' : ',';

        // 870, 954, 1.020: as a decimal, every marked value would be smaller than an unmarked one.
        double[] whole = SizesOfWholeNumbers(table, column, readings);
        double largestAsDecimal = readings.Where(reading => reading.IsAmbiguous).Max(reading => reading.SizeAsDecimal);
        bool looksGrouped = whole.Length > 0 && whole.Max() > largestAsDecimal;
        bool hasSeveralWhole = whole.Length > 1;

        // Files that semicolons separate usually have decimal commas, and the others decimal points.
        char usual = table.Separator == ';' ? ',' : '.';
        if (written == usual)
        {
            if (!looksGrouped || !hasSeveralWhole)
                return written;
        }
        else if (looksGrouped || hasSeveralWhole)
        {
            return other;
        }
        else if (table.Separator == ',')
        {
            table.Source.Note(
                doubtful.Row,
                $"'{doubtful.Text}' in column '{name}' was read with '{written}' marking thousands. "
                    + $"Is it a decimal? {Remedy}"
            );
            return other;
        }

        throw table.Source.Error(
            doubtful.Row,
            $"in '{doubtful.Text}' of column '{name}', '{written}' may mark decimals or thousands, "
                + $"and no other number settles it. {Remedy}"
        );
    }

    /// <summary>The sizes of the column's values that are beyond doubt whole and not zero.</summary>
    private static double[] SizesOfWholeNumbers(Table table, int column, Reading[] readings)
    {
        var written = readings.Where(reading => !reading.IsAmbiguous).Select(reading => reading.WithPoint);
        var stored = table.Rows.Select(row => row[column].Number);
        var certain = written.Concat(stored).OfType<double>();
        return [.. certain.Where(number => number != 0 && double.IsInteger(number)).Select(Math.Abs)];
    }

    /// <summary>The cells of a column that hold a number as text.</summary>
    private static Reading[] Readings(Table table, int column)
    {
        var texts = table.Rows.Where(row => row[column].Number is null);
        return [.. texts.Select(row => new Reading(row, row[column].Text)).Where(reading => reading.IsNumber)];
    }

    /// <summary>A cell's text, read with each of the two decimal marks.</summary>
    private sealed record Reading(Row Row, string Text)
    {
        public double? WithPoint { get; } = NumberText.Read(Text, '.');

        public double? WithComma { get; } = NumberText.Read(Text, ',');

        public bool IsNumber => WithPoint is not null || WithComma is not null;

        /// <summary>The decimal mark, if the text is a number with only one of them.</summary>
        public char? Shows
        {
            get
            {
                if (WithComma is null)
                    return '.';
                return WithPoint is null ? ',' : null;
            }
        }

        public bool IsAmbiguous => Shows is null && WithPoint != WithComma;

        /// <summary>The smaller size of an ambiguous number: that which takes its mark for a decimal one.</summary>
        public double SizeAsDecimal => Math.Min(Math.Abs(WithPoint!.Value), Math.Abs(WithComma!.Value));
    }
}
