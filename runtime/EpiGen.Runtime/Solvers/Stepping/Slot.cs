namespace EpiGen.Solvers.Stepping;

/// <summary>The rows of a workspace. Each holds one value for each state, padded with zeros.</summary>
internal static class Slot
{
    /// <summary>
    /// The state at the start of the step, and the first of the dense output's <see cref="StepPolynomial.Terms"/> rows.
    /// </summary>
    public const int Y = 0;

    /// <summary>
    /// The first of <see cref="MostStages"/> stage derivatives. It is the derivative at <see cref="Y"/>.
    /// </summary>
    public const int K = Y + StepPolynomial.Terms;

    /// <summary>How many stages the explicit method takes before the one at the end of its step.</summary>
    public const int StagesBeforeEnd = 12;

    /// <summary>The stages of the explicit method with its dense output. The stiff method has fewer.</summary>
    public const int MostStages = 16;

    /// <summary>The derivative at <see cref="Next"/>.</summary>
    public const int NextSlope = K + StagesBeforeEnd;

    /// <summary>The state at the end of the step.</summary>
    public const int Next = K + MostStages;

    /// <summary>The state at which the latest stage was taken.</summary>
    public const int Stage = Next + 1;

    public const int Error = Stage + 1;

    public const int Scratch = Error + 1;

    /// <summary>Each state's absolute tolerance.</summary>
    public const int Floor = Scratch + 1;

    /// <summary>What each <see cref="Floor"/> drops to once the state has risen above it.</summary>
    public const int LeastFloor = Floor + 1;

    public const int Zero = LeastFloor + 1;

    public const int Count = Zero + 1;
}
