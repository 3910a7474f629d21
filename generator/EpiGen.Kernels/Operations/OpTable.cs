namespace EpiGen.Kernels;

/// <summary>Writes operations as bytes, in the format that the runtime's <c>KernelTable</c> evaluates.</summary>
internal static class OpTable
{
    /// <summary>The byte that stands for an operation.</summary>
    public static int CodeOf(OpKind kind, ElementaryFunction? function) =>
        (int)kind + (function is null ? 0 : FunctionTable.Elementary.IndexOf(function));

    /// <param name="hoisted">The values that are read from a slot, although they are not inputs.</param>
    /// <param name="arguments">The order in which the table will be passed its arguments.</param>
    public static byte[] Encode(
        IReadOnlyList<Op> results,
        IReadOnlyDictionary<Op, Slot> hoisted,
        IList<string> arguments
    )
    {
        List<Op> operations = Op.Below(results, hoisted.ContainsKey);
        using var stream = new MemoryStream();
        using var writer = new Writer(stream);
        Dictionary<Op, int> places = [];
        writer.WriteCount(operations.Count);
        foreach (Op op in operations)
        {
            if (op.SourceGiven(hoisted) is { } source)
                writer.WriteInput(arguments.IndexOf(source.Argument), source.Index ?? 0);
            else
                writer.WriteOperation(op, places);
            places.Add(op, places.Count);
        }

        writer.WriteCount(results.Count);
        foreach (Op result in results)
            writer.WriteCount(places[result]);
        return stream.ToArray();
    }

    private sealed class Writer(Stream stream) : BinaryWriter(stream)
    {
        public void WriteCount(int value) => Write7BitEncodedInt(value);

        public void WriteInput(int argument, int index)
        {
            Write((byte)OpKind.Input);
            WriteCount(argument);
            WriteCount(index);
        }

        /// <param name="earlier">The place of each operation before it. An operand is how far back it lies.</param>
        public void WriteOperation(Op op, Dictionary<Op, int> earlier)
        {
            Write((byte)CodeOf(op.Kind, op.Function));
            if (op.IsLiteral)
                Write(op.Value);
            foreach (Op operand in op.Operands)
                WriteCount(earlier.Count - earlier[operand]);
        }
    }
}
