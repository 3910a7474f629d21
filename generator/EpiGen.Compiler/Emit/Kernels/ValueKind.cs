namespace EpiGen.Compiler.Emit.Kernels;

/// <summary>
/// What a kernel computes on. The operations and their order are the same for each, so a lane gets the bits of a single
/// run.
/// </summary>
/// <param name="Owner">The class with its factories and intrinsics, for a vector.</param>
internal sealed record ValueKind(string Type, int Bytes, string? Owner = null)
{
    public static ValueKind Scalar { get; } = new("double", 8);

    public static ValueKind Vector512 { get; } = new("Vector512<double>", 64, "Vector512");

    public static ValueKind Vector { get; } = new("Vector<double>", 64, "Vector");

    /// <summary>Only what reads the time is an interval; the rest stays a number.</summary>
    public static ValueKind Interval { get; } = new("Interval", 16);
}
