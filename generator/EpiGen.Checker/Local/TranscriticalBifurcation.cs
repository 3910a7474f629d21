namespace EpiGen.Checker;

/// <summary>Null vectors of the Jacobian at the disease-free state where R0 = 1. Entries are by kept state.</summary>
/// <param name="Scaled">An infected state in which both are positive.</param>
internal sealed record NullVectors(State Scaled, ImmutableArray<Expr> Right, ImmutableArray<Expr> Left);

/// <summary>
/// Wherever R0 = 1 in the region, zero is a simple eigenvalue, the others are stable, and the parameter moves it. On
/// the centre manifold x′ = (a/2)x² + bφx, so the branch of infection leaves towards R0 > 1 exactly where a &lt; 0
/// (Castillo-Chavez and Song, 2004, theorem 4.1).
/// </summary>
internal sealed class TranscriticalBifurcation : SystemTheorem
{
    public static readonly Hypothesis HasSecondDerivatives = new(
        "{0} has a second derivative at the disease-free state"
    );
    public static readonly Hypothesis HasTheTotals = new(
        "the disease-free state has the conserved totals of the start"
    );
    public static readonly Hypothesis ZeroIsSimple = new("zero is a simple eigenvalue where R0 = 1");
    public static readonly Hypothesis OthersAreStable = new(
        "the other eigenvalues have negative real parts where R0 = 1"
    );
    public static readonly Hypothesis AreNullVectors = new(
        "the vectors are null vectors of the Jacobian, positive in {0}"
    );
    public static readonly Hypothesis ParameterMovesIt = new("{0} takes the zero eigenvalue across");
    public static readonly Hypothesis HasTheSign = new("the coefficient a has that sign");

    private TranscriticalBifurcation(Region region, BifurcationIs statement, NullVectors vectors)
        : base(region)
    {
        Space space = region.Space;
        Statement = statement;
        Vectors = vectors;
        ReproductionNumber threshold = ReproductionNumber.In(region);
        SmoothLinearization smooth = SmoothLinearization.In(region);
        HasSecondDerivatives.Require(smooth.Roughest is null, smooth.Roughest ?? space.Pool.Zero);
        DiseaseFreeState diseaseFree = smooth.DiseaseFree;
        TotalElimination reduced = ReducedSystem.In(region).Elimination;
        HasTheTotals.Require(reduced.Totals.All(total => region.Signs.IsZero(diseaseFree.At(total.Sum) - total.Level)));

        Critical = region.Point is null ? region.And(space.R0.Equalling(space.Pool.One)) : region;
        ZeroIsSimple.Require(region.Point is null || threshold.ComparesWithOne(region, Sign.Zero));
        ExprMatrix jacobian = reduced.Jacobian.Select(diseaseFree.At);
        int scaled = reduced.Kept.IndexOf(vectors.Scaled);
        bool keepsTheInfected = !reduced.Totals.Any(total => diseaseFree.Infected.Contains(total.Pivot));
        ZeroIsSimple.Require(keepsTheInfected && scaled >= 0 && diseaseFree.Infected.Contains(vectors.Scaled));
        RequireSpectrum(jacobian, scaled);

        ExprMatrix right = Column(vectors.Right, jacobian.Rows);
        ExprMatrix left = Column(vectors.Left, jacobian.Rows).Transpose();
        bool areNull = (jacobian * right)
            .Entries.Concat((left * jacobian).Entries)
            .All(entry => Signs.IsZero(entry.Value));
        bool arePositive = Signs.Shows(right[scaled, 0], Sign.Positive) && Signs.Shows(left[0, scaled], Sign.Positive);
        AreNullVectors.Require(areNull && arePositive, vectors.Scaled.Symbol);

        Dictionary<Symbol, Expr> direction = Enumerable
            .Range(0, jacobian.Rows)
            .ToDictionary(i => reduced.Kept[i].Symbol, i => right[i, 0]);
        var along = new Differentiator(symbol =>
            direction.TryGetValue(symbol, out Expr? change) ? change : space.Pool.Zero
        );
        Expr Curvature(int row) => diseaseFree.At(along.Apply(along.Apply(reduced.KeptRates[row])));
        A = space.Pool.Sum(left.Entries.Select(entry => entry.Value * Curvature(entry.Column)));
        B = (left * jacobian.Select(entry => entry.Derivative(statement.Parameter)) * right)[0, 0];
        ParameterMovesIt.Require(Signs.Shows(B, Sign.Nonzero), statement.Parameter);
        HasTheSign.Require(Signs.Shows(A, statement.IsForward ? Sign.Negative : Sign.Positive));
    }

    public BifurcationIs Statement { get; }

    public NullVectors Vectors { get; }

    /// <summary>The part of the region where R0 = 1.</summary>
    public Region Critical { get; }

    public Expr A { get; }

    public Expr B { get; }

    private SignOracle Signs => Critical.Signs;

    /// <param name="region">Where it is one point, R0 must be 1 there.</param>
    public static TranscriticalBifurcation Check(Region region, BifurcationIs statement, NullVectors vectors) =>
        new(region, statement, vectors);

    private ExprMatrix Column(ImmutableArray<Expr> entries, int rows)
    {
        Space space = Region.Space;
        bool fits = entries.Length == rows && !entries.Symbols().Exists(space.IsStateOrTime);
        AreNullVectors.Require(fits && Signs.FirstUndefined(entries) is null, Vectors.Scaled.Symbol);
        return new ExprMatrix(space.Pool, rows, 1, (row, _) => entries[row]);
    }

    /// <summary>
    /// An irreducible cooperative block with a positive null vector has zero as a simple eigenvalue, and all others to
    /// the left of it (Perron and Frobenius). Since R0 = 1 and every other block is stable, this block is that one.
    /// </summary>
    private void RequireSpectrum(ExprMatrix jacobian, int scaled)
    {
        ExprMatrix live = jacobian.Select(entry => Signs.IsZero(entry) ? jacobian.Pool.Zero : entry);
        foreach (int[] rows in live.Blocks())
        {
            ExprMatrix block = live.Submatrix(rows, rows);
            if (!rows.Contains(scaled))
            {
                OthersAreStable.Require(Signs.ShowsStable(block));
                continue;
            }

            ExprMatrix links = block.Select(entry => Signs.Shows(entry, Sign.Positive) ? entry : block.Pool.Zero);
            ZeroIsSimple.Require(Signs.ShowsCooperative(block) && links.Blocks().Count == 1);
        }
    }
}
