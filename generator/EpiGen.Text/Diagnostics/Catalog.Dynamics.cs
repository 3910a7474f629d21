namespace EpiGen.Text.Diagnostics;

// EPI02xx: equations that are valid, and probably not what was meant.
internal static partial class Catalog
{
    public static readonly DiagnosticDescriptor UnusedParameter = new(
        "EPI0201",
        Severity.Warning,
        "A parameter is never used",
        """
        No equation, initial value, event or claim reads this parameter. Often a term was lost in copying, or is spelled with a similar letter.
        """,
        """
        equations
          dI/dt = −γI
        parameters
          γ = 0.1, ⟦μ⟧ = 0.01
        """
    );

    public static readonly DiagnosticDescriptor OutflowWhenEmpty = new(
        "EPI0202",
        Severity.Warning,
        "A state has an outflow when it is empty",
        """
        The state keeps falling at 0, so it can become negative. A run reports the crossing and never clamps it.
        Make the outflow vanish with the state, as in `vS/(S + k)`. For a quantity that may be negative, write `allow EPI0202`.
        """,
        """
        equations
          ⟦dS/dt = −v⟧
          dV/dt = v
        parameters
          v = 10
        """
    );

    public static readonly DiagnosticDescriptor UnbalancedFlow = new(
        "EPI0203",
        Severity.Warning,
        "A flow enters one state and does not leave the other",
        """
        A term in proportion to one state enters another state of the same total, but the first does not lose it, so people appear
        from nowhere. The message lists the outflows that go nowhere: one of them is usually what was meant. Births, and shedding into
        a reservoir outside the total, are not reported. To keep a paper's equations as printed, write `allow EPI0203`.
        """,
        """
        equations
          dS/dt = −αSI/N
          dI/dt = αSI/N − βI
          ⟦dT/dt = αI⟧
          N = S + I + T
        parameters
          α = 0.3, β = 0.1
        initial
          S = 99, I = 1
        """
    );
}
