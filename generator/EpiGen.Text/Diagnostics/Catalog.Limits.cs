namespace EpiGen.Text.Diagnostics;

// EPI05xx: limits.
internal static partial class Catalog
{
    public static readonly DiagnosticDescriptor LimitExceeded = new(
        "EPI0501",
        Severity.Error,
        "The model is past a limit",
        """
        The limits keep an editor responsive on any input. A file has at most 2,000,000 characters; 300,000 names, numbers and
        signs, or 2,000,000 once its groups are written out; 10,000 states; 250,000 states, parameters and definitions together; and
        5,000 claims. Brackets nest 256 deep, a run of letters is 200 long, a number has 400 digits, and an exponent is at most
        10,000. The work of writing out the file's own functions and computed values is limited too.
        """,
        """
        equations
          dI/dt = −I^⟦1000000⟧
        """
    );

    public static readonly DiagnosticDescriptor TooManyErrors = new(
        "EPI0502",
        Severity.Error,
        "There are too many errors",
        """
        Reporting stops after 100 errors. Mend the first ones; if the file is not a model, give it another extension.
        """,
        null
    );
}
