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
        string Names(IEnumerable<Sheet> some) => string.Join(", ", some.Select(sheet => $"'{sheet.Name}'"));

        bool IsWanted(Sheet sheet) =>
            string.Equals(sheet.Name.Trim(), wanted?.Trim(), StringComparison.OrdinalIgnoreCase);
        List<Sheet> matches =
            wanted is not null ? sheets.FindAll(IsWanted)
            : sheets.Count == 1 ? sheets
            : sheets.FindAll(sheet => columns.All(sheet.HasHeading));
        if (wanted is null && matches.FindAll(sheet => sheet.IsVisible) is [_, ..] visible)
            matches = visible;

        return matches switch
        {
            [var only] => CaseData.FromCells(only.Rows, options, $"{path}, sheet '{only.Name}'"),
            [] when wanted is not null => throw ArgumentText.Wrong(
                $"{path} has no sheet '{wanted}'. Its sheets are {Names(sheets)}."
            ),
            [] => throw new CommandException(
                $"{path}: none of the sheets {Names(sheets)} has the columns {string.Join(", ", columns)}."
            ),
            _ => throw new CommandException(
                $"{path}: each of the sheets {Names(matches)} has the observed columns. Name one with --sheet."
            ),
        };
    }

    private static List<Sheet> SheetsOf(byte[] content, string path)
    {
        // The library asks for Windows-1252 even for files that do not use it.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            using IExcelDataReader reader = ExcelReaderFactory.CreateReader(new MemoryStream(content));
            var sheets = new List<Sheet>();
            long cells = 0;
            do
            {
                var sheet = new Sheet(reader.Name, reader.VisibleState == "visible", []);
                while (reader.Read())
                {
                    if ((cells += reader.FieldCount + 1) > MostCells)
                        throw new CommandException(
                            $"{path} has more than {MostCells / 1_000_000} million cells. Copy the series into a workbook of their own."
                        );
                    sheet.Rows.Add([
                        .. Enumerable.Range(0, reader.FieldCount).Select(column => ValueOf(reader, column)),
                    ]);
                }

                sheets.Add(sheet);
            } while (reader.NextResult());
            return sheets;
        }
        catch (Exception error)
            when (error
                    is ExcelReaderException
                        or InvalidDataException
                        or XmlException
                        or FormatException
                        or ArgumentException
                        or InvalidOperationException
            )
        {
            throw new CommandException(
                $"{path} cannot be read as an Excel workbook ({error.Message.TrimEnd('.')}). Save it as xlsx without a password, or as CSV."
            );
        }
    }

    // The library gives null for a formula's error, which would pass for a value that is merely missing. Only #N/A means that.
    private static object? ValueOf(IExcelDataReader reader, int column) =>
        reader.GetCellError(column) is { } error and not CellError.NA ? $"#{error}!" : reader.GetValue(column);

    private sealed record Sheet(string Name, bool IsVisible, List<object?[]> Rows)
    {
        public bool HasHeading(string column) =>
            Rows.Take(Table.MostLinesAboveHeader)
                .Any(row => ColumnNames.Find([.. row.Select(value => Cell.Of(value).Text)], column).Length > 0);
    }
}
