using EpiGen.Solvers.Stepping;

namespace EpiGen.Solvers.Explicit;

/// <summary>The tableau, as the sums that a step works through in order.</summary>
internal static class Dop853Sums
{
    public static readonly Stage[] Step = Stages(1, Dop853.Last);

    public static readonly Stage[] DenseStages = Stages(Dop853.Last + 1, Dop853.C.Length - 1);

    public static readonly WeightedSum[] DenseTerms =
    [
        .. Dop853.D.Select((weights, row) => new WeightedSum(Slot.Y + 4 + row, Slot.Zero, Slot.K, weights)),
    ];

    private static Stage[] Stages(int first, int last)
    {
        var stages = new Stage[last - first + 1];
        for (int i = 0; i < stages.Length; i++)
            stages[i] = new Stage(first + i);
        return stages;
    }
}

/// <summary>One row of the tableau.</summary>
internal sealed class Stage(int index)
{
    /// <summary>The point at which the derivative is taken.</summary>
    public WeightedSum Whole { get; } =
        new(index == Dop853.Last ? Slot.Next : Slot.Stage, Slot.Y, Slot.K, Dop853.A[index]);

    /// <summary>That point without the stage just before this one.</summary>
    public WeightedSum Earlier { get; } = new(Slot.Stage, Slot.Y, Slot.K, Dop853.A[index][..^1]);

    public double NewestWeight { get; } = Dop853.A[index][^1];

    public double Node { get; } = Dop853.C[index];

    /// <summary>The row that receives the derivative.</summary>
    public nint Derivative { get; } = Slot.K + index;
}
