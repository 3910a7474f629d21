using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace EpiGen.Fitting;

/// <summary>The inverse of Fisher's information, and the directions along which the data say nothing.</summary>
internal sealed class Covariance
{
    // The information holds squared derivatives, so this is a derivative at one part in a million of the largest: near
    // the solver's error.
    private const double Singular = 1e-12;

    /// <summary>Information below this, alone or as a share of the largest, is none.</summary>
    private const double NoInformation = 1e-20;

    /// <summary>A vector lies partly along a blind direction if this share of its squared length does.</summary>
    private const double BlindShare = 1e-8;

    /// <summary>
    /// Two coordinates share a blind direction if the projection on those directions couples them by more than this.
    /// </summary>
    private const double BlindCoupling = 1e-4;

    /// <summary>What each coordinate is divided by to give the information a unit diagonal.</summary>
    private readonly Vector<double> _scales;

    /// <summary>The inverse of the scaled information, over the directions that the data see.</summary>
    private readonly Matrix<double> _inverse;

    /// <summary>The projection on the directions that they do not see.</summary>
    private readonly Matrix<double> _blind;

    public Covariance(Matrix<double> information)
    {
        Vector<double> diagonal = information.Diagonal();
        double largest = diagonal.Maximum();
        HasNoEffect = [.. diagonal.Select(entry => entry <= NoInformation * largest || entry < NoInformation)];
        _scales = diagonal.MapIndexed((i, entry) => HasNoEffect[i] ? 1 : Math.Sqrt(entry), Zeros.Include);

        Evd<double> axes = information.MapIndexed(Scaled).Evd(Symmetricity.Symmetric);
        _inverse = WithEigenvalues(axes, value => value > Singular ? 1 / value : 0);
        _blind = WithEigenvalues(axes, value => value > Singular ? 0 : 1);
    }

    /// <summary>For each coordinate, whether the observed series are blind to it.</summary>
    public bool[] HasNoEffect { get; }

    /// <summary>
    /// The variance of a quantity with this gradient. Infinite if it changes along a direction that the data do not
    /// see.
    /// </summary>
    public double VarianceOf(Vector<double> gradient)
    {
        for (int i = 0; i < gradient.Count; i++)
        {
            if (HasNoEffect[i] && gradient[i] != 0)
                return double.PositiveInfinity;
        }

        Vector<double> scaled = gradient.PointwiseDivide(_scales);
        if (scaled.DotProduct(_blind * scaled) > BlindShare * scaled.DotProduct(scaled))
            return double.PositiveInfinity;
        return scaled.DotProduct(_inverse * scaled);
    }

    /// <summary>
    /// The correlation of two estimates: ±1 where a change in one can make up wholly for a change in the other.
    /// </summary>
    public double Correlation(int i, int j)
    {
        if (Math.Abs(_blind[i, j]) > BlindCoupling)
            return Math.Sign(_blind[i, j]);
        if (Math.Max(_blind[i, i], _blind[j, j]) > BlindShare)
            return 0;
        return _inverse[i, j] / Math.Sqrt(_inverse[i, i] * _inverse[j, j]);
    }

    /// <summary>The matrix with the same eigenvectors and each eigenvalue replaced.</summary>
    private static Matrix<double> WithEigenvalues(Evd<double> axes, Func<double, double> replace)
    {
        int count = axes.EigenValues.Count;
        Matrix<double> values = Matrix<double>.Build.Diagonal(count, count, i => replace(axes.EigenValues[i].Real));
        return axes.EigenVectors * values * axes.EigenVectors.Transpose();
    }

    private double Scaled(int i, int j, double entry) =>
        HasNoEffect[i] || HasNoEffect[j] ? 0 : entry / (_scales[i] * _scales[j]);
}
