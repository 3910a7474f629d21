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

    private const int LeadingTerms = 3;
    private const int MostCases = 12;
    private const int CostOfBreakingProduct = 3;

    // In ems.
    private const double WidestNestedSlash = 9;
    private const double WidestExponent = 7;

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
            terms = [.. terms.Take(LeadingTerms), (false, Formula.Atom(@"\dots ", 1.2)), terms[terms.Count - 1]];

        List<Formula> parts = [];
        foreach ((bool isNegative, Formula term) in terms)
        {
            if (parts.Count > 0)
                parts.Add(LatexSymbols.Operator(isNegative ? '-' : '+'));
            else if (isNegative)
                parts.Add(Formula.Minus);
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
            // A sum over a group needs no brackets at the end, where it has nothing to swallow.
            bool isGroupSum = factors[i].Runs[0].Tex.StartsWith(@"\sum", StringComparison.Ordinal);
            Formula factor = isGroupSum && i == factors.Count - 1 ? factors[i] : factors[i].AtLeast(Precedence.Product);
            if (i > 0)
                parts.Add(Joint(parts[^1], factor, factor.IsWord || factors[i - 1].IsWord));
            parts.Add(factor);
        }

        bool isOpenEnded = parts[^1].Precedence < Precedence.Product;
        return Formula.Concat(isOpenEnded ? Precedence.OpenEnded : Precedence.Product, parts);
    }

    /// <summary>
    /// What stands between two factors: a dot where digits would run together or make a mixed number.
    /// </summary>
    private static Formula Joint(Formula before, Formula after, bool isBesideWord)
    {
        string start = after.Runs[0].Tex;
        bool isNumber = char.IsDigit(start[0]) || start[0] == '.';
        bool isFraction = after.Height >= Formula.Stacked && start.Contains("frac");
        if (isNumber || (isFraction && char.IsDigit(before.Tex[0])))
            return Formula.Break(@" \cdot ", 0.73, CostOfBreakingProduct);
        Run gap = isBesideWord ? new(@"\,", 0.17) : new("", 0);
        return new([gap with { BreakCost = CostOfBreakingProduct, IsFactor = true }], Precedence.Atom);
    }

    /// <summary>Both sides come from <see cref="InFraction"/>.</summary>
    public Formula Fraction(Formula above, Formula below)
    {
        bool isShortAndNested = Style == MathStyle.Nested && above.Width + below.Width < WidestNestedSlash;
        if (Style == MathStyle.Inline || isShortAndNested || below.Width > Room)
            return Slashed(above, below);
        if (above.Width > Room)
            return Product([Fraction(Formula.Atom("1", 0.5), below), above]);

        string command = Style == MathStyle.Display ? @"\frac" : @"\dfrac";
        double width = Math.Max(above.Width, below.Width) + 0.24;
        bool holdsFractions = Math.Max(above.Height, below.Height) >= Formula.Stacked;
        return Formula.Atom($"{command}{{{above.Tex}}}{{{below.Tex}}}", width) with
        {
            Precedence = Precedence.Product,
            Height = holdsFractions ? Formula.Stacked + 1 : Formula.Stacked,
        };
    }

    private static Formula Slashed(Formula above, Formula below)
    {
        var slash = Formula.Break(Math.Max(above.Height, below.Height) > 0 ? @"\big/" : "/", 0.55, 2);
        Formula numerator = above.AtLeast(Precedence.OpenEnded);
        return Formula.Concat(Precedence.OpenEnded, numerator, slash, below.AtLeast(Precedence.Power));
    }

    /// <param name="d">The sign of a total or of a partial derivative.</param>
    public Formula Derivative(Formula d, Formula of, Formula by) =>
        Fraction(Product([d, of]), Product([d, by]) with { Precedence = Precedence.Atom });

    /// <summary>The time derivative of a name.</summary>
    public Formula Rate(Formula name) => Derivative(Formula.Atom("d", 0.52), name, Formula.Atom("t", 0.37));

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

    /// <summary>A root sign cannot break, so too wide a root is written as a power.</summary>
    public Formula Root(Formula radicand, int degree = 2)
    {
        if (radicand.Width + 1 > Room)
            return Power(radicand, Formula.Atom(FormattableString.Invariant($"1/{degree}"), 1.5));
        string index = degree == 2 ? "" : FormattableString.Invariant($"[{degree}]");
        return Formula.Atom($@"\sqrt{index}{{{radicand.Tex}}}", radicand.Width + 1.1) with
        {
            Precedence = Precedence.Power,
            Height = radicand.Height + 1,
        };
    }

    public static Formula Call(Formula function, params IEnumerable<Formula> arguments) =>
        Formula.Concat(Precedence.Power, function, Formula.List(arguments).Bracketed());

    /// <summary>A short exponent is raised, and a long one is the argument of exp.</summary>
    public static Formula Exponential(Formula exponent) =>
        exponent.Width < WidestExponent && exponent.Height < Formula.Stacked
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
        double values = Math.Max(otherwise.Width, cases.Max(row => row.Value.Width));
        double conditions = Math.Max(4.5, cases.Max(row => row.Condition.Width) + 1);
        double width = values + conditions + 2.4;
        if (Style >= MathStyle.Nested || width > Room || cases.Count > MostCases)
            return NestedCalls(cases, otherwise);

        string rows = string.Concat(cases.Select(row => $@"{row.Value.Tex} & \text{{if }} {row.Condition.Tex} \\ "));
        string body = $@"{rows}{otherwise.Tex} & \text{{otherwise}}";
        string tex = @"\left\{\begin{array}{@{}ll@{}} " + body + @" \end{array}\right\}";
        return Formula.Atom(tex, width + 0.8) with { Height = Formula.Tall };
    }

    private static Formula NestedCalls(IReadOnlyList<(Formula Condition, Formula Value)> cases, Formula otherwise)
    {
        Formula rest = otherwise;
        foreach ((Formula condition, Formula value) in cases.Reverse())
            rest = Call(LatexSymbols.Function("if"), condition, value, rest);
        return rest;
    }

    /// <summary>A formula for a subscript or a superscript, where brackets of fixed size would be too large.</summary>
    private static string Script(Formula formula) =>
        formula.Tex.Replace(@"\bigl", "").Replace(@"\bigr", "").Replace(@"\big/", "/");
}
