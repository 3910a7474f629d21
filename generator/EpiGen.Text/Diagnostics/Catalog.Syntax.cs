namespace EpiGen.Text.Diagnostics;

// EPI0120 to EPI0139: the form of statements.
internal static partial class Catalog
{
    public static readonly DiagnosticDescriptor UnexpectedToken = new(
        "EPI0120",
        Severity.Error,
        "A statement cannot be read",
        """
        The message says what was expected at this place. A statement continues on the next line only inside brackets, or where a
        line ends or the next begins with an operator.
        """,
        """
        equations
          dI/dt = 2I + ⟦*⟧ I
        """
    );

    public static readonly DiagnosticDescriptor UnbalancedBracket = new(
        "EPI0121",
        Severity.Error,
        "Brackets do not match",
        """
        Each `(`, `[` and `{` is closed by its own kind within the statement.
        """,
        """
        equations
          dI/dt = −⟦(⟧0.1 + 0.2I
        """
    );

    public static readonly DiagnosticDescriptor NumberSeparator = new(
        "EPI0122",
        Severity.Error,
        "A number holds a comma or a space",
        """
        Numbers have a decimal point and no thousands separators, in every language: `0.5`, `206011565`, `2.06e8`.
        """,
        """
        equations
          dI/dt = −γI
        parameters
          γ = ⟦0,5⟧
        """
    );

    public static readonly DiagnosticDescriptor BadHeading = new(
        "EPI0123",
        Severity.Error,
        "A heading is missing, misspelled or repeated",
        """
        Statements stand under `equations`, `parameters`, `initial`, `infected`, `dfe`, `events`, `groups` or `claims`. A file has
        at most one `model` line.
        """,
        """
        equations
          dI/dt = −γI
        ⟦paramters⟧
          γ = 0.1
        """
    );

    public static readonly DiagnosticDescriptor Unsupported = new(
        "EPI0124",
        Severity.Error,
        "This kind of equation is not supported",
        """
        Models are ordinary differential equations of first order in time. For a delay, use a chain of stages. For a second
        derivative, add a state for the first. For space or age, use groups. For an integral, add a state whose derivative is the
        integrand. Fractional derivatives have no counterpart.
        """,
        """
        equations
          dI/dt = −⟦I(t − 5)⟧
        """
    );

    public static readonly DiagnosticDescriptor UnknownCommand = new(
        "EPI0125",
        Severity.Error,
        "A LaTeX command is not known",
        """
        Greek letters, `\frac`, `\sqrt`, `\dot`, operators, fonts and layout commands are understood. A paper's own macros are not:
        write out what they stand for.
        """,
        """
        equations
          \frac{dI}{dt} = -⟦\recovery⟧ I
        """
    );

    public static readonly DiagnosticDescriptor UselessAllow = new(
        "EPI0126",
        Severity.Warning,
        "An allow line silences nothing",
        """
        `allow` takes the codes of warnings and infos. An error cannot be silenced.
        """,
        """
        allow ⟦EPI0101⟧
        equations
          dI/dt = −I
        """
    );

    public static readonly DiagnosticDescriptor BadClaim = new(
        "EPI0127",
        Severity.Error,
        "A claim is not well formed",
        """
        A claim is one relation or one of the listed properties, followed by clauses that each stand at most once. `final`, `peak`
        and `peak_time` need `until T`. Only this claim is left out: the model and the other claims still work.
        """,
        """
        equations
          dI/dt = −I
        claims
          "Fig. 1": ⟦peak(I)⟧ ≈ 100
        """
    );

    public static readonly DiagnosticDescriptor HiddenName = new(
        "EPI0128",
        Severity.Warning,
        "A let hides a name of the model",
        """
        In the claims after it, the name means the `let` and no longer the model's own. Rename the `let`, unless that is meant.
        """,
        """
        equations
          dI/dt = −γI
        parameters
          γ = 0.1
        claims
          let ⟦γ⟧ = 0.2
        """
    );
}
