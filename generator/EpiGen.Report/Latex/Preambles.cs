using System.Text;

namespace EpiGen.Report.Latex;

/// <summary>
/// The fixed LaTeX in the folder of this name, and the declarations that depend on a document's text.
/// </summary>
internal static class Preambles
{
    /// <summary>The report's class, packages and page.</summary>
    public static string Packages { get; } = Load("packages");

    /// <summary>The commands that the report's body uses.</summary>
    public static string Report { get; } = Load("report");

    /// <summary>The commands that a manuscript uses.</summary>
    public static string Macros { get; } = Load("macros");

    /// <summary>
    /// What a text needs, in the report or in a manuscript. Like the others, it ends with a line break.
    /// </summary>
    public static string SupportFor(string tex)
    {
        var support = new StringBuilder(Load("fit"));
        List<Glyph> glyphs = Glyphs.UsedIn(tex);
        if (glyphs.Count > 0)
            support.Append(Load("glyphs"));
        foreach (Glyph glyph in glyphs)
            support.Line(
                Tex.Command(glyph.Overrides ? "EpiSetGlyph" : "EpiGlyph", glyph.Character, glyph.Utf16, glyph.Tex)
            );
        return support.ToString();
    }

    private static string Load(string name)
    {
        using var reader = new StreamReader(typeof(Preambles).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
