using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace EpiGen.Fitting;

/// <summary>
/// The cost near a point, as its gradient and Fisher's information describe it, and the steps that lower it.
/// </summary>
internal sealed class QuadraticModel(Point point, Coordinate[] coordinates)
{
    /// <summary>A direction along which a unit step changes the log-likelihood by less than this is flat.</summary>
    private const double Flat = 1e-6;

    /// <summary>The rounding error of a curvature, as a share of the largest.</summary>
    private const double Rounding = 1e-14;

    private const double DampingGrowth = 1.5;

    /// <summary>
    /// A bound cuts a step down to no less than this share of it, so that the other unknowns still move.
    /// </summary>
    private const double LeastShare = 1e-3;

    /// <summary>How much the model says that a step lowers the cost.</summary>
    public double Decrease(Vector<double> step) => -step.DotProduct(point.Gradient + (point.Information * step / 2));

    /// <summary>Those of some unknowns that a move would not push out through a bound that they are on.</summary>
    public int[] FreeAlong(Vector<double> move, int[] unknowns) => Array.FindAll(unknowns, i => !IsHeld(i, move[i]));

    /// <summary>The least of the model within a radius: the damping grows until the step fits.</summary>
    public Vector<double> Step(int[] free, double radius)
    {
        Vector<double> step = Vector<double>.Build.Dense(point.U.Count);
        int count = free.Length;
        if (count == 0)
            return step;

        // Along the eigenvectors of the information, the model falls apart into parabolas of one variable.
        var information = Matrix<double>.Build.Dense(count, count, (i, j) => point.Information[free[i], free[j]]);
        var gradient = Vector<double>.Build.Dense(count, i => point.Gradient[free[i]]);
        Evd<double> axes = information.Evd(Symmetricity.Symmetric);
        Vector<double> slopes = axes.EigenVectors.TransposeThisAndMultiply(gradient);
        double[] curvatures = [.. axes.EigenValues.Select(value => Math.Max(value.Real, 0))];

        Vector<double> alongAxes = Vector<double>.Build.Dense(count);
        double damping = Flat + (Rounding * curvatures.Max());
        do
        {
            for (int i = 0; i < count; i++)
                alongAxes[i] = -slopes[i] / (curvatures[i] + damping);
            damping *= DampingGrowth;
        } while (alongAxes.L2Norm() > radius);

        Vector<double> moves = axes.EigenVectors * alongAxes;
        for (int i = 0; i < count; i++)
            step[free[i]] = moves[i];
        return step;
    }

    /// <summary>
    /// The end of a step that leaves on their bounds the unknowns that it would push out, and stops at the first bound
    /// that it meets.
    /// </summary>
    public Vector<double> EndOfBoundedStep(int[] free, double radius)
    {
        Vector<double> step = Step(free, radius);
        int[] moving = FreeAlong(step, free);
        if (moving.Length < free.Length)
            return EndOfBoundedStep(moving, radius);

        double BoundAhead(int i) => step[i] < 0 ? coordinates[i].Minimum : coordinates[i].Maximum;
        double ShareToBound(int i) => step[i] == 0 ? double.PositiveInfinity : (BoundAhead(i) - point.U[i]) / step[i];

        double share = Math.Clamp(free.Select(ShareToBound).DefaultIfEmpty(1).Min(), LeastShare, 1);
        Vector<double> end = Vector<double>.Build.Dense(step.Count);
        for (int i = 0; i < end.Count; i++)
            end[i] = ShareToBound(i) <= share ? BoundAhead(i) : point.U[i] + (share * step[i]);
        return end;
    }

    private bool IsHeld(int i, double move) =>
        (point.U[i] <= coordinates[i].Minimum && move < 0) || (point.U[i] >= coordinates[i].Maximum && move > 0);
}
