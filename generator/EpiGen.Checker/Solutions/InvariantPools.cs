namespace EpiGen.Checker;

/// <summary>Solutions keep each pool of susceptibles from turning negative, so a state with a negative one is not admissible.</summary>
internal sealed class InvariantPools : SystemTheorem
{
    private InvariantPools(Region region)
        : base(region)
    {
        Space space = region.Space;
        foreach (Expr pool in space.Pools)
        {
            NonnegativeSolutions nonnegative = NonnegativeSolutions.Check(region, pool);
            var staysNonnegative = new BoundIsInvariant(-pool, space.Pool.Zero);
            InvariantBound.Check(region, staysNonnegative, nonnegative, space.RateOf(-pool, nonnegative.Running.Rates));
        }
    }

    public static InvariantPools In(Region region) => region.Lemma(where => new InvariantPools(where));
}
