namespace EpiGen.Ensembles;

/// <summary>What to measure in each member. Outputs are numbered as in <see cref="OdeModel.FindOutput"/>.</summary>
internal sealed record EnsemblePlan(double Until)
{
    /// <summary>Whether <see cref="MemberResult.Final"/> holds the definitions after the states.</summary>
    public bool FinalDefinitions { get; init; }

    /// <summary>The outputs whose peaks are located.</summary>
    public int[] Peaks { get; init; } = [];

    /// <summary>Ascending times from 0 to <see cref="Until"/>, at which <see cref="GridOutputs"/> are read.</summary>
    public double[] GridTimes { get; init; } = [];

    public int[] GridOutputs { get; init; } = [];
}
