using System.Runtime.CompilerServices;

namespace EpiGen.Report.Documents;

internal readonly record struct Point(double X, double Y)
{
    public double Length => Math.Sqrt(X * X + Y * Y);

    public static Point operator +(Point a, Point b) => new(a.X + b.X, a.Y + b.Y);

    public static Point operator -(Point a, Point b) => new(a.X - b.X, a.Y - b.Y);

    public static Point operator *(double factor, Point a) => new(factor * a.X, factor * a.Y);

    /// <summary>Whether the segments from a to b and from c to d cross at a point inside both.</summary>
    public static bool Cross(Point a, Point b, Point c, Point d) =>
        Turn(a, b, c) * Turn(a, b, d) < 0 && Turn(c, d, a) * Turn(c, d, b) < 0;

    /// <summary>The unit vector at a right angle, to the left.</summary>
    public Point Normal() => 1 / Length * new Point(-Y, X);

    /// <summary>The distance to the segment from a to b.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double DistanceTo(Point a, Point b)
    {
        double dx = b.X - a.X;
        double dy = b.Y - a.Y;
        double square = dx * dx + dy * dy;
        double along = square == 0 ? 0 : Math.Clamp(((X - a.X) * dx + (Y - a.Y) * dy) / square, 0, 1);
        return new Point(a.X + along * dx - X, a.Y + along * dy - Y).Length;
    }

    /// <summary>Positive if c lies to the left of the line from a to b.</summary>
    private static double Turn(Point a, Point b, Point c) => (b.X - a.X) * (c.Y - a.Y) - (b.Y - a.Y) * (c.X - a.X);
}

internal readonly record struct Box(Point Center, double Width, double Height)
{
    /// <summary>
    /// A box that lies in a direction from a point, and just clears the line through it at a right angle.
    /// </summary>
    public static Box Beside(Point point, Point direction, double width, double height)
    {
        double distance = (Math.Abs(direction.X) * width + Math.Abs(direction.Y) * height) / 2;
        return new(point + distance * direction, width, height);
    }

    public bool Contains(Point point, double margin = 0) =>
        Math.Abs(point.X - Center.X) < Width / 2 + margin && Math.Abs(point.Y - Center.Y) < Height / 2 + margin;

    public bool Overlaps(Box other, double margin = 0) =>
        new Box(Center, Width + other.Width, Height + other.Height).Contains(other.Center, margin);
}

/// <summary>A cubic Bézier curve, which is straight if its two control points lie between its ends.</summary>
internal sealed record Bezier(Point Start, Point First, Point Second, Point End, bool IsStraight);
