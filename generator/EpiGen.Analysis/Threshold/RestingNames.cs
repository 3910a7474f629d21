namespace EpiGen.Analysis.Threshold;

/// <summary>
/// Where the disease-free state holds a root, R0 is derived over names such as S⁰, as a paper would, and their values are put in last.
/// </summary>
internal sealed class RestingNames
{
    private readonly Dictionary<Symbol, Expr> _meanings = [];
    private readonly Dictionary<Expr, Expr> _shortForms = [];
    private readonly Substitution _reveal;

    public RestingNames(ThresholdAnalysis threshold, RequirementList requirements)
    {
        DiseaseFreeState state = threshold.DiseaseFree!;
        bool hasRoot = state
            .Formulas.Nodes()
            .Exists(node => node is Power { Exponent: Number { Value.IsInteger: false } });
        List<Unknown> names = [];
        ImmutableArray<Expr> formulas =
        [
            .. state.Formulas.Select(
                (formula, i) =>
                {
                    if (!hasRoot || formula.Operands.IsEmpty || !requirements.Proves(formula, Sign.Positive))
                        return formula;
                    Symbol name = formula.Pool.Symbol($"{threshold.System.States[i].Text}⁰");
                    _meanings.Add(name, formula);
                    names.Add(new(name, name - formula, state.Values[i]));
                    return name;
                }
            ),
        ];
        _reveal = new Substitution(_meanings);
        Named = threshold with
        {
            DiseaseFree = state with { Formulas = formulas, Unknowns = state.Unknowns.AddRange(names) },
        };
        names.ForEach(name => requirements.Bound(name.Symbol));
    }

    /// <summary>The analysis so far, with the names in its disease-free state.</summary>
    public ThresholdAnalysis Named { get; }

    public IEnumerable<(Symbol Name, Expr Meaning)> Meanings =>
        _meanings.OrderBy(pair => pair.Key.Id).Select(pair => (pair.Key, pair.Value));

    /// <summary>How each revealed expression was written before.</summary>
    public IReadOnlyDictionary<Expr, Expr> ShortForms => _shortForms;

    /// <summary>The expression over parameters alone.</summary>
    public Expr Reveal(Expr named) => _meanings.Count == 0 ? named : Remember(_reveal.Apply(named), named);

    /// <summary>Has an expression printed in another form, which has the same value.</summary>
    public Expr Remember(Expr full, Expr brief)
    {
        if (full != brief && !full.Operands.IsEmpty && !_shortForms.ContainsKey(full))
            _shortForms.Add(full, brief);
        return full;
    }

    public Linearization Reveal(Linearization named) =>
        named with
        {
            F = named.F.Select(Reveal),
            V = named.V.Select(Reveal),
        };

    public ReproductionNumber Reveal(ReproductionNumber named) =>
        _meanings.Count == 0
            ? named
            : named with
            {
                Formula = named.Formula is null ? null : Reveal(named.Formula),
                InverseOfV = named.InverseOfV?.Select(Reveal),
                Reduced = named.Reduced?.Select(Reveal),
                Blocks =
                [
                    .. named.Blocks.Select(block =>
                        block with
                        {
                            Radius = block.Radius is null ? null : Reveal(block.Radius),
                        }
                    ),
                ],
                Routes = [.. named.Routes.Select(route => route with { Formula = Reveal(route.Formula) })],
            };
}
