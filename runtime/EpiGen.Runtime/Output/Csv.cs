namespace EpiGen.Output;

/// <summary>The text cells of CSV, by RFC 4180.</summary>
internal static class Csv
{
    public static string Header(IEnumerable<string> names) => string.Join(',', names.Select(Cell)) + "\n";

    public static string Cell(string text) =>
        text.AsSpan().ContainsAny(",\"\r\n") ? $"\"{text.Replace("\"", "\"\"")}\"" : text;
}
