using MathNet.Numerics.LinearAlgebra;

namespace EpiGen.Fitting;

/// <summary>A function of the coordinates, with its gradient.</summary>
internal delegate (double Value, Vector<double> Gradient) Quantity(Vector<double> u);

/// <summary>
/// Finds one end of the profile-likelihood interval of any quantity, be it a parameter or R0. A stiff spring pulls the quantity towards a
/// target and the fit is redone. Wherever it comes to rest is the best fit for the value reached, so it lies on the profile exactly.
/// </summary>
internal sealed class Profile(FitProblem problem, Point best, Quantity quantity, double variance)
{
    // Quantities are on logarithmic scales, so this is more than 20,000-fold.
    private const double Farthest = 10;
    private const double Stiffness = 1000;
    private const int MostRefits = 40;

    private readonly double _estimate = quantity(best.U).Value;
    private readonly double _spread = Math.Sqrt(Math.Clamp(variance, 1e-20, 0.25));

    /// <summary>A point met on the way that fits better than the supposed best.</summary>
    public Point? Better { get; private set; }

    /// <summary>The end below (−1) or above (+1) the estimate: infinite if the data set no limit, NaN if it could not be found.</summary>
    public double End(int side)
    {
        // The root of twice the rise in cost is nearly linear in the distance from the estimate, so secants find the end in few refits.
        double goal = Math.Sqrt(2 * problem.Errors.IntervalRise(best.U.Count)),
            pull = goal * _spread;
        Rest inside = new(0, 0, 0, best, true),
            last = inside;
        Rest? outside = null;
        for (int refit = 0; refit < MostRefits; refit++)
        {
            Rest now = Refit(
                outside is not null && pull - inside.Pull > outside.Pull - pull ? outside.Point : inside.Point,
                side,
                pull
            );
            if (Better is not null)
                return double.NaN;
            if (Math.Abs(now.Root - goal) < 2e-3 && now.Converged)
                return _estimate + (side * now.Distance * goal / now.Root);

            if (now.Root > goal)
                outside = now;
            else if (outside is null && now.Distance > Farthest)
                return side * double.PositiveInfinity;
            else if (outside is null && refit > 0 && now.Distance - inside.Distance < 1e-6 * _spread)
                return now.Converged ? quantity(now.Point.U).Value : double.NaN;
            else
                inside = now;

            // A bracket this narrow holds a jump in the profile, such as an event crossing a row's time.
            if (outside is not null && outside.Pull - inside.Pull < 1e-4 * outside.Pull)
                return outside.Converged || outside.Distance - inside.Distance < 1e-2 * _spread
                    ? _estimate + (side * outside.Distance)
                    : double.NaN;

            double secant = now.Pull + ((goal - now.Root) * (now.Pull - last.Pull) / (now.Root - last.Root));
            pull = outside is null
                ? secant > pull
                    ? Math.Min(secant, 2.5 * pull)
                    : 2.5 * pull
                : secant > inside.Pull && secant < outside.Pull && refit % 4 != 3
                    ? secant
                    : (inside.Pull + outside.Pull) / 2;
            last = now;
        }

        return double.NaN;
    }

    private Rest Refit(Point from, int side, double pull)
    {
        double target = _estimate + (side * pull),
            stiffness = Stiffness / Math.Pow(Math.Max(_spread, pull / 3), 2);
        var unsprung = new Dictionary<Point, Point>(ReferenceEqualityComparer.Instance);
        Point? WithSpring(Point? point)
        {
            if (
                point is null
                || quantity(point.U) is var (value, gradient) && !double.IsFinite(value + gradient.L1Norm())
            )
                return null;

            Point sprung = point with
            {
                Cost = point.Cost + (stiffness * (value - target) * (value - target) / 2),
                Gradient = point.Gradient + (stiffness * (value - target) * gradient),
                Information = point.Information + (stiffness * gradient.OuterProduct(gradient)),
            };
            unsprung[sprung] = point;
            return sprung;
        }

        (Point end, bool converged) = Optimiser.Minimise(
            u => WithSpring(problem.TryEvaluate(u)),
            WithSpring(from)!,
            problem.Coordinates,
            1e-3,
            100
        );
        Point rest = unsprung[end];
        if (rest.Cost < best.Cost - 0.02)
            Better = rest;
        return new Rest(
            pull,
            side * (quantity(rest.U).Value - _estimate),
            Math.Sqrt(2 * Math.Max(0, rest.Cost - best.Cost)),
            rest,
            converged
        );
    }

    /// <summary>Where a refit came to rest. Pull and distance are the target's and the quantity's, from the estimate.</summary>
    private sealed record Rest(double Pull, double Distance, double Root, Point Point, bool Converged);
}
