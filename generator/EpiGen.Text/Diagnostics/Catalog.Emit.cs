namespace EpiGen.Text.Diagnostics;

// EPI06xx: the generated C#.
internal static partial class Catalog
{
    public static readonly DiagnosticDescriptor NumberedInCSharp = new(
        "EPI0601",
        Severity.Info,
        "A name has a number in C#",
        """
        Two names of the model would be the same in C#, or one would be a name that the generated code needs, such as `Equals`.
        The later one gets a number. The model means the same; rename one of them for a better name in C#.
        """,
        """
        equations
          dS/dt = −S_h*Sh*S
        parameters
          S_h = 1, ⟦Sh⟧ = 2
        """
    );

    public static readonly DiagnosticDescriptor DuplicateModel = new(
        "EPI0602",
        Severity.Error,
        "Two models have one name",
        """
        Each model of a project becomes a C# type named after its `model` line, or else after its file, whatever folder it is in.
        Give one of the two another name on a `model` line.
        """,
        null
    );

    public static readonly DiagnosticDescriptor UnreadableModel = new(
        "EPI0603",
        Severity.Error,
        "A model could not be read",
        """
        The C# compiler could not read the file as text. Check that it exists, that it can be read, and that it is saved as UTF-8.
        """,
        null
    );

    public static readonly DiagnosticDescriptor InternalFailure = new(
        "EPI0604",
        Severity.Error,
        "EpiGen failed on a model",
        """
        This is a fault in EpiGen, not in the model. The other models of the project are still generated. Please report it with the
        file and the message.
        """,
        null
    );
}
