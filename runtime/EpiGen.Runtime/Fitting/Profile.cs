using MathNet.Numerics.LinearAlgebra;

namespace EpiGen.Fitting;

/// <summary>A function of the coordinates, with its gradient.</summary>
internal delegate (double Value, Vector<double> Gradient) Quantity(Vector<double> u);

/// <summary>
/// Finds one end of the profile-likelihood interval of any quantity, be it a parameter or R0. A stiff spring pulls the
/// quantity towards a target and the fit is redone. Wherever it comes to rest is the best fit for the value reached, so
/// it lies on the profile exactly.
/// </summary>
internal sealed class Profile(FitProblem problem, Point best, Quantity quantity, double variance)
{
    // Quantities are on logarithmic scales, so this is more than 20,000-fold.
    private const double Farthest = 10;
    private const double Stiffness = 1000;
    private const int MostRefits = 40;

    // What each refit's optimiser gets.
    private const double RefitTolerance = 1e-3;
    private const int RefitEvaluations = 100;

    /// <summary>How near to the goal the root of a refit must be.</summary>
    private const double RootTolerance = 2e-3;

    /// <summary>A refit is better than the supposed best if it costs this much less.</summary>
    private const double ClearGain = 0.02;

    /// <summary>How much further each pull may reach than the last, until one has passed the end.</summary>
    private const double MostPullGrowth = 2.5;

    /// <summary>A quantity that a further pull moves by less than this share of its spread is on a bound.</summary>
    private const double Stuck = 1e-6;

    /// <summary>
    /// A bracket whose pulls differ by less than this share holds a jump in the profile, such as an event crossing a
    /// row's time.
    /// </summary>
    private const double NarrowBracket = 1e-4;

    /// <summary>The sides of a jump are at one place if they differ by less than this share of the spread.</summary>
    private const double SamePlace = 1e-2;

    private readonly double _estimate = quantity(best.U).Value;
    private readonly double _spread = Math.Sqrt(Math.Clamp(variance, 1e-20, 0.25));

    /// <summary>A point met on the way that fits better than the supposed best.</summary>
    public Point? Better { get; private set; }

    /// <summary>
    /// The end below (−1) or above (+1) the estimate: infinite if the data set no limit, NaN if it could not be found.
    /// </summary>
    public double End(int side)
    {
        // The root of twice the rise in cost is nearly linear in the distance from the estimate, so secants find the
        // end in few refits.
        double goal = Math.Sqrt(2 * problem.Errors.IntervalRise(best.U.Count));
        double pull = goal * _spread;

        // The end lies between the latest refit inside the interval and the latest outside it, once there is one.
        var inside = new Rest(Pull: 0, Distance: 0, Root: 0, best, Converged: true);
        Rest? outside = null;
        Rest last = inside;
        for (int refit = 0; refit < MostRefits; refit++)
        {
            Rest now = Refit(Nearer(pull, inside, outside).Point, side, pull);
            if (Better is not null)
                return double.NaN;
            if (Math.Abs(now.Root - goal) < RootTolerance && now.Converged)
                return _estimate + (side * now.Distance * goal / now.Root);

            if (now.Root > goal)
                outside = now;
            else if (outside is null && now.Distance > Farthest)
                return side * double.PositiveInfinity;
            else if (outside is null && refit > 0 && now.Distance - inside.Distance < Stuck * _spread)
                return now.Converged ? quantity(now.Point.U).Value : double.NaN;
            else
                inside = now;

            if (outside is not null && outside.Pull - inside.Pull < NarrowBracket * outside.Pull)
                return EndAtJump(side, inside, outside);

            double secant = now.Pull + ((goal - now.Root) * (now.Pull - last.Pull) / (now.Root - last.Root));
            pull = outside is null ? PullFurther(pull, secant) : PullBetween(inside, outside, secant, refit);
            last = now;
        }

        return double.NaN;
    }

    private static Rest Nearer(double pull, Rest inside, Rest? outside) =>
        outside is not null && pull - inside.Pull > outside.Pull - pull ? outside : inside;

    private static double PullFurther(double pull, double secant)
    {
        double farthest = MostPullGrowth * pull;
        return secant > pull ? Math.Min(secant, farthest) : farthest;
    }

    /// <summary>Every fourth refit bisects, so that the bracket narrows even where secants stall.</summary>
    private static double PullBetween(Rest inside, Rest outside, double secant, int refit)
    {
        bool isInBracket = secant > inside.Pull && secant < outside.Pull;
        return isInBracket && refit % 4 != 3 ? secant : (inside.Pull + outside.Pull) / 2;
    }

    private double EndAtJump(int side, Rest inside, Rest outside)
    {
        bool isLocated = outside.Converged || outside.Distance - inside.Distance < SamePlace * _spread;
        return isLocated ? _estimate + (side * outside.Distance) : double.NaN;
    }

    private Rest Refit(Point from, int side, double pull)
    {
        double target = _estimate + (side * pull);
        double stiffness = Stiffness / Math.Pow(Math.Max(_spread, pull / 3), 2);
        var spring = new Spring(quantity, target, stiffness);
        Point? Evaluate(Vector<double> u) => spring.AddTo(problem.TryEvaluate(u));

        var optimiser = new Optimiser(Evaluate, problem.Coordinates, RefitTolerance, RefitEvaluations);
        Descent end = optimiser.Minimise(spring.AddTo(from)!);
        Point rest = spring.RemoveFrom(end.Point);
        if (rest.Cost < best.Cost - ClearGain)
            Better = rest;

        double distance = side * (quantity(rest.U).Value - _estimate);
        double root = Math.Sqrt(2 * Math.Max(0, rest.Cost - best.Cost));
        return new Rest(pull, distance, root, rest, end.Converged);
    }

    /// <summary>
    /// Where a refit came to rest. Pull and distance are the target's and the quantity's, from the estimate. The root
    /// is that of twice the rise in cost.
    /// </summary>
    private sealed record Rest(double Pull, double Distance, double Root, Point Point, bool Converged);

    /// <summary>A penalty of stiffness·(quantity − target)²/2 on the cost.</summary>
    private sealed class Spring(Quantity quantity, double target, double stiffness)
    {
        private readonly Dictionary<Point, Point> _unsprung = new(ReferenceEqualityComparer.Instance);

        /// <summary>Null where the model fails or the quantity is not finite.</summary>
        public Point? AddTo(Point? point)
        {
            if (point is null)
                return null;

            (double value, Vector<double> gradient) = quantity(point.U);
            if (!double.IsFinite(value + gradient.L1Norm()))
                return null;

            double stretch = value - target;
            Point sprung = point with
            {
                Cost = point.Cost + (stiffness * stretch * stretch / 2),
                Gradient = point.Gradient + (stiffness * stretch * gradient),
                Information = point.Information + (stiffness * gradient.OuterProduct(gradient)),
            };
            _unsprung[sprung] = point;
            return sprung;
        }

        public Point RemoveFrom(Point sprung) => _unsprung[sprung];
    }
}
