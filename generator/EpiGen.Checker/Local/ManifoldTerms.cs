namespace EpiGen.Checker;

/// <summary>Null vectors of the Jacobian at the disease-free state where R0 = 1. Entries are by kept state.</summary>
/// <param name="Scaled">An infected state in which both are positive.</param>
internal sealed record NullVectors(State Scaled, ImmutableArray<Expr> Right, ImmutableArray<Expr> Left);

/// <summary>
/// The coefficients a and b of Castillo-Chavez and Song (2004), for proposed null vectors. They mean something only
/// where the <see cref="Images"/> are zero.
/// </summary>
internal sealed class ManifoldTerms
{
    public static readonly Hypothesis HasSecondDerivatives = new(
        "{0} has a second derivative at the disease-free state"
    );

    public static readonly Hypothesis KeepsTheInfected = new(
        "{0} is infected, and no total eliminates an infected state"
    );
    public static readonly Hypothesis AreNullVectors = new(
        "the vectors are null vectors of the Jacobian, positive in {0}"
    );

    public ManifoldTerms(Region region, Symbol parameter, NullVectors vectors)
    {
        Space space = region.Space;
        SmoothLinearization smooth = SmoothLinearization.In(region);
        HasSecondDerivatives.Require(smooth.Roughest is null, smooth.Roughest ?? space.Pool.Zero);
        DiseaseFreeEquilibrium diseaseFree = smooth.DiseaseFree;
        PivotElimination reduced = ConservationLaws.In(region).Elimination;
        ConservationLaws.RequireDiseaseFreeTotals(region);

        // The derivative by the parameter below would miss how it moves a disease-free value without a formula.
        IEnumerable<State> unknown = space.Active.Where(state =>
            space.Proposal.Unknowns.Contains(diseaseFree.Values[state.Index])
        );
        bool movesUnknown = unknown.Any(state => diseaseFree.At(space.FrozenRates[state.Index]).DependsOn(parameter));
        ThresholdQuantities.IsFree.Require(!movesUnknown, parameter);

        ScaledRow = reduced.Kept.IndexOf(vectors.Scaled);
        bool keepsAll = !reduced.Totals.Any(total => diseaseFree.Infected.Contains(total.Pivot));
        bool isInfected = ScaledRow >= 0 && diseaseFree.Infected.Contains(vectors.Scaled);
        KeepsTheInfected.Require(keepsAll && isInfected, vectors.Scaled.Symbol);

        Jacobian = reduced.Jacobian.Select(diseaseFree.At);
        ExprMatrix right = Column(vectors.Right);
        ExprMatrix left = Column(vectors.Left).Transpose();
        Images = [.. (Jacobian * right).Entries.Concat((left * Jacobian).Entries).Select(entry => entry.Value)];
        Scales = [right[ScaledRow, 0], left[0, ScaledRow]];

        var direction = Enumerable.Range(0, Jacobian.Rows).ToDictionary(i => reduced.Kept[i].Symbol, i => right[i, 0]);
        var along = new Differentiator(x => direction.TryGetValue(x, out Expr? change) ? change : space.Pool.Zero);
        Expr Curvature(int row) => diseaseFree.At(along.Apply(along.Apply(reduced.KeptRates[row])));
        A = space.Pool.Sum(left.Entries.Select(entry => entry.Value * Curvature(entry.Column)));
        B = (left * Jacobian.Select(entry => entry.Derivative(parameter)) * right)[0, 0];

        ExprMatrix Column(ImmutableArray<Expr> entries)
        {
            bool fits = entries.Length == reduced.Kept.Length && !entries.Symbols().Exists(space.IsStateOrTime);
            AreNullVectors.Require(fits, vectors.Scaled.Symbol);
            return new ExprMatrix(space.Pool, entries.Length, 1, (row, _) => entries[row]);
        }
    }

    /// <summary>At the disease-free state, in the states that the conserved totals leave.</summary>
    public ExprMatrix Jacobian { get; }

    public int ScaledRow { get; }

    /// <summary>The entries of the Jacobian times the right vector, and of the left vector times it.</summary>
    public ImmutableArray<Expr> Images { get; }

    /// <summary>The entry of each vector in the scaled state.</summary>
    public ImmutableArray<Expr> Scales { get; }

    public Expr A { get; }

    public Expr B { get; }
}
