using System.Text;
using System.Text.Unicode;

namespace EpiGen.Data;

/// <summary>Finds the encoding of a data file.</summary>
internal static class TextDecoder
{
    // UTF-32 comes first, because its mark begins with that of UTF-16.
    private static readonly Encoding[] Marked =
    [
        Encoding.UTF32,
        new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        Encoding.UTF8,
        Encoding.Unicode,
        Encoding.BigEndianUnicode,
    ];

    /// <summary>Whether the bytes start as a zip archive (xlsx) or a compound file (xls) does.</summary>
    public static bool IsWorkbook(byte[] bytes) => bytes is [0x50, 0x4B, 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];

    public static string Decode(byte[] bytes, Encoding? declared, Source source)
    {
        if (IsWorkbook(bytes))
            throw source.Error(
                "this is a workbook, not text. Save it as CSV, or pass its cells to CaseData.FromCells."
            );

        Encoding encoding = Marked.FirstOrDefault(marked => bytes.AsSpan().StartsWith(marked.Preamble))
            ?? declared
            ?? Guess(bytes, source);

        // Old programs end a file with zeros or with Ctrl+Z.
        string text = encoding.GetString(bytes).TrimEnd('\0', '\u001A');
        if (text.Contains('\0'))
            throw source.Error("this is not a text file. Save the table as CSV.");
        return text.Replace("\uFEFF", "");
    }

    private static Encoding Guess(byte[] bytes, Source source)
    {
        // Digits and separators are ASCII, so UTF-16 without a mark has a zero in many of its even or its odd bytes.
        int[] zeros = new int[2];
        for (int i = 0; i < bytes.Length; i++)
            zeros[i % 2] += bytes[i] == 0 ? 1 : 0;

        if (zeros.Max() > bytes.Length / 8)
            return zeros[1] > zeros[0] ? Encoding.Unicode : Encoding.BigEndianUnicode;
        if (Utf8.IsValid(bytes))
            return Encoding.UTF8;

        source.Note(
            "the text is not UTF-8 and was read as Windows-1252, which affects only its words. "
                + "--encoding names another."
        );
        return CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
    }
}
