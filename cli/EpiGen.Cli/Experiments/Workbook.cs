using System.Text;
using System.Xml;
using EpiGen.Cli.Hosting;
using EpiGen.Data;
using ExcelDataReader;
using ExcelDataReader.Exceptions;

namespace EpiGen.Cli.Experiments;

/// <summary>Reads case data from one sheet of an xlsx or xls file.</summary>
internal static class Workbook
{
    private const long MostCells = 20_000_000;

    public static CaseData Read(
        byte[] content,
        string path,
        string? wanted,
        DataOptions options,
        IReadOnlyList<string> columns
    )
    {
        List<Sheet> sheets = SheetsOf(content, path);
        Sheet sheet = wanted is null ? WithColumns(sheets, columns, path) : Named(sheets, wanted, path);
        return CaseData.FromCells(sheet.Rows, options, $"{path}, sheet '{sheet.Name}'");
    }

    private static Sheet Named(List<Sheet> sheets, string wanted, string path)
    {
        List<Sheet> matches = sheets.FindAll(sheet => sheet.IsCalled(wanted));
        if (matches.Count == 0)
            throw CommandException.WrongCall($"{path} has no sheet '{wanted}'. Its sheets are {Names(sheets)}.");
        return Only(matches, path);
    }

    /// <summary>The one sheet that has the columns. Hidden sheets count only where no visible one has them.</summary>
    private static Sheet WithColumns(List<Sheet> sheets, IReadOnlyList<string> columns, string path)
    {
        if (sheets.Count == 1)
            return sheets[0];

        List<Sheet> matches = sheets.FindAll(sheet => columns.All(sheet.HasHeading));
        if (matches.Count == 0)
        {
            throw new CommandException(
                $"{path}: none of the sheets {Names(sheets)} has the columns {string.Join(", ", columns)}."
            );
        }

        List<Sheet> visible = matches.FindAll(sheet => sheet.IsVisible);
        return Only(visible.Count > 0 ? visible : matches, path);
    }

    private static Sheet Only(List<Sheet> matches, string path)
    {
        if (matches.Count == 1)
            return matches[0];
        throw new CommandException(
            $"{path}: each of the sheets {Names(matches)} has the observed columns. Name one with --sheet."
        );
    }

    private static string Names(List<Sheet> sheets) => string.Join(", ", sheets.Select(sheet => $"'{sheet.Name}'"));

    private static List<Sheet> SheetsOf(byte[] content, string path)
    {
        // The library asks for Windows-1252 even for files that do not use it.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            using IExcelDataReader reader = ExcelReaderFactory.CreateReader(new MemoryStream(content));
            return ReadSheets(reader, path);
        }
        catch (Exception error) when (IsUnreadable(error))
        {
            throw new CommandException(
                $"{path} cannot be read as an Excel workbook ({error.Message.TrimEnd('.')}). "
                    + "Save it as xlsx without a password, or as CSV."
            );
        }
    }

    private static List<Sheet> ReadSheets(IExcelDataReader reader, string path)
    {
        List<Sheet> sheets = [];
        long cells = 0;
        do
        {
            var sheet = new Sheet(reader.Name, IsVisible: reader.VisibleState == "visible", Rows: []);
            while (reader.Read())
            {
                // An empty row counts too.
                cells += reader.FieldCount + 1;
                if (cells > MostCells)
                    throw TooLarge(path);
                sheet.Rows.Add([.. Enumerable.Range(0, reader.FieldCount).Select(column => ValueOf(reader, column))]);
            }

            sheets.Add(sheet);
        } while (reader.NextResult());
        return sheets;
    }

    private static CommandException TooLarge(string path) =>
        new(
            $"{path} has more than {MostCells / 1_000_000} million cells. Copy the series into a workbook of their own."
        );

    private static bool IsUnreadable(Exception error) =>
        error
            is ExcelReaderException
                or InvalidDataException
                or XmlException
                or FormatException
                or ArgumentException
                or InvalidOperationException;

    // The library gives null for a formula's error, which would pass for a value that is merely missing. Only #N/A
    // means that.
    private static object? ValueOf(IExcelDataReader reader, int column) =>
        reader.GetCellError(column) is { } error and not CellError.NA ? $"#{error}!" : reader.GetValue(column);

    private sealed record Sheet(string Name, bool IsVisible, List<object?[]> Rows)
    {
        public bool IsCalled(string name) =>
            string.Equals(Name.Trim(), name.Trim(), StringComparison.OrdinalIgnoreCase);

        public bool HasHeading(string column)
        {
            foreach (object?[] row in Rows.Take(Table.MostLinesAboveHeader))
            {
                string[] texts = [.. row.Select(value => Cell.Of(value).Text)];
                if (ColumnNames.Find(texts, column).Length > 0)
                    return true;
            }

            return false;
        }
    }
}
