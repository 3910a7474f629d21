namespace EpiGen.Solvers.Explicit;

/// <summary>The tableau, as the sums that a step works through in order.</summary>
internal static class Dop853Sums
{
    public static readonly WeightedSum[] Step =
    [
        .. Stages(1, Dop853.Last),
        new(Slot.Error, Slot.Zero, Slot.K, Dop853.FifthOrderError),
        new(Slot.Scratch, Slot.Y, Slot.K, Dop853.ThirdOrderWeights),
    ];

    public static readonly WeightedSum[] DenseOutput =
    [
        .. Stages(Dop853.Last + 1, Dop853.C.Length - 1),
        .. Dop853.D.Select((weights, row) => new WeightedSum(Slot.Y + 4 + row, Slot.Zero, Slot.K, weights)),
    ];

    // The dense output's stages leave Slot.Stage alone, because the test for stiffness reads it.
    private static IEnumerable<WeightedSum> Stages(int first, int last)
    {
        for (int stage = first; stage <= last; stage++)
        {
            int target = stage < Dop853.Last ? Slot.Stage : stage == Dop853.Last ? Slot.Next : Slot.Scratch;
            yield return new WeightedSum(target, Slot.Y, Slot.K, Dop853.A[stage]) { Derivative = Slot.K + stage, Node = Dop853.C[stage] };
        }
    }
}
