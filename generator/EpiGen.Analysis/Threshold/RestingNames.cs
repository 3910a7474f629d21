using EpiGen.Systems;

namespace EpiGen.Analysis.Threshold;

/// <summary>
/// Where the disease-free state holds a root, R0 is derived over names such as S⁰, as a paper would, and their values
/// are put in last.
/// </summary>
internal sealed class RestingNames
{
    private readonly Dictionary<Symbol, Expr> _meanings = [];
    private readonly Dictionary<Expr, Expr> _shortForms = [];
    private readonly Substitution _reveal;

    public RestingNames(ThresholdAnalysis threshold, RequirementList requirements)
    {
        DiseaseFreeState diseaseFree = threshold.DiseaseFree!;
        if (diseaseFree.Formulas.Nodes().Exists(IsRoot))
            diseaseFree = WithNames(diseaseFree, threshold.System, requirements);
        Named = threshold with { DiseaseFree = diseaseFree };
        _reveal = new Substitution(_meanings);
        foreach ((Symbol name, _) in Meanings)
            requirements.AssumePositive(name);
    }

    /// <summary>The analysis so far, with the names in its disease-free state.</summary>
    public ThresholdAnalysis Named { get; }

    public IEnumerable<(Symbol Name, Expr Meaning)> Meanings =>
        _meanings.OrderBy(pair => pair.Key.Id).Select(pair => (pair.Key, pair.Value));

    /// <summary>How each revealed expression was written before.</summary>
    public IReadOnlyDictionary<Expr, Expr> ShortForms => _shortForms;

    /// <summary>The expression over parameters alone.</summary>
    public Expr Reveal(Expr named)
    {
        if (_meanings.Count == 0)
            return named;

        Expr full = _reveal.Apply(named);
        RememberShortForm(full, named);
        return full;
    }

    /// <summary>Has an expression printed in another form, which has the same value.</summary>
    public void RememberShortForm(Expr full, Expr shortForm)
    {
        if (full != shortForm && !full.Operands.IsEmpty && !_shortForms.ContainsKey(full))
            _shortForms.Add(full, shortForm);
    }

    public Linearization Reveal(Linearization named) =>
        named with
        {
            F = named.F.Select(Reveal),
            V = named.V.Select(Reveal),
        };

    public ReproductionNumber Reveal(ReproductionNumber named)
    {
        if (_meanings.Count == 0)
            return named;

        return named with
        {
            Formula = RevealIfAny(named.Formula),
            InverseOfV = named.InverseOfV?.Select(Reveal),
            Reduced = named.Reduced?.Select(Reveal),
            Blocks = [.. named.Blocks.Select(block => block with { Radius = RevealIfAny(block.Radius) })],
            Routes = [.. named.Routes.Select(route => route with { Formula = Reveal(route.Formula) })],
        };
    }

    private Expr? RevealIfAny(Expr? named) => named is null ? null : Reveal(named);

    private static bool IsRoot(Expr node) => node is Power { Exponent: Number { Value.IsInteger: false } };

    /// <summary>Names each value that is positive, and more than a single symbol or number.</summary>
    private DiseaseFreeState WithNames(DiseaseFreeState diseaseFree, FrozenSystem system, RequirementList requirements)
    {
        Expr[] formulas = [.. diseaseFree.Formulas];
        List<Unknown> unknowns = [.. diseaseFree.Unknowns];
        foreach (State state in system.States)
        {
            Expr formula = formulas[state.Index];
            if (formula.Operands.IsEmpty || !requirements.Proves(formula, Sign.Positive))
                continue;

            Symbol name = system.Pool.Symbol($"{state.Text}⁰");
            _meanings.Add(name, formula);
            unknowns.Add(new Unknown(name, name - formula, diseaseFree.Values[state.Index]));
            formulas[state.Index] = name;
        }

        return diseaseFree with
        {
            Formulas = [.. formulas],
            Unknowns = [.. unknowns],
        };
    }
}
