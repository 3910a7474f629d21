using System.Runtime.CompilerServices;
using EpiGen.Report.Documents;

namespace EpiGen.Report.Figures.Flow;

/// <summary>The line of an arrow, and what it comes near.</summary>
internal sealed record Arc(Bezier Curve)
{
    private const int Steps = 40;
    private const int StepsPerChord = 5;
    private const int Bisections = 12;
    private const double Clearance = 0.05;
    private const double CloseDistance = 0.5;

    // The control points of a curved arc lie this far from its ends: a share of its length, and at most so many ems.
    private const double InsetShare = 0.3;
    private const double LongestInset = 3.5;

    public Point Start => Curve.Start;

    public Point End => Curve.End;

    /// <summary>Points along it, close enough that no label fits between two.</summary>
    private Point[] Trace => field ??= [.. Enumerable.Range(0, Steps + 1).Select(k => At((double)k / Steps))];

    /// <param name="bend">How far the control points lie to the left of the straight line.</param>
    public static Arc Between(Point start, Point end, double bend = 0)
    {
        Point way = end - start;
        Point aside = bend * way.Normal();
        double inset = bend == 0 ? 1.0 / 3 : Math.Min(InsetShare, LongestInset / way.Length);
        return new(new Bezier(start, start + inset * way + aside, end - inset * way + aside, end, bend == 0));
    }

    public Point At(double t) => Blossom(t, t, t);

    public Point NormalAt(double t) => (At(t + 0.01) - At(t - 0.01)).Normal();

    /// <summary>The part that lies outside the boxes at its two ends.</summary>
    public Arc Outside(Box from, Box to)
    {
        double s = Leaves(from, inside: 0, outside: 0.5);
        double t = Leaves(to, inside: 1, outside: 0.5);
        return new(new Bezier(At(s), Blossom(s, s, t), Blossom(s, t, t), At(t), Curve.IsStraight));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Touches(Box box, double margin)
    {
        foreach (Point point in Trace)
        {
            if (box.Contains(point, margin))
                return true;
        }

        return false;
    }

    /// <summary>The length along which it runs on or close beside another, which is small where they cross.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Crowding(Arc other)
    {
        Point[] otherTrace = other.Trace;
        int close = 0;
        foreach (Point point in Trace)
        {
            for (int k = 0; k < Steps; k += StepsPerChord)
            {
                if (point.DistanceTo(otherTrace[k], otherTrace[k + StepsPerChord]) < CloseDistance)
                {
                    close++;
                    break;
                }
            }
        }

        return close * (End - Start).Length / Steps;
    }

    /// <summary>The parameter at which it leaves a box, by bisection.</summary>
    private double Leaves(Box box, double inside, double outside)
    {
        for (int i = 0; i < Bisections; i++)
        {
            double middle = (inside + outside) / 2;
            if (box.Contains(At(middle), Clearance))
                inside = middle;
            else
                outside = middle;
        }

        return outside;
    }

    // De Casteljau's steps with a parameter for each, which also give the control points of a part of the curve.
    private Point Blossom(double u, double v, double w)
    {
        Point p = Mix(Curve.Start, Curve.First, u);
        Point q = Mix(Curve.First, Curve.Second, u);
        Point r = Mix(Curve.Second, Curve.End, u);
        return Mix(Mix(p, q, v), Mix(q, r, v), w);
    }

    private static Point Mix(Point a, Point b, double t) => a + t * (b - a);
}
