namespace EpiGen.Checker;

/// <summary>A box that is thought to hold an equilibrium. Entries are by active state.</summary>
/// <param name="Radius">Half the width of each side, as a share of its centre.</param>
/// <param name="Inverse">Nearly the inverse of the Jacobian of the equations by relative changes of the states.</param>
internal sealed record KrawczykCertificate(
    ImmutableArray<Rational> Centre,
    Rational Radius,
    ImmutableArray<ImmutableArray<Rational>> Inverse
);

/// <summary>
/// At one point, a box of positive states holds exactly one equilibrium (Krawczyk, 1969). With Y the proposed inverse,
/// the map x − Y f(x) takes the box into its interior and contracts it where |Y f(centre)| + |I − Y J(box)| r &lt; r.
/// </summary>
internal sealed class EnclosedEquilibrium : SystemTheorem
{
    public static readonly Hypothesis IsPositiveBox = new("the box holds only positive states with positive pools");
    public static readonly Hypothesis IsSmooth = new("{0} is smooth near the equilibrium");
    public static readonly Hypothesis Contracts = new("Krawczyk's test encloses an equilibrium");

    private EnclosedEquilibrium(Region region, KrawczykCertificate certificate)
        : base(region)
    {
        Space space = region.Space;
        int count = space.Active.Count;
        (ImmutableArray<Rational> centre, Rational radius, var inverse) = certificate;
        bool fits = centre.Length == count && inverse.Length == count && inverse.All(row => row.Length == count);
        IsPositiveBox.Require(region.Point is not null && fits && count > 0);
        IsPositiveBox.Require(radius.Sign > 0 && radius < 1 && centre.All(value => value.Sign > 0));

        Reduced = ConservationLaws.In(region);
        Box = ByState(i => new Interval(centre[i] * (1 - radius), centre[i] * (1 + radius)));
        IntervalEvaluator overBox = region.Point.Over(Box);
        IsPositiveBox.Require(space.Pools.All(pool => overBox.SignOf(pool) == Sign.Positive));
        foreach (
            Singularity part in Singularity.Of(space.Active.Select(x => space.FrozenRates[x.Index]), space.IsState)
        )
            IsSmooth.Require(overBox.SignOf(part.Gap).Implies(part.SmoothSign), part.Node);

        IntervalEvaluator atCentre = region.Point.Over(ByState(i => centre[i]));
        List<Interval> residuals = [.. Reduced.Equations.Select(equation => ValueOf(equation, atCentre))];
        List<(MatrixEntry Place, Interval Slope)> slopes = [];
        foreach (MatrixEntry entry in space.Jacobian(Reduced.Equations, space.Active).Entries)
            slopes.Add((entry, ValueOf(entry.Value, overBox) * centre[entry.Column]));

        space.Pool.Budget.Spend(20L * count * slopes.Count);
        for (int i = 0; i < count; i++)
        {
            Interval correction = Sum(residuals.Zip(inverse[i], (residual, weight) => residual * weight));
            Interval[] row = [.. Enumerable.Range(0, count).Select(j => (Interval)(i == j ? 1 : 0))];
            foreach ((MatrixEntry place, Interval slope) in slopes)
                row[place.Column] -= slope * inverse[i][place.Row];

            Interval contraction = Sum(row.Select(entry => entry.Abs()));
            Contracts.Require(correction.Magnitude + contraction.Upper * radius < radius);
        }
    }

    public ConservationLaws Reduced { get; }

    /// <summary>By state. A counter has no equilibrium, and gets zero.</summary>
    public ImmutableArray<Interval> Box { get; }

    /// <param name="region">A region of one point.</param>
    public static EnclosedEquilibrium Check(Region region, KrawczykCertificate certificate) => new(region, certificate);

    /// <summary>Null for any symbol but the star of an active state.</summary>
    public Interval? ValueOfStar(Symbol symbol)
    {
        int index = Region.Space.Stars.IndexOf(symbol);
        return index >= 0 && Box[index].Sign == Sign.Positive ? Box[index] : null;
    }

    private static Interval Sum(IEnumerable<Interval> terms) => terms.Aggregate((Interval)0, (sum, term) => sum + term);

    private static Interval ValueOf(Expr expression, IntervalEvaluator evaluator)
    {
        Interval? value = evaluator.Evaluate(expression);
        Contracts.Require(value is not null);
        return value.Value;
    }

    private ImmutableArray<Interval> ByState(Func<int, Interval> ofActive)
    {
        Space space = Region.Space;
        Interval[] values = [.. space.States.Select(_ => (Interval)0)];
        for (int i = 0; i < space.Active.Count; i++)
            values[space.Active[i].Index] = ofActive(i);
        return [.. values];
    }
}
