namespace EpiGen.Text.Diagnostics;

// EPI00xx: bytes and characters.
internal static partial class Catalog
{
    public static readonly DiagnosticDescriptor WrongEncoding = new(
        "EPI0001",
        Severity.Error,
        "The file is not Unicode text",
        """
        Model files are UTF-8, with or without a byte order mark, or UTF-16. A legacy code page such as Windows-1252 does not say
        which letter a byte stands for, so it is refused. Save the file as UTF-8.
        """,
        null
    );

    public static readonly DiagnosticDescriptor UnexpectedCharacter = new(
        "EPI0002",
        Severity.Error,
        "A character has no meaning here",
        """
        The character is not a letter, a digit, an operator or a bracket. The message gives its code point, since text copied from
        a PDF can hold characters that look like others or like nothing. Delete it, or type the symbol again.
        """,
        """
        equations
          dI/dt = −γ ⟦@⟧ I
        parameters
          γ = 0.1
        """
    );

    public static readonly DiagnosticDescriptor UnclosedString = new(
        "EPI0003",
        Severity.Error,
        "A quotation is not closed",
        """
        A description or a label ends with a quotation mark on the line where it starts. Inside one, write `\"` for a quotation mark.
        """,
        """
        equations
          dI/dt = −I   ⟦"infectious⟧
        """
    );
}
