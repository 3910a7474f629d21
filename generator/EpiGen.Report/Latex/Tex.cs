using System.Globalization;
using System.Text;

namespace EpiGen.Report.Latex;

/// <summary>TeX's syntax, written the same on every platform and in every culture.</summary>
internal static class Tex
{
    public static string Command(string name, params IEnumerable<string> arguments) =>
        $@"\{name}{string.Concat(arguments.Select(Group))}";

    public static string Group(string content) => $"{{{content}}}";

    public static string Count(int count) => count.ToString(CultureInfo.InvariantCulture);

    public static string Lines(params IEnumerable<string> lines) => string.Join('\n', lines);

    /// <summary>The rows of an alignment.</summary>
    public static string Rows(IEnumerable<string> rows) => string.Join(" \\\\\n", rows);

    /// <param name="options">What follows the opening, with its brackets.</param>
    public static string Environment(string name, string body, string options = "") =>
        Lines(Command("begin", name) + options, body, Command("end", name));

    public static void Line(this StringBuilder tex, string line = "") => tex.Append(line).Append('\n');

    /// <summary>Removes the white space at the end.</summary>
    public static void TrimEnd(this StringBuilder tex)
    {
        while (tex.Length > 0 && char.IsWhiteSpace(tex[^1]))
            tex.Length--;
    }
}
