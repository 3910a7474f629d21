namespace EpiGen.Claims;

/// <summary>A file's claims and the standard theorems share their scopes, and so their work.</summary>
internal sealed class Scopes
{
    private readonly Dictionary<(Region Region, Derived Reads), Scope> _known = [];

    /// <summary>True until the file's own claims are decided, and the standard theorems begin.</summary>
    public bool AreClaimed { get; private set; } = true;

    public void FinishClaims() => AreClaimed = false;

    public Scope Of(ModelQuantities quantities, Region admissible, Expr condition, Derived reads)
    {
        Region region = admissible.And(condition);
        Scope? wider = region == admissible ? null : Of(quantities, admissible, condition.Pool.One, reads);
        return _known.GetOrAdd((region, reads), () => new Scope(quantities, region, reads) { Wider = wider });
    }
}
