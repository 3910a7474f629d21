namespace EpiGen.Text.Diagnostics;

// EPI0101 to EPI0119: names and products.
internal static partial class Catalog
{
    public static readonly DiagnosticDescriptor UnknownName = new(
        "EPI0101",
        Severity.Error,
        "A name is not declared",
        """
        Every name needs an equation, a definition or a value under `parameters`. Case matters, and so does the alphabet: a Latin
        `v` is not a Greek `ν`. The message offers the nearest declared name, and appears once for each name.
        """,
        """
        equations
          dI/dt = −⟦gama⟧ I
        parameters
          gamma = 0.1
        """
    );

    public static readonly DiagnosticDescriptor Duplicate = new(
        "EPI0102",
        Severity.Error,
        "Something is declared twice",
        """
        A name has one declaration, and a state has one equation and one initial value. `β₁`, `β_1` and `beta1` are the same name.
        The message points at both places: remove or rename one.
        """,
        """
        equations
          dI/dt = −I
          ⟦dI/dt⟧ = −2I
        """
    );

    public static readonly DiagnosticDescriptor AmbiguousRun = new(
        "EPI0103",
        Severity.Error,
        "A run of letters has two readings",
        """
        Letters side by side are split into declared names, and here that can be done in more than one way. Put a space or `*`
        between the names.
        """,
        """
        equations
          dS/dt = −⟦abS⟧
        parameters
          a = 1, b = 2, ab = 3
        """
    );

    public static readonly DiagnosticDescriptor AmbiguousDivision = new(
        "EPI0104",
        Severity.Error,
        "It is not clear where a divisor ends",
        """
        Papers use `a/bc` both for `a/(bc)` and for `(a/b)c`. Add the brackets that you mean. `a/b*c` and `a/b/c` read from the
        left.
        """,
        """
        equations
          dI/dt = −⟦I/ab⟧
        parameters
          a = 1, b = 2
        """
    );

    public static readonly DiagnosticDescriptor AmbiguousExponent = new(
        "EPI0105",
        Severity.Error,
        "It is not clear where an exponent ends",
        """
        `I^pS` can mean `I^(pS)` or `(I^p)S`, and `e^−μt` can mean `e^(−μt)` or `(e^−μ)t`. Add the brackets that you mean.
        """,
        """
        equations
          dS/dt = −⟦I^pS⟧
          dI/dt = −I
        parameters
          p = 2
        """
    );

    public static readonly DiagnosticDescriptor AmbiguousText = new(
        "EPI0106",
        Severity.Error,
        "The text has two readings",
        """
        The message names both. Typical causes are an equation's number copied along with it, `S(5)` for a state, a minus sign
        repeated across a line break, `4 × 10−5` from a PDF, and `2E-3` where `E` is a state.
        """,
        """
        equations
          dI/dt = −0.1I   ⟦(2)⟧
        """
    );

    public static readonly DiagnosticDescriptor Cycle = new(
        "EPI0107",
        Severity.Error,
        "Definitions depend on each other in a circle",
        """
        Definitions, functions, parameters and initial values may come in any order, but none may depend on itself. The message
        lists the members of the cycle. Algebraic constraints are not solved: write one member without the others.
        """,
        """
        equations
          dI/dt = −aI
          ⟦a⟧ = 2b
          b = a + 1
        """
    );

    public static readonly DiagnosticDescriptor WrongKind = new(
        "EPI0108",
        Severity.Error,
        "A name is of the wrong kind",
        """
        Only a state can be infected or have an initial value, only a parameter has a sensitivity index, and only states and
        parameters can be set. The message says what the name is and what is needed.
        """,
        """
        equations
          dI/dt = −γI
        parameters
          γ = 0.1
        initial
          ⟦γ⟧ = 1
        """
    );

    public static readonly DiagnosticDescriptor WrongArguments = new(
        "EPI0109",
        Severity.Error,
        "A function has the wrong arguments",
        """
        A function is followed by its arguments in brackets, parted by commas. `if` takes three, `min` and `max` two or more, and
        the other built-in functions one.
        """,
        """
        equations
          dI/dt = −⟦if(t > 10, 0.2)⟧I
        """
    );

    public static readonly DiagnosticDescriptor WrongShape = new(
        "EPI0110",
        Severity.Error,
        "A number, a condition or a matrix stands in the place of another",
        """
        A condition belongs in `if(…)` or after `when`. Matrices and multisets belong in claims, where both sides of `=` or `≈` are
        of one kind.
        """,
        """
        equations
          dI/dt = −⟦(t > 10)⟧I
        """
    );

    public static readonly DiagnosticDescriptor NotConstant = new(
        "EPI0111",
        Severity.Error,
        "A constant depends on time or on a state",
        """
        A parameter, the ends of its range and the time of an event do not change during a run. A quantity that does is a
        definition: put it under `equations`.
        """,
        """
        equations
          dI/dt = −γI
        parameters
          γ = ⟦0.1 + 0.01t⟧
        """
    );

    public static readonly DiagnosticDescriptor OutOfRange = new(
        "EPI0112",
        Severity.Error,
        "A parameter is outside its range",
        """
        Proofs take a parameter to be positive, or to lie inside the range that follows its value, so the value must agree. A
        negative value needs a range such as `in [-1, 1]` or `in [-inf, inf]`.
        """,
        """
        equations
          dI/dt = rI
        parameters
          r = ⟦−0.1⟧
        """
    );

    public static readonly DiagnosticDescriptor UndefinedValue = new(
        "EPI0113",
        Severity.Error,
        "An expression has no finite value",
        """
        It divides by zero, takes a root or a logarithm of a negative number, or is too large for double precision.
        """,
        """
        equations
          dI/dt = −γI
        parameters
          γ = ⟦1/0⟧
        """
    );

    public static readonly DiagnosticDescriptor NoStates = new(
        "EPI0114",
        Severity.Error,
        "The model has no state",
        """
        A model needs the heading `equations` and, under it, at least one equation of the form `dX/dt = …` or `X' = …`.
        """,
        """
        equations
          ⟦x⟧ = 1
        """
    );

    public static readonly DiagnosticDescriptor MisplacedNew = new(
        "EPI0115",
        Severity.Error,
        "new(…) does not wrap a term",
        """
        `new(…)` marks a term of an equation, or a factor of a term, as a new infection. Inside a power, a divisor or a function it
        marks nothing that could be taken out as a term.
        """,
        """
        equations
          dI/dt = exp(⟦new(I)⟧) − I
        """
    );

    public static readonly DiagnosticDescriptor ComputedParameter = new(
        "EPI0116",
        Severity.Info,
        "A parameter is computed from others",
        """
        Its value is worked out once, from the values in the file or given with `--set`. After that it is independent: it does not
        follow the others in sensitivity indices, claims, fits or generated code. If it should, move it under `equations`.
        """,
        """
        equations
          dI/dt = −γI + I/D
        parameters
          D = 5, γ = ⟦2/D⟧
        """
    );

    public static readonly DiagnosticDescriptor SwappedVariant = new(
        "EPI0117",
        Severity.Warning,
        "A LaTeX command may stand for the other shape of its letter",
        """
        `\phi` and `\epsilon` are read as `φ` and `ε`, and `\varphi` and `\varepsilon` as `ϕ` and `ϵ`. LaTeX prints them the other way
        round, which matters only when both shapes are declared. Use letters throughout, or commands throughout.
        """,
        """
        equations
          \dot{I} = -⟦\phi⟧ I - ϕI
        parameters
          φ = 0.1, ϕ = 0.2
        """
    );

    public static readonly DiagnosticDescriptor BadOption = new(
        "EPI0119",
        Severity.Error,
        "A value or an output on the command line is wrong",
        """
        `--set` takes `name=value` for a parameter, an array, one member of it, or the initial value of a state. An output is an
        expression in the model's names. The message quotes the option and says what is wrong with it.
        """,
        null
    );
}
