using EpiGen.Compiler.Emit.Code;
using EpiGen.Compiler.Naming;
using EpiGen.Kernels;

namespace EpiGen.Compiler.Emit.Kernels;

/// <summary>
/// Writes large kernels as several methods, since the JIT silently stops optimising one that is too long. A value that
/// crosses from one part to another passes through a span.
/// </summary>
internal sealed class SplitKernels(CodeWriter code, Budget budget)
{
    private const int PartSize = 200;
    private const int MostStackBytes = 16 << 10;
    private const string Shared = "shared";

    private readonly NameScope _names = new([]);
    private readonly List<KernelPart> _parts = [];

    public void WriteCalls(Kernel kernel, List<Step> steps)
    {
        List<List<Step>> pieces = Cut(steps);
        Dictionary<Op, Slot> crossing = CrossingValues(kernel, pieces);
        WriteSharedSpan(kernel.Kind, crossing.Count);
        foreach (List<Step> piece in pieces)
        {
            var part = new KernelPart(_names.Numbered(kernel.Name + "Part"), kernel, piece, crossing);
            part.WriteCall(code);
            _parts.Add(part);
        }
    }

    public void WriteClass()
    {
        if (_parts.Count == 0)
            return;
        using (code.Member("private static class Parts"))
        {
            foreach (KernelPart part in _parts)
            {
                budget.Spend(PartSize);
                part.WriteMethod(code);
            }
        }
    }

    /// <summary>Starts a new piece whenever the running size passes a multiple of <see cref="PartSize"/>.</summary>
    private static List<List<Step>> Cut(List<Step> steps)
    {
        List<List<Step>> pieces = [];
        int size = 0;
        foreach (Step step in steps)
        {
            bool passesMultiple = (size + step.Size) / PartSize != size / PartSize;
            if (pieces.Count == 0 || passesMultiple)
                pieces.Add([]);
            pieces[pieces.Count - 1].Add(step);
            size += step.Size;
        }

        return pieces;
    }

    /// <summary>A place in the shared span for each value that one piece computes and another reads.</summary>
    private static Dictionary<Op, Slot> CrossingValues(Kernel kernel, List<List<Step>> pieces)
    {
        Dictionary<Op, Slot> crossing = [];
        foreach (List<Step> piece in pieces)
        {
            HashSet<Op> own = [.. piece.Where(step => step.IsLocal).Select(step => step.Value)];
            foreach (Op used in piece.SelectMany(step => step.Uses))
            {
                bool isFromAnother = kernel.SourceOf(used) is null && !own.Contains(used);
                if (isFromAnother && !crossing.ContainsKey(used))
                    crossing.Add(used, new Slot(Shared, crossing.Count));
            }
        }

        return crossing;
    }

    private void WriteSharedSpan(ValueKind kind, int length)
    {
        string count = CSharpText.Integer(length);
        if (length * kind.Bytes > MostStackBytes)
        {
            code.Line($"using var sharedRoom = new Scratch<{kind.Type}>({count});");
            code.Line($"Span<{kind.Type}> {Shared} = sharedRoom.Span;");
        }
        else if (length > 0)
        {
            code.Line($"Span<{kind.Type}> {Shared} = stackalloc {kind.Type}[{count}];");
        }
    }
}
