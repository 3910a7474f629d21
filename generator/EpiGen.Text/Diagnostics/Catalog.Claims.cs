namespace EpiGen.Text.Diagnostics;

// EPI04xx: the verdicts on claims.
internal static partial class Catalog
{
    public static readonly DiagnosticDescriptor ClaimRefuted = new(
        "EPI0401",
        Severity.Warning,
        "A claim does not follow from the model",
        """
        The message gives a counterexample, and what the model gives instead. Compare the claim and the equations with their source first,
        since a slip in copying either has the same effect. A rounded number is claimed with `≈`, and a relation that holds only for some
        values needs `when`, `at dfe`, `at endemic` or `numerically`. To keep a claim that is known to be false, write `erratum` before it.
        """,
        """
        equations
          dS/dt = μ − βSI − μS
          dI/dt = βSI − (γ + μ)I
        infected I
        parameters
          β = 0.5, γ = 0.1, μ = 0.01
        claims
          ⟦"Eq. 4": R0 = β/γ⟧
        """
    );

    public static readonly DiagnosticDescriptor ErratumHolds = new(
        "EPI0402",
        Severity.Warning,
        "An erratum holds",
        """
        `erratum` marks a claim as known to be false, but this one is proved, or agrees at the file's values. Either the claim or the
        model has changed since it was marked. Remove the word, or restore what was printed.
        """,
        """
        equations
          dS/dt = μ − βSI − μS
          dI/dt = βSI − (γ + μ)I
        infected I
        parameters
          β = 0.5, γ = 0.1, μ = 0.01
        claims
          ⟦erratum "Eq. 4": R0 = β/(γ + μ)⟧
        """
    );
}
