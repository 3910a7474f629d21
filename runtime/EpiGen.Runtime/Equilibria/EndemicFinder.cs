using System.Numerics;
using EpiGen.Algebra;
using EpiGen.CompilerServices;
using EpiGen.Thresholds;

namespace EpiGen.Equilibria;

/// <summary>Finds positive equilibria from the roots of their polynomial, or else by Newton's method from many starts.</summary>
internal sealed class EndemicFinder(EquilibriumKernels kernels, OdeModel model, double[] parameters)
{
    private const int Starts = 40,
        MostSteps = 60;

    private readonly IReadOnlyList<int> _active = kernels.Active;

    public EndemicEquilibria<TState> Find<TState>()
        where TState : unmanaged
    {
        if (kernels.Pinned.Any(parameter => parameters[parameter] != model.Info.Defaults[parameter]))
            return new([], isComplete: false);

        double[] values = new double[kernels.Degree + 1 + kernels.GuardCount];
        kernels.Coefficients?.Invoke(parameters, values);
        double[] coefficients = values[..(kernels.Degree + 1)];
        bool hasPolynomial = coefficients.All(double.IsFinite) && coefficients.Any(coefficient => coefficient != 0);
        bool isComplete =
            kernels.HasNone || (hasPolynomial && values.Skip(coefficients.Length).All(guard => guard > 0));
        IEnumerable<double[]?> candidates = hasPolynomial ? PositiveRoots.Of(coefficients).Select(AtForce) : [];
        if (!isComplete && kernels.Flows is not null)
            candidates = candidates.Concat(Enumerable.Range(0, Starts).Select(Start).Select(Newton));

        List<double[]> found = [];
        foreach (
            double[] states in candidates
                .OfType<double[]>()
                .Where(states => _active.All(i => states[i] is > 0 and < 1e150))
        )
        {
            if (!found.Exists(other => _active.All(i => Math.Abs(other[i] / states[i] - 1) < 1e-7)))
                found.Add(states);
        }

        return new(
            [
                .. found
                    .OrderBy(states => kernels.Infected.Intersect(_active).Sum(i => states[i]))
                    .Select(Classify<TState>),
            ],
            isComplete
        );
    }

    private Equilibrium<TState> Classify<TState>(double[] states)
        where TState : unmanaged
    {
        if (Spectrum.At(kernels, model, parameters, states) is not [var leading, ..] all)
            return new(Records.From<TState>(states), double.NaN, null);
        bool isMarginal = Math.Abs(leading.Real) <= 1e-12 * all.Max(Complex.Abs);
        return new(
            Records.From<TState>(states),
            new(leading.Real, Math.Abs(leading.Imaginary)),
            isMarginal ? null : leading.Real < 0
        );
    }

    /// <summary>A state that is zero but for rounding does not gain what it loses, and Newton's method then rejects it.</summary>
    private double[]? AtForce(double force)
    {
        double[] values = new double[_active.Count];
        kernels.StatesAtForce!(parameters, [force], values);
        double[] logarithms = Array.ConvertAll(values, Math.Log);
        return Imbalance(logarithms).Any(gap => Math.Abs(gap) > 1e-6) ? Newton(logarithms) : ByState(values);
    }

    private double[] ByState(double[] active)
    {
        double[] states = [.. Enumerable.Repeat(double.NaN, model.StateCount)];
        for (int i = 0; i < active.Length; i++)
            states[_active[i]] = active[i];
        return states;
    }

    /// <summary>The logarithms of states from nearly nobody to nearly everybody infected, and then scattered over some decades about those.</summary>
    private double[] Start(int number)
    {
        double[] shares = [0.03, 1e-4, 0.3, 3e-3, 1e-7],
            resting = new double[model.StateCount];
        kernels.DiseaseFree!(parameters, resting);
        if (resting.Any(double.IsNaN))
            model.Initial(parameters, resting);
        double size = resting.Where(value => value is > 0 and < 1e150).DefaultIfEmpty(1).Max(),
            spread = number < shares.Length ? 0 : 5;
        return
        [
            .. _active.Select(i =>
                Math.Log(resting[i] > 0 ? resting[i] : size * shares[number % shares.Length])
                + spread * (Math.Sin((number + 1.0) * (i + 2) * (i + number + 3)) - 0.5)
            ),
        ];
    }

    /// <summary>Solves ln(inflow/outflow) = 0 in the logarithms of the states, which is nearly linear and has no disease-free solution.</summary>
    private double[]? Newton(double[] logarithms)
    {
        const double Nudge = 1e-6,
            LongestStep = 3;
        int n = logarithms.Length;
        double[] jacobian = new double[n * n];
        double previous = double.PositiveInfinity;
        for (int step = 0; step < MostSteps; step++)
        {
            double[] change = Imbalance(logarithms);
            for (int j = 0; j < n; j++)
            {
                double[] nudged = Imbalance([.. logarithms.Select((value, k) => k == j ? value + Nudge : value)]);
                for (int i = 0; i < n; i++)
                    jacobian[i * n + j] = (change[i] - nudged[i]) / Nudge;
            }

            if (GaussianElimination.Solve(jacobian, change) == 0 || !Array.TrueForAll(change, double.IsFinite))
                return null;
            double size = change.Max(Math.Abs);
            for (int i = 0; i < n; i++)
                logarithms[i] += change[i] * Math.Min(1, LongestStep / size);
            if (size < 1e-13 || (size < 1e-8 && size > previous / 2))
                return ByState(Array.ConvertAll(logarithms, Math.Exp));
            previous = size;
        }

        return null;
    }

    private double[] Imbalance(double[] logarithms)
    {
        int n = logarithms.Length;
        double[] flows = new double[2 * n];
        kernels.Flows!(parameters, ByState(Array.ConvertAll(logarithms, Math.Exp)), flows);
        return [.. Enumerable.Range(0, n).Select(i => Math.Log(flows[i] / flows[n + i]))];
    }
}
