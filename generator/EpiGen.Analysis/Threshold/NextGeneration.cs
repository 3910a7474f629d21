using EpiGen.Systems;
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
    private const long AllowanceForEntry = 40_000;
    private const long MostProductsOfEntries = Allowance / 20;
    private const int LargestShown = 12;
    private const int LargestBlockOfV = LargestShown / 2;

    // k^n/(k + μ)^n overflows in double precision long before its value does.
    private const int HighestDegree = 100;

    // How closely the formula must agree with the number.
    private const double RelativeTolerance = 1e-9;
    private const double AbsoluteTolerance = 1e-150;

    // A sum over routes says more than one fraction does, so it may be a little longer.
    private const double MostCostOfRoutes = 1.1;

    private readonly ExprPool _pool = algebra.Pool;
    private readonly ExprMatrix _f = matrices.F;
    private readonly ExprMatrix _v = matrices.V;

    /// <summary>The rows of F that are not zero: the states in which new infections arrive.</summary>
    private readonly int[] _entryRows = [.. matrices.F.Entries.Select(entry => entry.Row).Distinct()];

    /// <summary>Whether a closed form was given up for its cost, and not because there is none.</summary>
    public bool RanOutOfBudget { get; private set; }

    private bool IsSmall => _v.Rows <= LargestShown;

    public ReproductionNumber Derive()
    {
        DynamicalSystem system = threshold.System.Unfrozen;
        var numeric = new NumericRadius(threshold.Linearization!.F, threshold.Linearization.V, threshold.FileValue);
        if (numeric.IsOutOfRange)
        {
            Prose reason = $"it is too large to compute at the file's values";
            throw new ThresholdObstacle(Catalog.AlgebraLimit, system.InfectedSpan, reason, "Check their exponents.");
        }

        var numberOnly = new ReproductionNumber(null, numeric.Value)
        {
            Entries = [.. _entryRows.Select(row => threshold.Infected[row])],
        };
        ReproductionNumber? derived = _pool.Budget.Try(Allowance, () => InClosedForm(numberOnly, numeric));
        RanOutOfBudget = derived is null;

        ReproductionNumber r0 = derived ?? numberOnly;
        if (r0.Formula is { } formula)
        {
            // Rounding can ruin a formula that is right, and generated code would repeat that.
            double value = formula.Evaluate(names.Named.FileValue);
            bool agrees = Math.Abs(value - numeric.Value) <= RelativeTolerance * numeric.Value + AbsoluteTolerance;
            r0 = agrees ? r0 with { Value = value } : numberOnly;
        }

        var indices = new SensitivityIndices(threshold, names, r0, algebra).Derive(numeric);
        return names.Reveal(r0) with
        {
            Indices = indices,
            Abbreviations = Abbreviator.For(system, _v, r0.Formula, names),
        };
    }

    /// <summary>Adds to R0 as much as has a closed form.</summary>
    /// <remarks>
    /// The nonzero eigenvalues of F V⁻¹ are those of its rows and columns for the states in which new infections
    /// arrive. So only these rows of F and these columns of V⁻¹ are needed.
    /// </remarks>
    private ReproductionNumber InClosedForm(ReproductionNumber numberOnly, NumericRadius numeric)
    {
        if (SojournTimes() is not { } sojourn)
            return numberOnly;

        ExprMatrix transmission = _f.Submatrix(_entryRows, [.. Enumerable.Range(0, _v.Rows)]);
        ExprMatrix reduced = transmission * sojourn;
        List<NextGenerationBlock> blocks = NonzeroBlocks(reduced, numeric);
        ReproductionNumber r0 = numberOnly with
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

        List<Route> routes = RoutesOf(transmission, sojourn);
        Expr byRoutes = SumOf(routes);
        return r0 with
        {
            Formula = ReadingCost.Of(byRoutes) <= MostCostOfRoutes * ReadingCost.Of(formula) ? byRoutes : formula,
            Routes = routes.Count > 1 ? [.. routes] : [],
        };
    }

    /// <summary>
    /// The time that a new case spends in each state (rows), by the state in which it arrives (columns). Null where
    /// that has no usable closed form.
    /// </summary>
    private ExprMatrix? SojournTimes()
    {
        if (IsHopeless())
            return null;

        var ones = _entryRows.Select((row, column) => new MatrixEntry(row, column, _pool.One));
        var arrivals = new ExprMatrix(_pool, _v.Rows, _entryRows.Length, ones);
        if (_v.Solve(arrivals, algebra.Point) is not { } times)
            return null;

        IEnumerable<Product> products = times.Entries.Select(entry => entry.Value).Nodes().OfType<Product>();
        return products.Any(product => product.Factors.Sum(DegreeOf) > HighestDegree) ? null : times;
    }

    private static double DegreeOf(Expr factor) =>
        factor.AsPower().Exponent is Number exponent ? Math.Abs(exponent.Value.ToDouble()) : 1;

    /// <summary>Many groups that mix freely, or move freely, have no closed form that anybody could read.</summary>
    private bool IsHopeless()
    {
        if (_entryRows.Length <= LargestShown)
            return false;
        if (_v.Blocks().Exists(block => block.Length > LargestBlockOfV))
            return true;

        long products = (long)_f.Entries.Count() * _entryRows.Length;
        return products > MostProductsOfEntries && !LooksSeparable();
    }

    /// <summary>Separable mixing gives F rank one. This tries its first 2 × 2 minor.</summary>
    private bool LooksSeparable()
    {
        if (_f.Row(_entryRows[0]) is not [var left, var right, ..])
            return false;

        int nextRow = _entryRows[1];
        return algebra.AreEqual(left.Value * _f[nextRow, right.Column], right.Value * _f[nextRow, left.Column]);
    }

    private List<NextGenerationBlock> NonzeroBlocks(ExprMatrix reduced, NumericRadius numeric)
    {
        List<NextGenerationBlock> blocks = [];
        foreach (int[] block in reduced.Blocks().OrderBy(block => block[0]))
        {
            bool isZero = block is [int only] && reduced[only, only].IsZero;
            if (!isZero)
                blocks.Add(Describe(block, reduced.Submatrix(block, block), numeric));
        }

        return blocks;
    }

    private NextGenerationBlock Describe(int[] block, ExprMatrix matrix, NumericRadius numeric)
    {
        (BlockForm form, Expr? radius) = SpectralRadius.Of(Shorten(matrix), algebra);
        if (form == BlockForm.Trace)
            radius = algebra.Simplify(radius!);

        HashSet<int> rows = [.. block.Select(i => _entryRows[i])];
        double value = numeric.Blocks.Where(each => each.Rows.Any(rows.Contains)).Max(each => each.Radius);
        ImmutableArray<State> states = [.. block.Select(i => threshold.Infected[_entryRows[i]])];
        return new NextGenerationBlock(states, form, radius, value);
    }

    /// <summary>The trace, split by the state that transmits.</summary>
    private List<Route> RoutesOf(ExprMatrix transmission, ExprMatrix sojourn)
    {
        List<Route> routes = [];
        foreach (var column in transmission.Entries.GroupBy(entry => entry.Column).OrderBy(column => column.Key))
        {
            Expr infections = _pool.Sum(column.Select(entry => entry.Value * sojourn[entry.Column, entry.Row]));
            if (infections.IsZero)
                continue;

            State state = threshold.Infected[column.Key];
            Expr formula = IsSmall ? algebra.Simplify(infections) : infections;
            double value = formula.Evaluate(names.Named.FileValue);
            string subscript = state.Text.Replace("[", ",").Replace("]", "");
            routes.Add(new Route(state, formula, value) { Name = _pool.Symbol($"ℛ[{subscript}]") });
        }

        return routes;
    }

    /// <summary>With the routes' common factors taken out, if that is shorter.</summary>
    private Expr SumOf(List<Route> routes)
    {
        Expr plain = _pool.Sum(routes.Select(route => route.Formula));
        var factorsByRoute = routes.Select(route => route.Formula.AsFactors().Factors.AsEnumerable());
        Expr common = _pool.Product(factorsByRoute.Aggregate(Enumerable.Intersect));
        Expr factored = common * _pool.Sum(routes.Select(route => route.Formula / common));
        return NormalForm.Shortest(plain, factored);
    }

    private ExprMatrix Shorten(ExprMatrix matrix) =>
        IsSmall ? matrix.Select(entry => algebra.Simplify(entry, AllowanceForEntry)) : matrix;
}
