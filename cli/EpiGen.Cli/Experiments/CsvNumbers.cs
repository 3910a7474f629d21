using System.Globalization;

namespace EpiGen.Cli.Experiments;

internal static class CsvNumbers
{
    /// <summary>
    /// Cells of one row, with a decimal point in every culture. Without a format they have every digit.
    /// </summary>
    public static string Join(double[] values, string? format = null) =>
        string.Join(',', values.Select(value => value.ToString(format, CultureInfo.InvariantCulture)));
}
