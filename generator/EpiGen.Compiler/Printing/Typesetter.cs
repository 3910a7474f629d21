namespace EpiGen.Compiler.Printing;

internal enum MathStyle
{
    /// <summary>On a line of its own: fractions are stacked.</summary>
    Display,

    /// <summary>In a matrix or a table: the same, where TeX would otherwise shrink them.</summary>
    Cell,

    /// <summary>Inside a fraction: only a long one is stacked again.</summary>
    Nested,

    /// <summary>In a line of text or an exponent: fractions have a slash.</summary>
    Inline,
}

/// <summary>Builds formulas from their parts, so that no piece that cannot break is wider than the room.</summary>
/// <param name="Room">The width of a line, in ems.</param>
internal readonly record struct Typesetter(MathStyle Style, double Room)
{
    /// <summary>Longer sums, such as a total over hundreds of states, show their ends only.</summary>
    public const int MostTerms = 80;

    /// <summary>For a formula that stays on one line however long it is.</summary>
    public static Typesetter Unbroken => new(MathStyle.Display, double.PositiveInfinity);

    /// <summary>For the two sides of a fraction.</summary>
    public Typesetter InFraction =>
        this with
        {
            Style = Style < MathStyle.Nested ? MathStyle.Nested : MathStyle.Inline,
        };

    public Typesetter InCell => this with { Style = MathStyle.Cell };

    public Typesetter InLine => this with { Style = MathStyle.Inline };

    public Formula Sum(IReadOnlyList<(bool IsNegative, Formula Term)> terms)
    {
        if (terms is [(false, var only)])
            return only;
        if (terms.Count > MostTerms && !double.IsInfinity(Room))
            terms = [.. terms.Take(3), (false, Formula.Atom(@"\dots ", 1.2)), .. terms.Skip(terms.Count - 1)];

        List<Formula> parts = [];
        foreach ((bool isNegative, Formula term) in terms)
        {
            parts.Add(
                parts.Count > 0 ? LatexSymbols.Operator(isNegative ? '-' : '+')
                : isNegative ? Formula.Atom("-", 0.78)
                : Formula.Empty
            );
            parts.Add(term.AtLeast(Precedence.OpenEnded));
        }

        return Formula.Concat(Precedence.Sum, parts);
    }

    public static Formula Product(IReadOnlyList<Formula> factors)
    {
        if (factors.Count < 2)
            return factors.Count == 0 ? Formula.Atom("1", 0.5) : factors[0];

        List<Formula> parts = [];
        for (int i = 0; i < factors.Count; i++)
        {
            bool isLastSum =
                i == factors.Count - 1 && factors[i].Runs[0].Tex.StartsWith(@"\sum", StringComparison.Ordinal);
            Formula factor = isLastSum ? factors[i] : factors[i].AtLeast(Precedence.Product);
            string start = factor.Runs[0].Tex;
            if (
                i > 0
                && (
                    char.IsDigit(start[0])
                    || start[0] == '.'
                    || (factor.Height >= Formula.Stacked && char.IsDigit(parts[^1].Tex[0]) && start.Contains("frac"))
                )
            )
            {
                parts.Add(Formula.Break(@" \cdot ", 0.73, 3));
            }
            else if (i > 0)
                parts.Add(
                    new(
                        [factor.IsWord || factors[i - 1].IsWord ? new(@"\,", 0.17, 3, true) : new("", 0, 3, true)],
                        Precedence.Atom
                    )
                );
            parts.Add(factor);
        }

        return Formula.Concat(
            parts[^1].Precedence < Precedence.Product ? Precedence.OpenEnded : Precedence.Product,
            parts
        );
    }

    /// <summary>Both sides come from <see cref="InFraction"/>.</summary>
    public Formula Fraction(Formula above, Formula below)
    {
        double width = Math.Max(above.Width, below.Width) + 0.24;
        if (
            Style == MathStyle.Inline
            || (Style == MathStyle.Nested && above.Width + below.Width < 9)
            || below.Width > Room
        )
        {
            Formula slash = Formula.Break(Math.Max(above.Height, below.Height) > 0 ? @"\big/" : "/", 0.55, 2);
            return Formula.Concat(
                Precedence.OpenEnded,
                above.AtLeast(Precedence.OpenEnded),
                slash,
                below.AtLeast(Precedence.Power)
            );
        }

        if (above.Width > Room)
            return Product([Fraction(Formula.Atom("1", 0.5), below), above]);

        return Formula.Atom(
            $@"\{(Style == MathStyle.Display ? "frac" : "dfrac")}{{{above.Tex}}}{{{below.Tex}}}",
            width
        ) with
        {
            Precedence = Precedence.Product,
            Height = Math.Max(above.Height, below.Height) < Formula.Stacked ? Formula.Stacked : Formula.Stacked + 1,
        };
    }

    /// <summary>The exponent comes from <see cref="InLine"/>.</summary>
    public static Formula Power(Formula @base, Formula exponent)
    {
        Formula bracketed = @base.AtLeast(Precedence.Atom);
        Run last = bracketed.Runs[^1];
        Run raised = last with
        {
            Tex = $"{last.Tex.TrimEnd()}^{{{Script(exponent)}}}",
            Width = last.Width + LatexSymbols.ScriptSize * exponent.Width,
        };
        return bracketed with
        {
            Runs = bracketed.Runs.SetItem(bracketed.Runs.Length - 1, raised),
            Precedence = Precedence.Power,
        };
    }

    public Formula Root(Formula radicand, int degree = 2) =>
        radicand.Width + 1 > Room
            ? Power(radicand, Formula.Atom(FormattableString.Invariant($"1/{degree}"), 1.5))
            : Formula.Atom(
                $@"\sqrt{(degree == 2 ? "" : FormattableString.Invariant($"[{degree}]"))}{{{radicand.Tex}}}",
                radicand.Width + 1.1
            ) with
            {
                Precedence = Precedence.Power,
                Height = radicand.Height + 1,
            };

    public static Formula Call(Formula function, params IEnumerable<Formula> arguments) =>
        Formula.Concat(Precedence.Power, function, Formula.List(arguments).Bracketed());

    /// <summary>A short exponent is raised, and a long one is the argument of exp.</summary>
    public static Formula Exponential(Formula exponent) =>
        exponent.Width < 7 && exponent.Height < Formula.Stacked
            ? Power(Formula.Atom(@"\mathrm{e}", 0.45), exponent)
            : Call(LatexSymbols.Function("exp"), exponent);

    public static Formula Connect(string word, IEnumerable<Formula> conditions) =>
        Formula.Join(
            Precedence.Connective,
            Formula.Break($@" \text{{ {word} }} ", 2.4, 0),
            conditions.Select(condition => condition.AtLeast(Precedence.Relation))
        );

    public static Formula Not(Formula condition) =>
        Formula.Concat(Precedence.Relation, LatexSymbols.Words("not "), condition.Bracketed());

    /// <summary>The value of the first condition that holds. All parts come from <see cref="InLine"/>.</summary>
    public Formula Cases(IReadOnlyList<(Formula Condition, Formula Value)> cases, Formula otherwise)
    {
        double width =
            Math.Max(otherwise.Width, cases.Max(row => row.Value.Width))
            + Math.Max(4.5, cases.Max(row => row.Condition.Width) + 1)
            + 2.4;
        if (Style >= MathStyle.Nested || width > Room || cases.Count > 12)
            return cases
                .Reverse()
                .Aggregate(otherwise, (rest, row) => Call(LatexSymbols.Function("if"), row.Condition, row.Value, rest));

        string rows = string.Concat(cases.Select(row => $@"{row.Value.Tex} & \text{{if }} {row.Condition.Tex} \\ "));
        return Formula.Atom(
            $@"\left\{{\begin{{array}}{{@{{}}ll@{{}}}} {rows}{otherwise.Tex} & \text{{otherwise}} \end{{array}}\right\}}",
            width + 0.8
        ) with
        {
            Height = Formula.Tall,
        };
    }

    /// <summary>A formula for a subscript or a superscript, where brackets of fixed size would be too large.</summary>
    public static string Script(Formula formula) =>
        formula.Tex.Replace(@"\bigl", "").Replace(@"\bigr", "").Replace(@"\big/", "/");
}
