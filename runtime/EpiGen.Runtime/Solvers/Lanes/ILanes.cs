namespace EpiGen.Solvers.Lanes;

/// <summary>Arithmetic on a number or a vector. Every width gives each lane the same bits.</summary>
internal interface ILanes<T>
    where T : unmanaged
{
    static abstract T Create(double value);

    static abstract T Add(T x, T y);

    static abstract T Subtract(T x, T y);

    static abstract T Multiply(T x, T y);

    static abstract T Divide(T x, T y);

    static abstract T MultiplyAdd(T x, T y, T z);

    static abstract T Abs(T x);

    /// <summary>The larger of two. What a NaN gives depends on the processor.</summary>
    static abstract T Max(T x, T y);

    /// <summary>The smaller of two. What a NaN gives depends on the processor.</summary>
    static abstract T Min(T x, T y);

    /// <summary>x to the power −1/16, up to 7% too high, in two integer operations. A NaN gives nearly zero.</summary>
    static abstract T InverseSixteenthRoot(T x);
}

/// <summary>Vectors whose lanes can take different branches.</summary>
internal interface IMaskedLanes<T> : ILanes<T>
    where T : unmanaged
{
    static abstract T AtMost(T x, T y);

    static abstract T And(T x, T y);

    static abstract T Select(T mask, T x, T y);

    /// <summary>One bit for each lane of a mask.</summary>
    static abstract uint Bits(T mask);
}
