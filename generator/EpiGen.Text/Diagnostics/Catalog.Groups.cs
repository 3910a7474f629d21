namespace EpiGen.Text.Diagnostics;

// EPI07xx: groups. EPI08xx: events.
internal static partial class Catalog
{
    public static readonly DiagnosticDescriptor WrongIndices = new(
        "EPI0701",
        Severity.Error,
        "A name has the wrong number of indices",
        """
        In an expression, a name has as many indices as it was declared with. To add over a group, write `sum(a, I[a])`.
        """,
        """
        groups
          a in {child, adult}
        equations
          dI[a]/dt = −⟦I⟧
        """
    );

    public static readonly DiagnosticDescriptor NoSuchMember = new(
        "EPI0702",
        Severity.Error,
        "An index is outside its group",
        """
        An index is a declared index, a member of the group, or in a range a sum such as `j − 1` that stays within the bounds for
        every member. Give the member at the end a statement of its own, or guard the term with `if(j > 1, …, 0)`.
        """,
        """
        groups
          j in 1..5
        equations
          dI[j]/dt = ⟦I[j − 1]⟧ − I[j]
        """
    );

    public static readonly DiagnosticDescriptor UnboundIndex = new(
        "EPI0703",
        Severity.Error,
        "An index has no member to stand for",
        """
        An index on the right side also stands on the left side, or is added over by `sum`.
        """,
        """
        groups
          a, b in {child, adult}
        equations
          dI[a]/dt = −I[⟦b⟧]
        """
    );

    public static readonly DiagnosticDescriptor WrongListSize = new(
        "EPI0704",
        Severity.Error,
        "A list has the wrong size",
        """
        A list has one value for each member. With two indices, the first is the row; with more, the last runs along a row and the
        others run down, the first most slowly. A single value fills the whole array.
        """,
        """
        groups
          a in {child, adult}
        equations
          dI[a]/dt = −γ[a]I[a]
        parameters
          γ[a] = ⟦[0.1, 0.2, 0.3]⟧
        """
    );

    public static readonly DiagnosticDescriptor MissingMember = new(
        "EPI0705",
        Severity.Error,
        "A member has no equation or value",
        """
        A name with indices needs an equation or a value for every member. A statement with a free index covers all members that
        have none of their own.
        """,
        """
        groups
          a in {child, adult}
        equations
          ⟦dI[child]/dt⟧ = −I[child]
        """
    );

    public static readonly DiagnosticDescriptor BadPeriod = new(
        "EPI0801",
        Severity.Error,
        "An event repeats without a pause",
        """
        The time after `every` must be above zero.
        """,
        """
        equations
          dI/dt = −I
        events
          every ⟦0⟧: I = I + 1
        """
    );
}
