namespace EpiGen.Claims;

/// <summary>
/// A claim speaks of something that the model does not have, or that cannot be computed. It is then undecided.
/// </summary>
/// <param name="reason">A whole sentence.</param>
internal sealed class ClaimObstacle(Prose reason) : Exception
{
    public Prose Reason => reason;
}
