using System.Numerics;
using EpiGen.Numerics.Equilibria;
using EpiGen.Systems;

namespace EpiGen.Analysis.Dynamics;

/// <summary>
/// The positive equilibria of a system, for any parameter values. The search and the test of stability are those of
/// generated code. Values are by state, with NaN for a counter.
/// </summary>
internal sealed class EndemicProblem
{
    private const long SignAllowance = 5_000;

    private readonly EndemicTapes _tapes;

    public EndemicProblem(ReducedSystem reduced, EndemicPolynomial? polynomial)
    {
        Reduced = reduced;
        Polynomial = polynomial;
        _tapes = new EndemicTapes(reduced, polynomial);
        Restless = reduced.Active.Find(IsMonotone);
        MayBeSteep = reduced.Rates.Nodes().Exists(IsSteep);
    }

    public ReducedSystem Reduced { get; }

    public EndemicPolynomial? Polynomial { get; }

    /// <summary>
    /// A state that never rests while all states are positive, which rules out an endemic equilibrium.
    /// </summary>
    public State? Restless { get; }

    /// <summary>Searches over many values of the parameters can afford the scans only where they are needed.</summary>
    private bool MayBeSteep { get; }

    /// <summary>Whether <see cref="Find"/> surely misses none. Otherwise it searches by Newton's method.</summary>
    public bool IsCompleteAt(double[] parameters) =>
        HoldsAt(parameters) && (Restless is not null || FinderAt(parameters).IsComplete());

    /// <inheritdoc cref="EndemicFinder.Find"/>
    public List<double[]> Find(
        double[] parameters,
        int starts = EndemicFinder.ThoroughStarts,
        IEnumerable<double[]>? near = null
    )
    {
        if (Restless is not null || !HoldsAt(parameters))
            return [];
        return FinderAt(parameters).Find(starts, near);
    }

    /// <summary>The sum of the infected states, without the counters.</summary>
    public double Infected(double[] values) => EndemicFinder.TotalOf(_tapes.Infected, values);

    /// <inheritdoc cref="LocalStability.Spectrum"/>
    public Complex[]? EigenvaluesAt(double[] parameters, double[] values) =>
        LocalStability.Spectrum(new TapeEquations(_tapes, parameters), values);

    public Equilibrium Classify(double[] parameters, double[] values)
    {
        var stability = LocalStability.At(new TapeEquations(_tapes, parameters), values);
        return new([.. values], stability.Leading, stability.IsStable);
    }

    private EndemicFinder FinderAt(double[] parameters) =>
        new(new TapeEquations(_tapes, parameters)) { UsesScans = MayBeSteep || AreFileValues(parameters) };

    private bool AreFileValues(double[] parameters) =>
        Reduced.System.Parameters.All(parameter => parameter.Approximation == parameters[parameter.Index]);

    /// <summary>Whether it is a function of the states such as a tanh, a switch or a Hill term.</summary>
    private bool IsSteep(Expr node)
    {
        const int HighestGentlePower = 2;
        if (!Reduced.System.HoldsState(node))
            return false;
        if (node is Power power)
            return power.Exponent is not Number exponent || exponent.Value.Abs() > HighestGentlePower;
        return node is Call;
    }

    private bool IsMonotone(State state)
    {
        FrozenSystem system = Reduced.System;
        Sign sign = system.Pool.Budget.Try(SignAllowance, () => system.Algebra.SignOf(Reduced.Rates[state.Index]));
        return sign is Sign.Positive or Sign.Negative;
    }

    /// <summary>Whether the reduced equations hold at these values.</summary>
    private bool HoldsAt(double[] parameters)
    {
        foreach ((Symbol pinned, Expr value) in Reduced.Pinned)
        {
            if ((pinned - value).Evaluate(symbol => parameters[_tapes.Parameters.IndexOf(symbol)]) != 0)
                return false;
        }

        return true;
    }
}
