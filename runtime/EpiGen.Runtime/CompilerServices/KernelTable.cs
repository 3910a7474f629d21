using System.Buffers.Text;
using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace EpiGen.CompilerServices;

/// <summary>
/// A kernel that is too large to compile quickly, such as the derivatives of a model with hundreds of groups.
/// </summary>
/// <remarks>
/// The bytes hold the number of operations, the operations, the number of results, and the position of each result's
/// operation. An operation is one byte and then a double, an argument and an index, or how far back each operand lies.
/// Counts are 7-bit encoded.
/// </remarks>
/// <param name="base64">Gives the bytes, which are decoded on first use.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class KernelTable(Func<ReadOnlySpan<byte>> base64)
{
    private readonly Lazy<Program> _decoded = new(() => Decode(base64()));

    private enum Kind
    {
        Literal,
        Input,
        Negate,
        Add,
        Subtract,
        Multiply,
        Divide,
        Less,
        LessOrEqual,
        Equal,
        MultiplyAdd,
        If,
        Min,
        Max,
        Pow,
        Sqrt,
        Exp,
        Log,
        Sin,
        Cos,
        Tan,
        Tanh,
        Abs,
    }

    /// <summary>Fills <paramref name="results"/> from up to seven arguments.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Evaluate(
        Span<double> results,
        ReadOnlySpan<double> a = default,
        ReadOnlySpan<double> b = default,
        ReadOnlySpan<double> c = default,
        ReadOnlySpan<double> d = default,
        ReadOnlySpan<double> e = default,
        ReadOnlySpan<double> f = default,
        ReadOnlySpan<double> g = default
    )
    {
        (Operation[] operations, double[] literals, int[] places) = _decoded.Value;
        using var room = new Scratch<double>(operations.Length);
        Span<double> v = room.Span;
        for (int i = 0; i < operations.Length; i++)
        {
            (Kind kind, int x, int y, int z) = operations[i];
            v[i] = kind switch
            {
                Kind.Literal => literals[x],
                Kind.Input => x switch
                {
                    0 => a[y],
                    1 => b[y],
                    2 => c[y],
                    3 => d[y],
                    4 => e[y],
                    5 => f[y],
                    _ => g[y],
                },
                Kind.Negate => -v[x],
                Kind.Add => v[x] + v[y],
                Kind.Subtract => v[x] - v[y],
                Kind.Multiply => v[x] * v[y],
                Kind.Divide => v[x] / v[y],
                Kind.Less => v[x] < v[y] ? 1 : 0,
                Kind.LessOrEqual => v[x] <= v[y] ? 1 : 0,
                Kind.Equal => v[x] == v[y] ? 1 : 0,
                Kind.MultiplyAdd => Functions.MultiplyAdd(v[x], v[y], v[z]),
                Kind.If => Functions.If(v[x], v[y], v[z]),
                Kind.Min => Functions.Min(v[x], v[y]),
                Kind.Max => Functions.Max(v[x], v[y]),
                Kind.Pow => Functions.Pow(v[x], v[y]),
                Kind.Sqrt => Functions.Sqrt(v[x]),
                Kind.Exp => Functions.Exp(v[x]),
                Kind.Log => Functions.Log(v[x]),
                Kind.Sin => Functions.Sin(v[x]),
                Kind.Cos => Functions.Cos(v[x]),
                Kind.Tan => Functions.Tan(v[x]),
                Kind.Tanh => Functions.Tanh(v[x]),
                Kind.Abs => Functions.Abs(v[x]),
            };
        }

        for (int i = 0; i < places.Length; i++)
            results[i] = v[places[i]];
    }

    private static Program Decode(ReadOnlySpan<byte> text)
    {
        byte[] bytes = new byte[Base64.GetMaxDecodedFromUtf8Length(text.Length)];
        Base64.DecodeFromUtf8(text, bytes, out _, out int length);
        using var reader = new BinaryReader(new MemoryStream(bytes, 0, length));

        var operations = new Operation[reader.Read7BitEncodedInt()];
        List<double> literals = [];
        for (int i = 0; i < operations.Length; i++)
            operations[i] = ReadOperation(reader, i, literals);

        int[] results = new int[reader.Read7BitEncodedInt()];
        for (int i = 0; i < results.Length; i++)
            results[i] = reader.Read7BitEncodedInt();
        return new Program(operations, [.. literals], results);
    }

    private static Operation ReadOperation(BinaryReader reader, int position, List<double> literals)
    {
        var kind = (Kind)reader.ReadByte();
        if (kind == Kind.Literal)
        {
            literals.Add(reader.ReadDouble());
            return new Operation(kind, literals.Count - 1);
        }

        if (kind == Kind.Input)
        {
            int argument = reader.Read7BitEncodedInt();
            int index = reader.Read7BitEncodedInt();
            return new Operation(kind, argument, index);
        }

        int[] operands = new int[3];
        for (int i = 0; i < OperandCount(kind); i++)
            operands[i] = position - reader.Read7BitEncodedInt();
        return new Operation(kind, operands[0], operands[1], operands[2]);
    }

    private static int OperandCount(Kind kind) =>
        kind switch
        {
            Kind.Literal or Kind.Input => 0,
            Kind.Negate or Kind.Abs or Kind.Sqrt or Kind.Exp or Kind.Log => 1,
            Kind.Sin or Kind.Cos or Kind.Tan or Kind.Tanh => 1,
            Kind.Add or Kind.Subtract or Kind.Multiply or Kind.Divide or Kind.Pow => 2,
            Kind.Less or Kind.LessOrEqual or Kind.Equal or Kind.Min or Kind.Max => 2,
            Kind.MultiplyAdd or Kind.If => 3,
        };

    private readonly record struct Operation(Kind Kind, int X, int Y = 0, int Z = 0);

    private readonly record struct Program(Operation[] Operations, double[] Literals, int[] Results);
}
