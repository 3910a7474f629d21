using System.Runtime.CompilerServices;
using EpiGen.Solvers.Explicit;
using EpiGen.Solvers.Stepping;
using EpiGen.Solvers.Stiff;

namespace EpiGen.Solvers;

/// <summary>Decides when a run changes method, by comparing its steps with the fastest rate ρ in the model.</summary>
internal struct StiffnessWatch(SolverMethod method)
{
    /// <summary>
    /// Accuracy alone keeps hρ near 1 and stability ends at 6.4, so an explicit step past this is held back by
    /// stability.
    /// </summary>
    private const double StabilityBound = 2.5;

    /// <summary>
    /// About how many steps the stiff method would take. A run that the explicit one can finish as cheaply is left to
    /// it.
    /// </summary>
    private const double StiffSteps = 150;

    private const int MostVotesNeeded = 64;

    private int _votes;
    private int _votesNeeded = 2;

    public bool IsStiff { get; private set; } = method == SolverMethod.Stiff;

    /// <summary>The explicit steps that must remain before stiffness is worth testing for.</summary>
    private static double StepsWorthSaving(OdeModel model) => StiffSteps * CostRatio(model);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void ReviewExplicitStep(RowView rows, double h, double remaining, double relativeTolerance, OdeModel model)
    {
        bool isHeldBack =
            remaining > h * StepsWorthSaving(model)
            && method == SolverMethod.Automatic
            && StepTimesRate(rows, relativeTolerance) > StabilityBound;
        Vote(forChange: isHeldBack);
    }

    public void ReviewStiffStep(double h, Rosenbrock rosenbrock, OdeModel model)
    {
        bool isExplicitCheaper =
            method == SolverMethod.Automatic && h * rosenbrock.FastestRate() < StabilityBound * CostRatio(model);
        Vote(forChange: isExplicitCheaper);

        // Each return makes the next change slower, so that a borderline model does not swing between the two.
        if (!IsStiff)
            _votesNeeded = Math.Min(2 * _votesNeeded, MostVotesNeeded);
    }

    /// <summary>
    /// About how many explicit steps cost as much as a stiff one. Without a Jacobian kernel each column takes an
    /// evaluation.
    /// </summary>
    private static double CostRatio(OdeModel model) => model.HasJacobian ? 4 : 4 + model.StateCount / 8.0;

    /// <summary>
    /// The last two stages are both at the end of the step, and differ mostly along the fastest mode
    /// (Hairer and Wanner, Solving Ordinary Differential Equations II, section IV.2).
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double StepTimesRate(RowView rows, double relativeTolerance)
    {
        double[] last = Dop853.A[Dop853.Last];
        double[] before = Dop853.A[Dop853.Last - 1];
        double slopes = 0;
        double states = 0;
        for (int i = 0; i < rows.Size; i++)
        {
            double next = rows[Slot.Next, i];
            double apart = 0;
            for (int j = 0; j < Dop853.Last; j++)
                apart += (last[j] - (j < before.Length ? before[j] : 0)) * rows[Slot.K + j, i];

            double tolerance =
                rows[Slot.Floor, i] + relativeTolerance * Math.Max(Math.Abs(rows[Slot.Y, i]), Math.Abs(next));
            slopes += Math.Abs(rows[Slot.NextSlope, i] - rows[Slot.NextSlope - 1, i]) / tolerance;
            states += Math.Abs(apart) / tolerance;
        }

        return states > 0 ? slopes / states : 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Vote(bool forChange)
    {
        _votes = forChange ? _votes + 1 : Math.Max(_votes - 1, 0);
        if (_votes >= _votesNeeded)
        {
            IsStiff = !IsStiff;
            _votes = 0;
        }
    }
}
