using EpiGen.Report.Documents;

namespace EpiGen.Report.Figures.Flow;

/// <summary>A flow between two boxes, either of which may be <see cref="Outside"/>.</summary>
/// <param name="Size">That of the rate.</param>
internal sealed record Arrow(int From, int To, MathNode Rate, MathSize Size, bool IsUnbalanced)
{
    public const int Outside = -1;

    public bool IsInner => From != Outside && To != Outside;

    public bool IsInflow => From == Outside;
}
