namespace EpiGen.Solvers.Explicit;

/// <summary>
/// A row of a tableau without its zeros: target = origin + scale·Σ weight·row, over the rows of a workspace.
/// </summary>
internal sealed class WeightedSum
{
    public WeightedSum(int target, int origin, int firstSlot, double[] weights)
    {
        Target = target;
        Origin = origin;
        var terms = new Term[weights.Length];
        int count = 0;
        for (int j = 0; j < weights.Length; j++)
        {
            if (weights[j] == 0)
                continue;
            terms[count] = new Term(weights[j], firstSlot + j);
            count++;
        }

        Terms = terms[..count];
    }

    public nint Target { get; }

    public nint Origin { get; }

    public Term[] Terms { get; }

    public readonly record struct Term(double Weight, nint Slot);
}
