namespace EpiGen.Claims;

/// <summary>A region of the checker, as searches in double precision see it.</summary>
internal sealed class SearchRegion(ModelQuantities quantities, Region exact)
{
    public Region Exact => exact;

    public ClaimSpace Space => quantities.Space;

    public ImmutableDictionary<Symbol, Expr> Pins => exact.Pins;

    public ImmutableArray<Expr> Facts => exact.Facts;

    public ImmutableArray<SearchRegion> Cases => [.. exact.Cases.Select(quantities.Searching)];

    public RegionSampler Sampler => field ??= new RegionSampler(this);

    public Bounds BoundsOf(int axis) => exact.Space.Algebra.Domain.BoundsOf(Space.Axes[axis]);

    public Expr Apply(Expr expression) => exact.Apply(expression);

    /// <summary>Whether the checker finds the point to lie in the region.</summary>
    public bool Admits(SamplePoint point) => exact.Admits(quantities.PointOf(point));

    /// <summary>In double precision, where the region takes them for granted.</summary>
    public bool MeetsSignConditions(SamplePoint point) =>
        !exact.Provisos.HasFlag(Provisos.SignConditions)
        || NumericThreshold.MeetsSignConditions(quantities.Matrices, point);
}
