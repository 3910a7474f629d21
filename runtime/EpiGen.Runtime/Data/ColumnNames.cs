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

    /// <summary>
    /// The columns that a name means: those spelled exactly so, else in any case, else with any punctuation.
    /// </summary>
    public static int[] Find(IReadOnlyList<string> names, string name)
    {
        name = Cell.OfText(name).Text;
        Func<string, string>[] spellings = [text => text, text => text.ToUpperInvariant(), Key];
        foreach (Func<string, string> spell in spellings)
        {
            string wanted = spell(name);
            if (wanted.Length == 0)
                continue;

            int[] found = [.. Enumerable.Range(0, names.Count).Where(i => spell(names[i]) == wanted)];
            if (found.Length > 0)
                return found;
        }

        return [];
    }

    /// <summary>The one column that a name means.</summary>
    /// <exception cref="CaseDataException">It means none, or several.</exception>
    public static int FindOnly(string[] names, string name, Source source)
    {
        int[] found = Find(names, name);
        if (found.Length == 0)
        {
            string all = List(names.Where(other => other.Length > 0));
            throw source.Error($"there is no column '{name}'. The columns are {all}.");
        }

        if (found.Length > 1)
        {
            string matches = List(found.Select(i => names[i]));
            throw source.Error($"'{name}' names {found.Length} columns: {matches}. Rename all but one.");
        }

        return found[0];
    }

    public static string List(IEnumerable<string> names) => string.Join(", ", names.Select(name => $"'{name}'"));

    public static bool IsModelTime(string name) => ModelTime.Contains(WithoutUnit(name));

    public static bool IsDate(string name) => Dates.Contains(WithoutUnit(name));

    public static bool IsTime(string name) => IsModelTime(name) || IsDate(name) || Periods.Contains(WithoutUnit(name));

    private static string WithoutUnit(string name) => Key(name.Split('(', '[')[0]);

    private static string Key(string name)
    {
        var key = new StringBuilder();
        foreach (char c in name.Normalize(NormalizationForm.FormD))
        {
            // Comparisons and sums stay, since the age groups <5 and >5, or 65 and 65+, differ only by them.
            bool isKept =
                char.IsLetterOrDigit(c) || char.GetUnicodeCategory(c) == UnicodeCategory.MathSymbol || c == '%';
            if (isKept)
                key.Append(c is 'ı' or 'İ' ? 'i' : char.ToLowerInvariant(c));
        }

        return key.ToString();
    }
}
