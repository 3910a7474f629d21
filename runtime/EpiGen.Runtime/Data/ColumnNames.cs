using System.Globalization;
using System.Text;

namespace EpiGen.Data;

/// <summary>Matches the names of columns as people type them.</summary>
internal static class ColumnNames
{
    private static readonly string[] ModelTime = ["t", "time"];
    private static readonly string[] Dates = ["date", "dates", "datum", "fecha", "data", "tarih"];
    private static readonly string[] Periods =
    [
        "day",
        "days",
        "week",
        "weeks",
        "month",
        "months",
        "year",
        "years",
        "hour",
        "hours",
        "tag",
        "zeit",
        "jour",
        "temps",
        "dia",
        "tiempo",
    ];

    /// <summary>The columns that a name means: those spelled exactly so, else in any case, else with any punctuation.</summary>
    public static int[] Find(IReadOnlyList<string> names, string name)
    {
        name = Cell.OfText(name).Text;
        Func<string, string>[] spellings = [text => text, text => text.ToUpperInvariant(), Key];
        return spellings
            .Select(spell =>
                Enumerable
                    .Range(0, names.Count)
                    .Where(i => spell(name).Length > 0 && spell(names[i]) == spell(name))
                    .ToArray()
            )
            .FirstOrDefault(found => found.Length > 0, []);
    }

    public static bool IsModelTime(string name) => ModelTime.Contains(WithoutUnit(name));

    public static bool IsDate(string name) => Dates.Contains(WithoutUnit(name));

    public static bool IsTime(string name) => IsModelTime(name) || IsDate(name) || Periods.Contains(WithoutUnit(name));

    private static string WithoutUnit(string name) => Key(name.Split('(', '[')[0]);

    // Comparisons and sums stay, since the age groups <5 and >5, or 65 and 65+, differ only by them.
    private static string Key(string name) =>
        string.Concat(
            name.Normalize(NormalizationForm.FormD)
                .Where(c =>
                    char.IsLetterOrDigit(c) || char.GetUnicodeCategory(c) == UnicodeCategory.MathSymbol || c == '%'
                )
                .Select(c => c is 'ı' or 'İ' ? 'i' : char.ToLowerInvariant(c))
        );
}
