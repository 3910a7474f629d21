using System.Numerics;
using System.Runtime.CompilerServices;

namespace EpiGen.Solvers.Stepping;

/// <summary>
/// The memory of one run: the rows named by <see cref="Slot"/>, then the parameters, then the constants.
/// </summary>
internal sealed unsafe class Workspace
{
    /// <summary>A row is padded to whole blocks of this many vectors, which the stage sums take at once.</summary>
    public const int VectorsPerBlock = 4;

    private readonly AlignedBuffer<double> _buffer;
    private readonly int _parameterCount;
    private readonly int _constantCount;

    public Workspace(OdeModel model)
    {
        Model = model;
        Size = model.StateCount;
        Stride = StrideFor(Size);
        _parameterCount = model.ParameterCount;
        _constantCount = model.Info.ConstantCount;
        _buffer = new AlignedBuffer<double>(Slot.Count * Stride + _parameterCount + _constantCount);
        Rows = _buffer.Start;
        Constants = this[Slot.Count] + _parameterCount;
    }

    public OdeModel Model { get; }

    public int Size { get; }

    public int Stride { get; }

    public double* Rows { get; }

    public double* Constants { get; }

    public Span<double> Y => new(Rows, Size);

    public Span<double> P => new(Rows + Slot.Count * Stride, _parameterCount);

    public Span<double> C => new(Constants, _constantCount);

    public RowView View => new(Rows, Size, Stride, 1);

    public double RelativeTolerance { get; set; }

    public long Evaluations { get; set; }

    /// <summary>What replaces the right-hand side while the state slides along a threshold.</summary>
    public ISlidingRhs? Sliding { get; set; }

    public double* this[int slot] => Rows + (nint)slot * Stride;

    /// <summary>The size, rounded up to at least one whole block.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int StrideFor(int size) =>
        (size + (size == 0 ? 1 : 0) + VectorsPerBlock * Vector<double>.Count - 1)
        & -(VectorsPerBlock * Vector<double>.Count);

    public Span<double> Row(int slot) => new(this[slot], Size);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Rhs(double t, double* y, double* dydt)
    {
        Evaluations++;
        if (Sliding is null)
            Model.Rhs(t, new(y, Size), P, C, new(dydt, Size));
        else
            Sliding.Rhs(t, new(y, Size), new(dydt, Size));
    }

    /// <summary>Makes the end of the step the start of the next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Advance()
    {
        double* y = Rows;
        double* next = this[Slot.Next];
        double* slope = this[Slot.K];
        double* nextSlope = this[Slot.NextSlope];
        for (nint i = 0, size = Size; i < size; i++)
        {
            y[i] = next[i];
            slope[i] = nextSlope[i];
        }
    }
}
