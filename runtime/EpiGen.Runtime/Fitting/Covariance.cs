using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace EpiGen.Fitting;

/// <summary>The inverse of Fisher's information, and the directions along which the data say nothing.</summary>
internal sealed class Covariance
{
    // The information holds squared derivatives, so this is a derivative at one part in a million of the largest: near the solver's error.
    private const double Singular = 1e-12;

    private readonly Vector<double> _scales;
    private readonly Matrix<double> _inverse,
        _blind;

    public Covariance(Matrix<double> information)
    {
        int count = information.RowCount;
        Vector<double> diagonal = information.Diagonal();
        HasNoEffect = [.. diagonal.Select(entry => entry <= 1e-20 * diagonal.Maximum() || entry < 1e-20)];
        _scales = diagonal.MapIndexed((i, entry) => HasNoEffect[i] ? 1 : Math.Sqrt(entry), Zeros.Include);
        Evd<double> axes = information
            .MapIndexed((i, j, entry) => HasNoEffect[i] || HasNoEffect[j] ? 0 : entry / (_scales[i] * _scales[j]))
            .Evd(Symmetricity.Symmetric);

        Matrix<double> Rebuilt(Func<double, double> weight) =>
            axes.EigenVectors
            * Matrix<double>.Build.Diagonal(count, count, i => weight(axes.EigenValues[i].Real))
            * axes.EigenVectors.Transpose();
        _inverse = Rebuilt(value => value > Singular ? 1 / value : 0);
        _blind = Rebuilt(value => value > Singular ? 0 : 1);
    }

    /// <summary>For each coordinate, whether the observed series are blind to it.</summary>
    public bool[] HasNoEffect { get; }

    /// <summary>The variance of a quantity with this gradient. Infinite if it changes along a direction that the data do not see.</summary>
    public double VarianceOf(Vector<double> gradient)
    {
        Vector<double> scaled = gradient.PointwiseDivide(_scales);
        bool unseen =
            scaled.DotProduct(_blind * scaled) > 1e-8 * scaled.DotProduct(scaled)
            || gradient.Where((slope, i) => HasNoEffect[i] && slope != 0).Any();
        return unseen ? double.PositiveInfinity : scaled.DotProduct(_inverse * scaled);
    }

    /// <summary>The correlation of two estimates: ±1 where a change in one can make up wholly for a change in the other.</summary>
    public double Correlation(int i, int j) =>
        Math.Abs(_blind[i, j]) > 1e-4 ? Math.Sign(_blind[i, j])
        : Math.Max(_blind[i, i], _blind[j, j]) > 1e-8 ? 0
        : _inverse[i, j] / Math.Sqrt(_inverse[i, i] * _inverse[j, j]);
}
