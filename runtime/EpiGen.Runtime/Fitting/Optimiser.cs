using MathNet.Numerics.LinearAlgebra;

namespace EpiGen.Fitting;

/// <summary>Where a descent ended, and whether that is a least cost.</summary>
internal sealed record Descent(Point Point, bool Converged);

/// <summary>
/// Fisher scoring in a trust region, within bounds; for least squares this is Levenberg-Marquardt (Moré 1978).
/// MathNet's own minimises only sums of squares, cannot step back from a point where the model fails, and never lands
/// on a bound.
/// </summary>
/// <param name="evaluate">The cost at some coordinates, or null where the model fails.</param>
/// <param name="coordinates">The unknowns, with their bounds.</param>
/// <param name="tolerance">
/// A descent ends when a full step would gain less than this in twice the log-likelihood.
/// </param>
/// <param name="maxEvaluations">The most steps in one descent.</param>
internal sealed class Optimiser(
    Func<Vector<double>, Point?> evaluate,
    Coordinate[] coordinates,
    double tolerance,
    int maxEvaluations
)
{
    private const double LargestRadius = 3;
    private const double SmallestRadius = 1e-9;

    // The trust region shrinks after a step that delivers a poor share of its promise, and grows after a good share.
    private const double PoorShare = 0.25;
    private const double GoodShare = 0.7;

    // A descent that can go no further has converged if the full step would gain or move this little.
    private const double LittleGain = 1e-2;
    private const double LittleMove = 1e-6;

    private const int MostPinnings = 3;

    /// <summary>How far from a corner the slopes are taken, in standard errors.</summary>
    private const double CornerProbe = 1e-3;

    /// <summary>The least jump of the slope in a corner, in cost per standard error.</summary>
    private const double CornerJump = 0.05;

    /// <summary>The share of the gradient's jump that must lie along the corner's own coordinate.</summary>
    private const double CornerAlignment = 0.99;

    public Descent Minimise(Point start)
    {
        Descent end = Descend(start, pinned: []);

        // The cost has a corner where the time of a switch passes that of a row, and its least is often there. No
        // gradient vanishes in a corner, so such a time is pinned while the other unknowns settle.
        for (int round = 0; round < MostPinnings && !end.Converged; round++)
        {
            int[] pinned = Corners(end.Point);
            if (pinned.Length == 0)
                break;

            end = Descend(end.Point, pinned);
            bool hasLeftACorner = pinned.Except(Corners(end.Point)).Any();
            if (hasLeftACorner)
                end = Descend(end.Point, pinned: []);
        }

        return end;
    }

    private static double NextRadius(double radius, double stepLength, double deliveredShare)
    {
        if (deliveredShare < PoorShare)
            return Math.Min(radius, stepLength) / 3;
        if (deliveredShare > GoodShare)
            return Math.Min(Math.Max(radius, 2 * stepLength), LargestRadius);
        return radius;
    }

    private Descent Descend(Point point, int[] pinned)
    {
        int[] unpinned = [.. Enumerable.Range(0, coordinates.Length).Except(pinned)];
        double radius = 1;
        for (int evaluations = 0; ; evaluations++)
        {
            var quadratic = new QuadraticModel(point, coordinates);
            int[] free = quadratic.FreeAlong(-point.Gradient, unpinned);
            Vector<double> newton = quadratic.Step(free, radius: double.PositiveInfinity);
            double gain = -newton.DotProduct(point.Gradient);
            if (gain < tolerance)
                return new Descent(point, Converged: true);

            Vector<double> u = quadratic.EndOfBoundedStep(free, radius);
            Vector<double> step = u - point.U;
            double promised = quadratic.Decrease(step);

            // Below the solver's own error no step can be seen to help. That is convergence if little was left to gain
            // or to move.
            if (evaluations == maxEvaluations || radius < SmallestRadius || Math.Abs(promised) < tolerance / 100)
                return new Descent(point, Converged: gain < LittleGain || newton.L2Norm() < LittleMove);

            Point? trial = promised > 0 ? evaluate(u) : null;
            double deliveredShare = trial is null ? -1 : (point.Cost - trial.Cost) / promised;
            if (deliveredShare > 0)
                point = trial!;
            radius = NextRadius(radius, step.L2Norm(), deliveredShare);
        }
    }

    /// <summary>
    /// The coordinates along which the cost rises both ways, with a jump in their own slope and in no other.
    /// </summary>
    private int[] Corners(Point point)
    {
        Vector<double> diagonal = point.Information.Diagonal();
        Vector<double> errors = diagonal.Map(information => 1 / Math.Sqrt(Math.Max(information, 1)), Zeros.Include);
        return [.. Enumerable.Range(0, coordinates.Length).Where(axis => IsCorner(point, axis, errors))];
    }

    private bool IsCorner(Point point, int axis, Vector<double> errors)
    {
        double probe = CornerProbe * errors[axis];
        Vector<double>? before = GradientBeside(point, axis, -probe);
        if (before is null || before[axis] >= 0)
            return false;

        Vector<double>? after = GradientBeside(point, axis, probe);
        if (after is null || after[axis] <= 0)
            return false;

        Vector<double> jump = (after - before).PointwiseMultiply(errors);
        return jump[axis] > CornerJump && jump[axis] > CornerAlignment * jump.L2Norm();
    }

    private Vector<double>? GradientBeside(Point point, int axis, double offset)
    {
        Vector<double> u = point.U.Clone();
        u[axis] = Math.Clamp(u[axis] + offset, coordinates[axis].Minimum, coordinates[axis].Maximum);
        return evaluate(u)?.Gradient;
    }
}
