namespace EpiGen;

/// <summary>A run could not go on. The message says when, in which state or term, and what to try.</summary>
public sealed class SolverException : Exception
{
    internal SolverException(string message, double time)
        : base(message) => Time = time;

    /// <summary>The time that the run reached.</summary>
    public double Time { get; }
}
