namespace EpiGen.Checker;

/// <summary>
/// Wherever R0 = 1 in the region, zero is a simple eigenvalue, the others are stable, and the parameter moves it. On
/// the centre manifold x′ = (a/2)x² + bφx, so the branch of infection leaves towards R0 > 1 exactly where a &lt; 0
/// (Castillo-Chavez and Song, 2004, theorem 4.1).
/// </summary>
internal sealed class TranscriticalBifurcation : SystemTheorem
{
    public static readonly Hypothesis IsAtThreshold = new("R0 = 1 at some of these values");
    public static readonly Hypothesis ZeroIsSimple = new("zero is a simple eigenvalue where R0 = 1");
    public static readonly Hypothesis OthersAreStable = new(
        "the other eigenvalues have negative real parts where R0 = 1"
    );
    public static readonly Hypothesis ParameterMovesIt = new("{0} takes the zero eigenvalue across");
    public static readonly Hypothesis HasTheSign = new("the coefficient a of the centre manifold has that sign");

    private TranscriticalBifurcation(Region region, BifurcationIs statement, NullVectors vectors)
        : base(region)
    {
        Space space = region.Space;
        Statement = statement;
        Vectors = vectors;
        ThresholdTheorem threshold = ThresholdTheorem.In(region);
        Terms = new ManifoldTerms(region, statement.Parameter, vectors);
        Critical = region.Point is null ? region.And(space.R0.Equalling(space.Pool.One)) : region;
        IsAtThreshold.Require(region.Point is null ? !Critical.IsEmpty : threshold.ComparesWithOne(region, Sign.Zero));
        RequireSpectrum();

        bool haveValues = Signs.FirstUndefined([.. vectors.Right, .. vectors.Left]) is null;
        bool areNull = haveValues && Terms.Images.All(image => Signs.IsZero(image));
        bool arePositive = Terms.Scales.All(scale => Signs.Shows(scale, Sign.Positive));
        ManifoldTerms.AreNullVectors.Require(areNull && arePositive, vectors.Scaled.Symbol);
        ParameterMovesIt.Require(Signs.Shows(Terms.B, Sign.Nonzero), statement.Parameter);
        HasTheSign.Require(Signs.Shows(Terms.A, statement.IsForward ? Sign.Negative : Sign.Positive));
    }

    public BifurcationIs Statement { get; }

    public NullVectors Vectors { get; }

    public ManifoldTerms Terms { get; }

    /// <summary>The part of the region where R0 = 1.</summary>
    public Region Critical { get; }

    private SignOracle Signs => Critical.Signs;

    /// <param name="region">Where it is one point, R0 must be 1 there.</param>
    public static TranscriticalBifurcation Check(Region region, BifurcationIs statement, NullVectors vectors) =>
        new(region, statement, vectors);

    /// <summary>
    /// The largest eigenvalue of an irreducible cooperative block is simple, and has a positive vector (Perron and
    /// Frobenius). Since R0 = 1 and every other block is stable, that eigenvalue is zero.
    /// </summary>
    private void RequireSpectrum()
    {
        Expr zero = Terms.Jacobian.Pool.Zero;
        ExprMatrix live = Terms.Jacobian.Select(entry => Signs.IsZero(entry) ? zero : entry);
        foreach (int[] rows in live.Blocks())
        {
            ExprMatrix block = live.Submatrix(rows, rows);
            if (!rows.Contains(Terms.ScaledRow))
            {
                OthersAreStable.Require(Signs.ShowsStable(block));
                continue;
            }

            ExprMatrix links = block.Select(entry => Signs.Shows(entry, Sign.Positive) ? entry : zero);
            ZeroIsSimple.Require(Signs.ShowsCooperative(block) && links.Blocks().Count == 1);
        }
    }
}
