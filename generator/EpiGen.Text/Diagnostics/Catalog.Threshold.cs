namespace EpiGen.Text.Diagnostics;

// EPI03xx: the disease-free state and R0.
internal static partial class Catalog
{
    public static readonly DiagnosticDescriptor InfectedInferred = new(
        "EPI0301",
        Severity.Info,
        "The infected states were inferred",
        """
        Without an `infected` line, the infected states are those on a path from a new infection to a state that transmits.
        They are found from the equations, never from names. A state that grows on others at a rate of its own, as a predator does, is not among them.
        Add the line to choose them, or the order of the rows of F and V.
        """,
        """
        equations
          d⟦S⟧/dt = Λ − βSI − μS
          dI/dt = βSI − (γ + μ)I
        parameters
          Λ = 1, β = 0.01, γ = 0.1, μ = 0.01
        """
    );

    public static readonly DiagnosticDescriptor DiseaseFreeChosen = new(
        "EPI0302",
        Severity.Info,
        "The disease-free state was assumed",
        """
        In a closed population the equations have many disease-free states. States that infection only fills are then 0,
        a conserved population keeps its initial size, and anything still free keeps its initial value. A `dfe` section chooses another.
        """,
        """
        equations
          dS/dt = −βSI
          dI/dt = βSI − γI
          dR/dt = γI
        infected ⟦I⟧
        parameters
          β = 0.002, γ = 0.5
        initial
          S = 999, I = 1
        """
    );

    public static readonly DiagnosticDescriptor NoDiseaseFreeState = new(
        "EPI0303",
        Severity.Warning,
        "There is no single disease-free state",
        """
        R0 is taken at the equilibrium that the population settles to without disease. Here it settles to none, or to one of several.
        Give the state in a `dfe` section. For a population that grows for ever, write the model in proportions.
        """,
        """
        equations
          d⟦S⟧/dt = rS(S/A − 1)(1 − S/K) − βSI
          dI/dt = βSI − γI
        infected I
        parameters
          r = 0.1, A = 20, K = 1000, β = 0.001, γ = 0.5
        """
    );

    public static readonly DiagnosticDescriptor WrongDiseaseFreeState = new(
        "EPI0304",
        Severity.Error,
        "The 'dfe' section is not a disease-free equilibrium",
        """
        At the given values every infected state must be 0, no state may be negative, and every rate must vanish.
        The message shows the rate that does not. Correct the value, or remove the section to have the state derived.
        """,
        """
        equations
          dS/dt = Λ − βSI − μS
          dI/dt = βSI − (γ + μ)I
        infected I
        parameters
          Λ = 1, β = 0.01, γ = 0.1, μ = 0.01
        dfe
          ⟦S = Λμ⟧
        """
    );

    public static readonly DiagnosticDescriptor NoNewInfections = new(
        "EPI0305",
        Severity.Warning,
        "F is zero",
        """
        A new infection brings somebody into the infected states by a contact: from an uninfected state, or from a pool such as N − I.
        There is none, or none that matters while infections are few. Wrap the terms that are new infections in `new(…)`.
        """,
        """
        equations
          d⟦I⟧/dt = βI − γI
        infected I
        parameters
          β = 0.3, γ = 0.1
        """
    );

    public static readonly DiagnosticDescriptor SignConditionFails = new(
        "EPI0306",
        Severity.Warning,
        "F or V breaks the sign conditions",
        """
        The next-generation method needs new infections, and transfers between infected states, that are not negative.
        Look for a wrong sign or a share above 1. If the split is at fault, wrap the new infections in `new(…)`.
        """,
        """
        equations
          dS/dt = Λ − βSI − μS
          dE/dt = βSI − (σ + μ)E
          d⟦I⟧/dt = (1 − p)σE − (γ + μ)I
        infected E, I
        parameters
          Λ = 1, β = 0.01, σ = 0.2, p = 1.5, γ = 0.1, μ = 0.01
        """
    );

    public static readonly DiagnosticDescriptor SingularTransfers = new(
        "EPI0307",
        Severity.Warning,
        "V is singular",
        """
        Without new infections every infected state must empty. The named one has no way out, or grows by itself.
        Take a final state, such as the dead, off the `infected` line, or wrap a linear source of infection in `new(…)`.
        """,
        """
        equations
          dS/dt = Λ − βSI − μS
          dI/dt = βSI − (δ + μ)I
          d⟦D⟧/dt = δI
        infected I, D
        parameters
          Λ = 1, β = 0.01, δ = 0.1, μ = 0.01
        """
    );

    public static readonly DiagnosticDescriptor NotDifferentiable = new(
        "EPI0308",
        Severity.Warning,
        "A rate has no derivative at the disease-free state",
        """
        R0 comes from the derivatives of the infected equations at the disease-free state. A power below 1, a kink, or a division
        by a population that is empty there leaves it undefined. The model still simulates.
        """,
        """
        equations
          d⟦I⟧/dt = βI^p − γI
        infected I
        parameters
          β = 0.3, p = 0.5, γ = 0.1
        """
    );

    public static readonly DiagnosticDescriptor InfectionWithoutInfected = new(
        "EPI0309",
        Severity.Warning,
        "Infection arises outside the infected states",
        """
        While all infected states are 0 they must stay 0. With imported cases there is no disease-free state, so set their rate to 0
        to see R0. A state that transmits or relapses belongs on the `infected` line.
        """,
        """
        equations
          dS/dt = Λ − βSI − μS
          d⟦I⟧/dt = βSI − (γ + μ)I + ι
        infected I
        parameters
          Λ = 1, β = 0.01, γ = 0.1, μ = 0.01, ι = 0.5
        """
    );

    public static readonly DiagnosticDescriptor ParametersRestricted = new(
        "EPI0310",
        Severity.Info,
        "R0 holds under a condition on the parameters",
        """
        The condition holds at the file's values. Proofs about R0 assume it, and the generated `R0` is NaN where it fails.
        A range such as `p = 0.2 in [0, 1]` often makes it unnecessary.
        """,
        """
        equations
          dS/dt = bS − (μ + cS)S − βSI
          dI/dt = βSI − (γ + μ)I
        infected ⟦I⟧
        parameters
          b = 0.5, μ = 0.1, c = 0.001, β = 0.01, γ = 0.1
        """
    );

    public static readonly DiagnosticDescriptor FrozenAtStart = new(
        "EPI0311",
        Severity.Info,
        "The model is analysed frozen at t = 0",
        """
        R0, its indices and the equilibria belong to the model with t = 0 in its rates and without its events.
        For a seasonal model this is not the threshold of the periodic system. Simulations use the real model.
        """,
        """
        equations
          dS/dt = Λ − β(1 + cos(2πt))SI − μS
          dI/dt = β(1 + cos(2πt))SI − (γ + μ)I
        infected ⟦I⟧
        parameters
          Λ = 1, β = 0.01, γ = 0.1, μ = 0.01
        """
    );

    public static readonly DiagnosticDescriptor NumericRoute = new(
        "EPI0312",
        Severity.Info,
        "R0 is computed numerically",
        """
        R0 has a closed form when each block of the next-generation matrix has rank one or two, or is a cycle of such blocks, and
        the disease-free state has one. Otherwise generated code finds the spectral radius, with exact indices from its eigenvectors.
        """,
        """
        equations
          dS/dt = Λ − μS exp(S/K) − βSI
          dI/dt = βSI − γI
        infected ⟦I⟧
        parameters
          Λ = 1, μ = 0.01, K = 100, β = 0.01, γ = 0.1
        """
    );

    public static readonly DiagnosticDescriptor DiseaseFreeAtFileValuesOnly = new(
        "EPI0313",
        Severity.Warning,
        "The 'dfe' section holds at the file's values only",
        """
        The given state stops being an equilibrium when a parameter changes, so R0 and those indices are undefined there.
        Write the state in terms of the parameters.
        """,
        """
        equations
          dS/dt = Λ − βSI − μS
          dI/dt = βSI − (γ + μ)I
        infected I
        parameters
          Λ = 1, β = 0.01, γ = 0.1, μ = 0.01
        dfe
          ⟦S = 100⟧
        """
    );

    public static readonly DiagnosticDescriptor NoInfection = new(
        "EPI0314",
        Severity.Info,
        "No infection was found",
        """
        No nonlinear term leads back to a state that drives it, so the model has no R0. It still simulates.
        If it has an infection, list the states on an `infected` line, and wrap linear new infections in `new(…)`.
        """,
        """
        equations
          d⟦X⟧/dt = −kX
        parameters
          k = 0.1
        """
    );

    public static readonly DiagnosticDescriptor AlgebraLimit = new(
        "EPI0315",
        Severity.Warning,
        "R0 takes too much algebra",
        """
        The work on R0 is limited to a count of operations, so that every build ends and gives the same result.
        Past the limit for a closed form, R0 is computed numerically. If even F and V are out of reach, the model only simulates.
        """,
        null
    );

    public static readonly DiagnosticDescriptor SplitChosen = new(
        "EPI0316",
        Severity.Info,
        "The split into new infections and transfers was chosen",
        """
        Papers differ on whether shedding, vertical transmission and the growth of a pathogen are new infections. The message says how
        they were counted. Each choice gives its own R0, and all of them cross 1 together. Wrap the terms in `new(…)` to choose another.
        """,
        """
        equations
          dx/dt = λ − δx − βxv
          dy/dt = βxv − ay
          dv/dt = ky − uv
        infected ⟦y, v⟧
        parameters
          λ = 10, δ = 0.1, β = 0.01, a = 0.5, k = 5, u = 3
        """
    );
}
