using EpiGen.Text.Diagnostics;

namespace EpiGen.Analysis.Threshold;

/// <summary>From F and V to R0: in closed form where the blocks of F V⁻¹ allow, and always as a number.</summary>
/// <param name="matrices">F and V, over the names of the disease-free state.</param>
internal sealed class NextGeneration(
    ThresholdAnalysis threshold,
    RestingNames names,
    Linearization matrices,
    NormalForm algebra
)
{
    private const long Allowance = 4_000_000;
    private const int LargestShown = 12;

    // k^n/(k + μ)^n overflows in double precision long before its value does.
    private const int HighestDegree = 100;

    private readonly ExprPool _pool = algebra.Pool;
    private readonly ExprMatrix _f = matrices.F,
        _v = matrices.V;
    private readonly int[] _entries = [.. matrices.F.Entries.Select(entry => entry.Row).Distinct()];

    /// <summary>Whether a closed form was given up for its cost, and not because there is none.</summary>
    public bool RanOutOfBudget { get; private set; }

    private bool IsSmall => _v.Rows <= LargestShown;

    public ReproductionNumber Derive()
    {
        var numeric = new NumericRadius(threshold.Linearization!.F, threshold.Linearization.V, threshold.FileValue);
        if (numeric.IsOutOfRange)
            throw new ThresholdObstacle(
                Catalog.AlgebraLimit,
                threshold.System.Unfrozen.InfectedSpan,
                $"it is too large to compute at the file's values",
                "Check their exponents."
            );

        var bare = new ReproductionNumber(null, numeric.Value)
        {
            Entries = [.. _entries.Select(i => threshold.Infected[i])],
        };
        ReproductionNumber? derived = _pool.Budget.Try(Allowance, () => InClosedForm(bare, numeric));
        RanOutOfBudget = derived is null;

        ReproductionNumber r0 = derived ?? bare;
        if (r0.Formula is { } formula)
        {
            // Rounding can ruin a formula that is right, and generated code would repeat that.
            double value = formula.Evaluate(names.Named.FileValue);
            r0 = Math.Abs(value - numeric.Value) <= 1e-9 * numeric.Value + 1e-150 ? r0 with { Value = value } : bare;
        }

        ImmutableArray<SensitivityIndex> indices = new SensitivityIndices(threshold, names, r0, algebra).Derive(
            numeric
        );
        return names.Reveal(r0) with
        {
            Indices = indices,
            Abbreviations = Abbreviator.For(threshold.System.Unfrozen, _v, r0.Formula, names),
        };
    }

    private ReproductionNumber InClosedForm(ReproductionNumber r0, NumericRadius numeric)
    {
        var entering = new ExprMatrix(
            _pool,
            _v.Rows,
            _entries.Length,
            _entries.Select((row, j) => new MatrixEntry(row, j, _pool.One))
        );
        if (IsHopeless() || _v.Solve(entering, algebra.Point) is not { } stay)
            return r0;
        if (
            stay
                .Entries.Select(entry => entry.Value)
                .Nodes()
                .OfType<Product>()
                .Any(product => DegreeOf(product) > HighestDegree)
        )
            return r0;

        ExprMatrix transmit = _f.Submatrix(_entries, [.. Enumerable.Range(0, _v.Rows)]),
            reduced = transmit * stay;
        List<NextGenerationBlock> blocks =
        [
            .. reduced
                .Blocks()
                .OrderBy(block => block[0])
                .Where(block => block.Length > 1 || !reduced[block[0], block[0]].IsZero)
                .Select(block => Describe(block, reduced.Submatrix(block, block), numeric)),
        ];
        r0 = r0 with
        {
            Reduced = Shorten(reduced),
            Blocks = [.. blocks],
            InverseOfV = IsSmall && _v.Inverse(algebra.Point) is { } inverse ? Shorten(inverse) : null,
        };
        if (blocks.Exists(block => block.Radius is null) || !threshold.DiseaseFree!.Unknowns.IsEmpty)
            return r0;

        Expr formula = blocks.Count == 0 ? _pool.Zero : _pool.Call(Builtin.Max, blocks.Select(block => block.Radius!));
        if (blocks is not [{ Form: BlockForm.Trace }])
            return r0 with { Formula = formula };

        List<Route> routes = [.. RoutesOf(transmit, stay)];
        Expr byRoutes = _pool.Sum(routes.Select(route => route.Formula));
        Expr common = _pool.Product(
            routes.Select(route => route.Formula.AsFactors().Factors.AsEnumerable()).Aggregate((a, b) => a.Intersect(b))
        );
        Expr factored = common * _pool.Sum(routes.Select(route => route.Formula / common));

        // A sum over routes says more than one fraction does, so it may be a little longer.
        byRoutes = NormalForm.Shortest(byRoutes, factored);
        return r0 with
        {
            Formula = ReadingCost.Of(byRoutes) <= 1.1 * ReadingCost.Of(formula) ? byRoutes : formula,
            Routes = routes.Count > 1 ? [.. routes] : [],
        };
    }

    /// <summary>Many groups that mix freely, or move freely, have no closed form that anybody could read.</summary>
    private bool IsHopeless() =>
        _entries.Length > LargestShown
        && (
            _v.Blocks().Exists(block => block.Length > LargestShown / 2)
            || ((long)_f.Entries.Count() * _entries.Length > Allowance / 20 && !IsSeparable())
        );

    private bool IsSeparable() =>
        _f.Row(_entries[0]) is [var a, var b, ..]
        && algebra.AreEqual(a.Value * _f[_entries[1], b.Column], b.Value * _f[_entries[1], a.Column]);

    private NextGenerationBlock Describe(int[] block, ExprMatrix matrix, NumericRadius numeric)
    {
        (BlockForm form, Expr? radius) = SpectralRadius.Of(Shorten(matrix), algebra);
        radius = form == BlockForm.Trace ? algebra.Simplify(radius!) : radius;
        HashSet<int> rows = [.. block.Select(i => _entries[i])];
        double value = numeric.Blocks.Where(each => each.Rows.Any(rows.Contains)).Max(each => each.Radius);
        return new([.. block.Select(i => threshold.Infected[_entries[i]])], form, radius, value);
    }

    /// <summary>The trace, split by the state that transmits.</summary>
    private IEnumerable<Route> RoutesOf(ExprMatrix transmit, ExprMatrix stay) =>
        from entries in transmit.Entries.GroupBy(entry => entry.Column).OrderBy(entries => entries.Key)
        let whole = _pool.Sum(entries.Select(entry => entry.Value * stay[entry.Column, entry.Row]))
        where !whole.IsZero
        let formula = IsSmall ? algebra.Simplify(whole) : whole
        let state = threshold.Infected[entries.Key]
        select new Route(state, formula, formula.Evaluate(names.Named.FileValue))
        {
            Name = _pool.Symbol($"ℛ[{state.Text.Replace("[", ",").Replace("]", "")}]"),
        };

    private ExprMatrix Shorten(ExprMatrix matrix) =>
        IsSmall ? matrix.Select(entry => algebra.Simplify(entry, 40_000)) : matrix;

    private static double DegreeOf(Product product) =>
        product.Factors.Sum(factor =>
            factor.AsPower().Exponent is Number exponent ? Math.Abs(exponent.Value.ToDouble()) : 1
        );
}
