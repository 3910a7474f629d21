using System.Runtime.CompilerServices;

namespace EpiGen.Report.Figures.Flow;

/// <summary>The line of an arrow: a cubic Bézier curve, which is straight if its control points lie between its ends.</summary>
internal sealed record Arc(Point Start, Point First, Point Second, Point End, bool IsStraight)
{
    private const int Steps = 40;

    /// <summary>Points along it, close enough that no label fits between two.</summary>
    public Point[] Trace => field ??= [.. Enumerable.Range(0, Steps + 1).Select(k => At((double)k / Steps))];

    public string Path => IsStraight ? $"{Start} -- {End}" : $"{Start} .. controls {First} and {Second} .. {End}";

    /// <param name="bend">How far the control points lie to the left of the straight line.</param>
    public static Arc Between(Point start, Point end, double bend = 0)
    {
        Point way = end - start,
            aside = bend * way.Normal;
        double inset = bend == 0 ? 1.0 / 3 : Math.Min(0.3, 3.5 / way.Length);
        return new(start, start + inset * way + aside, end - inset * way + aside, end, bend == 0);
    }

    public Point At(double t) => Blossom(t, t, t);

    public Point NormalAt(double t) => (At(t + 0.01) - At(t - 0.01)).Normal;

    /// <summary>The part that lies outside the boxes at its two ends.</summary>
    public Arc Outside(Box from, Box to)
    {
        double Leaves(Box box, double inside, double outside)
        {
            for (int i = 0; i < 12; i++)
                (inside, outside) = box.Contains(At((inside + outside) / 2), 0.05)
                    ? ((inside + outside) / 2, outside)
                    : (inside, (inside + outside) / 2);
            return outside;
        }

        double s = Leaves(from, 0, 0.5),
            t = Leaves(to, 1, 0.5);
        return new(Blossom(s, s, s), Blossom(s, s, t), Blossom(s, t, t), Blossom(t, t, t), IsStraight);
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

    /// <summary>The length along which it runs on or close beside another, which is small where they only cross.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Crowding(Arc other)
    {
        int close = 0;
        foreach (Point point in Trace)
        {
            for (int k = 0; k < Steps; k += 5)
            {
                if (point.DistanceTo(other.Trace[k], other.Trace[k + 5]) < 0.5)
                {
                    close++;
                    break;
                }
            }
        }

        return close * (End - Start).Length / Steps;
    }

    // De Casteljau's steps with a parameter for each, which also give the control points of a part of the curve.
    private Point Blossom(double u, double v, double w)
    {
        static Point Mix(Point a, Point b, double t) => a + t * (b - a);
        Point p = Mix(Start, First, u),
            q = Mix(First, Second, u),
            r = Mix(Second, End, u);
        return Mix(Mix(p, q, v), Mix(q, r, v), w);
    }
}
