namespace EpiGen.Runtime.Tests.Solvers;

/// <summary>Hears reports on the solver's thread, which <see cref="Progress{T}"/> does not.</summary>
internal sealed class ProgressLog(Action<double>? react = null) : IProgress<double>
{
    public List<double> Shares { get; } = [];

    public void Report(double value)
    {
        Shares.Add(value);
        react?.Invoke(value);
    }
}
