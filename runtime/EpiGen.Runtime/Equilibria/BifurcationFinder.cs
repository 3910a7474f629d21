using System.Numerics;
using EpiGen.Algebra;
using EpiGen.CompilerServices;

namespace EpiGen.Equilibria;

internal static class BifurcationFinder
{
    /// <summary>Null where R0 does not reach 1 within the parameter's range, or another eigenvalue is not negative there.</summary>
    public static Bifurcation<TState>? Find<TState>(EquilibriumKernels kernels, OdeModel model, double[] parameters)
        where TState : unmanaged
    {
        if (kernels.Manifold is null || Critical(model, parameters, kernels.Varied) is not { } critical)
            return null;
        int n = model.StateCount;
        double[] resting = new double[n],
            values = new double[3 + 2 * n];
        parameters[kernels.Varied] = critical;
        kernels.DiseaseFree!(parameters, resting);
        kernels.Manifold(parameters, values);
        if (
            !values.Take(3).All(double.IsFinite)
            || Spectrum.At(kernels, model, parameters, resting) is not { } eigenvalues
            || eigenvalues.Skip(1).Any(value => value.Real >= -1e-13 * eigenvalues.Max(Complex.Abs))
        )
        {
            return null;
        }

        return new(model.ParameterNames[kernels.Varied])
        {
            CriticalValue = critical,
            A = values[0],
            B = values[1],
            IsForward = Math.Abs(values[0]) > 1e-9 * values[2] && values[1] != 0 ? values[0] < 0 : null,
            RightVector = Records.From<TState>(values.AsSpan(3, n)),
            LeftVector = Records.From<TState>(values.AsSpan(3 + n)),
        };
    }

    /// <summary>The lowest value, within twelve decades of the present one, at which R0 rises through 1.</summary>
    private static double? Critical(OdeModel model, double[] parameters, int varied)
    {
        double present = parameters[varied] > 0 ? parameters[varied] : 1;
        (double least, double most) = model.RangeOf(varied);
        double R0At(double value) => model.R0([.. parameters.Select((other, i) => i == varied ? value : other)]);
        double[] values = [.. Enumerable.Range(-40, 81).Select(k => Math.Clamp(Math.ScaleB(present, k), least, most))];
        return values
            .Zip(values.Skip(1))
            .Where(pair => R0At(pair.First) <= 1 && R0At(pair.Second) > 1)
            .Select(pair => (double?)Bisection.Boundary(pair.First, pair.Second, value => R0At(value) > 1))
            .FirstOrDefault();
    }
}
