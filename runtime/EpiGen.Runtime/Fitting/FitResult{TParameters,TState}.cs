using EpiGen.CompilerServices;
using EpiGen.Models;

namespace EpiGen.Fitting;

/// <summary>The outcome of a fit, with the records of the generated type.</summary>
/// <typeparam name="TParameters">The generated <c>Parameters</c>.</typeparam>
/// <typeparam name="TState">The generated <c>State</c>.</typeparam>
public sealed class FitResult<TParameters, TState> : FitResult
    where TParameters : unmanaged
    where TState : unmanaged
{
    internal FitResult(FitResult result)
        : base(result) { }

    /// <summary>All parameters, the free ones at their estimates.</summary>
    public TParameters Parameters => ToRecord<TParameters>(ParameterValues);

    /// <summary>The state at t = 0, with the free initial values at their estimates.</summary>
    public TState Initial => ToRecord<TState>(InitialValues);

    /// <summary>The estimate of a free parameter, such as <c>p => p.Beta</c>.</summary>
    public Estimate Of(Func<TParameters, double> parameter) =>
        Find(Selector.Parameter(Problem.Model, parameter), isInitial: false);

    /// <summary>The estimate of a free initial value, such as <c>s => s.I</c>.</summary>
    public Estimate OfInitial(Func<TState, double> state) =>
        Find(Selector.State(Problem.Model, state), isInitial: true);

    private static T ToRecord<T>(double[] values)
        where T : unmanaged
    {
        T record = default;
        values.CopyTo(GeneratedModel.Write(ref record));
        return record;
    }

    private Estimate Find(int index, bool isInitial)
    {
        foreach ((int position, Coordinate free) in Problem.Coordinates.Index())
        {
            if (free.Unknown.Index == index && free.Unknown.IsInitial == isInitial)
                return Estimates[position];
        }

        IReadOnlyList<string> names = isInitial ? Problem.Model.StateNames : Problem.Model.ParameterNames;
        throw new ArgumentException($"{names[index]} was not free in this fit.");
    }
}
