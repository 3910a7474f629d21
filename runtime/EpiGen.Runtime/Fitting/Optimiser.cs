using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace EpiGen.Fitting;

/// <summary>
/// Fisher scoring in a trust region, within bounds; for least squares this is Levenberg-Marquardt (Moré 1978). MathNet's own minimises
/// only sums of squares, cannot step back from a point where the model fails, and never lands on a bound.
/// </summary>
internal static class Optimiser
{
    private const double LargestRadius = 3;

    // A direction along which a unit step changes the log-likelihood by less than this is flat.
    private const double Flat = 1e-6;

    /// <summary>Descends until a full step would gain less than <paramref name="tolerance"/> in twice the log-likelihood.</summary>
    public static (Point Point, bool Converged) Minimise(
        Func<Vector<double>, Point?> evaluate,
        Point point,
        Coordinate[] coordinates,
        double tolerance,
        int maxEvaluations
    )
    {
        (Point Point, bool Converged) end = Descend(evaluate, point, coordinates, [], tolerance, maxEvaluations);

        // The cost has a corner where the time of a switch passes that of a row, and its least is often there. No gradient vanishes in
        // a corner, so such a time is pinned while the other unknowns settle.
        for (
            int round = 0;
            round < 3 && !end.Converged && Corners(evaluate, end.Point, coordinates) is [_, ..] pinned;
            round++
        )
        {
            end = Descend(evaluate, end.Point, coordinates, pinned, tolerance, maxEvaluations);
            if (pinned.Except(Corners(evaluate, end.Point, coordinates)).Any())
                end = Descend(evaluate, end.Point, coordinates, [], tolerance, maxEvaluations);
        }

        return end;
    }

    /// <summary>The coordinates along which the cost rises both ways, with a jump in their own slope and in no other.</summary>
    private static int[] Corners(Func<Vector<double>, Point?> evaluate, Point point, Coordinate[] coordinates)
    {
        Vector<double> errors = point
            .Information.Diagonal()
            .Map(information => 1 / Math.Sqrt(Math.Max(information, 1)), Zeros.Include);
        return
        [
            .. Enumerable
                .Range(0, coordinates.Length)
                .Where(axis =>
                {
                    Vector<double>? SlopeAt(int side)
                    {
                        Vector<double> u = point.U.Clone();
                        u[axis] = Math.Clamp(
                            u[axis] + (side * 1e-3 * errors[axis]),
                            coordinates[axis].Minimum,
                            coordinates[axis].Maximum
                        );
                        return evaluate(u)?.Gradient;
                    }

                    if (
                        SlopeAt(-1) is not { } before
                        || before[axis] >= 0
                        || SlopeAt(1) is not { } after
                        || after[axis] <= 0
                    )
                        return false;

                    Vector<double> jump = (after - before).PointwiseMultiply(errors);
                    return jump[axis] > 0.05 && jump[axis] > 0.99 * jump.L2Norm();
                }),
        ];
    }

    private static (Point Point, bool Converged) Descend(
        Func<Vector<double>, Point?> evaluate,
        Point point,
        Coordinate[] coordinates,
        int[] pinned,
        double tolerance,
        int maxEvaluations
    )
    {
        double radius = 1;
        for (int evaluations = 0; ; evaluations++)
        {
            int[] free =
            [
                .. Enumerable
                    .Range(0, coordinates.Length)
                    .Except(pinned)
                    .Where(i => !IsHeld(point, coordinates[i], i, -point.Gradient[i])),
            ];
            Vector<double> newton = Step(point, free, double.PositiveInfinity);
            double gain = -newton.DotProduct(point.Gradient);
            if (gain < tolerance)
                return (point, true);

            Vector<double> u = Stepped(point, free, radius, coordinates),
                step = u - point.U;
            double promised = -step.DotProduct(point.Gradient + (point.Information * step / 2));

            // Below the solver's own error no step can be seen to help. That is convergence if little was left to gain or to move.
            if (evaluations == maxEvaluations || radius < 1e-9 || Math.Abs(promised) < tolerance / 100)
                return (point, gain < 1e-2 || newton.L2Norm() < 1e-6);

            Point? trial = promised > 0 ? evaluate(u) : null;
            double delivered = trial is null ? -1 : (point.Cost - trial.Cost) / promised;
            if (delivered > 0)
                point = trial!;
            radius =
                delivered < 0.25 ? Math.Min(radius, step.L2Norm()) / 3
                : delivered > 0.7 ? Math.Min(Math.Max(radius, 2 * step.L2Norm()), LargestRadius)
                : radius;
        }
    }

    private static bool IsHeld(Point point, Coordinate coordinate, int i, double move) =>
        (point.U[i] <= coordinate.Minimum && move < 0) || (point.U[i] >= coordinate.Maximum && move > 0);

    /// <summary>
    /// The end of a step that leaves on their bounds the unknowns that it would push out, and stops at the first bound that it meets.
    /// </summary>
    private static Vector<double> Stepped(Point point, int[] free, double radius, Coordinate[] coordinates)
    {
        Vector<double> step = Step(point, free, radius);
        if (
            free.Where(i => !IsHeld(point, coordinates[i], i, step[i])).ToArray() is var moving
            && moving.Length < free.Length
        )
            return Stepped(point, moving, radius, coordinates);

        double Bound(int i) => step[i] < 0 ? coordinates[i].Minimum : coordinates[i].Maximum;
        double Room(int i) => step[i] == 0 ? double.PositiveInfinity : (Bound(i) - point.U[i]) / step[i];
        double share = Math.Clamp(free.Select(Room).DefaultIfEmpty(1).Min(), 1e-3, 1);
        return point.U.MapIndexed((i, u) => Room(i) <= share ? Bound(i) : u + (share * step[i]), Zeros.Include);
    }

    /// <summary>The least of the quadratic model within a radius: the damping grows until the step fits.</summary>
    private static Vector<double> Step(Point point, int[] free, double radius)
    {
        Vector<double> step = Vector<double>.Build.Dense(point.U.Count);
        if (free.Length == 0)
            return step;

        Evd<double> axes = Matrix<double>
            .Build.Dense(free.Length, free.Length, (i, j) => point.Information[free[i], free[j]])
            .Evd(Symmetricity.Symmetric);
        double[] slopes =
        [
            .. axes.EigenVectors.TransposeThisAndMultiply(
                Vector<double>.Build.Dense(free.Length, i => point.Gradient[free[i]])
            ),
        ];
        double[] curvatures = [.. axes.EigenValues.Select(value => Math.Max(value.Real, 0))];
        Vector<double> along = Vector<double>.Build.Dense(free.Length);
        for (double damping = Flat + (1e-14 * curvatures.Max()); ; damping *= 1.5)
        {
            along.MapIndexedInplace((i, _) => -slopes[i] / (curvatures[i] + damping), Zeros.Include);
            if (!(along.L2Norm() > radius))
                break;
        }

        foreach ((int i, double move) in (axes.EigenVectors * along).Index())
            step[free[i]] = move;
        return step;
    }
}
