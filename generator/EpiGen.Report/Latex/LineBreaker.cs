using EpiGen.Compiler.Printing;

namespace EpiGen.Report.Latex;

/// <summary>
/// Breaks a formula into few lines of even length, before its outermost operators (after Knuth and Plass, 1981).
/// </summary>
internal static class LineBreaker
{
    /// <summary>How far the lines after the first are indented, in ems.</summary>
    private const double Indent = 2.4;

    private const double LineCost = 6;
    private const double WeightOfBreak = 2.5;
    private const double WeightOfSlack = 3;

    /// <summary>The width of the widest piece that cannot break.</summary>
    public static double Widest(Formula formula) => Pieces(formula).Select(piece => piece.Width).DefaultIfEmpty().Max();

    public static List<string> Break(Formula formula, double room)
    {
        if (formula.Width <= room)
            return [formula.Tex];

        List<Run> pieces = Pieces(formula).ConvertAll(piece => Fitted(piece, room - Indent));
        int[] starts = StartsOfLastLines(pieces, room);
        List<string> lines = [];
        for (int end = pieces.Count; end > 0; end = starts[end])
        {
            int start = starts[end];
            string line = string.Concat(pieces[start..end].Select(piece => piece.Tex)).Trim();
            lines.Insert(0, start > 0 && pieces[start].IsFactor ? @"\times " + line : line);
        }

        return lines;
    }

    /// <summary>For each count of leading pieces, where the last line starts in the cheapest way to set them.</summary>
    private static int[] StartsOfLastLines(List<Run> pieces, double room)
    {
        int[] starts = new int[pieces.Count + 1];
        double[] costs = new double[pieces.Count + 1];
        for (int end = 1; end <= pieces.Count; end++)
        {
            starts[end] = end - 1;
            costs[end] = double.PositiveInfinity;
            double width = 0;
            for (int start = end - 1; start >= 0; start--)
            {
                width += pieces[start].Width;
                double slack = (room - width - (start == 0 ? 0 : Indent)) / room;
                if (slack < 0 && start < end - 1)
                    break;
                double costOfBreak = start == 0 ? 0 : WeightOfBreak * pieces[start].BreakCost!.Value;
                double cost = costs[start] + LineCost + costOfBreak + WeightOfSlack * slack * slack;
                if (cost < costs[end])
                {
                    starts[end] = start;
                    costs[end] = cost;
                }
            }
        }

        return starts;
    }

    private static Run Fitted(Run piece, double room)
    {
        if (piece.Width <= room)
            return piece;
        Formula shrunk = Formula.Atom("{}" + piece.Tex, piece.Width).ShrunkTo(room);
        return piece with { Tex = shrunk.Tex, Width = room };
    }

    private static List<Run> Pieces(Formula formula)
    {
        List<Run> pieces = [];
        foreach (Run run in formula.Runs)
        {
            if (run.BreakCost is null && pieces is [.., var last])
                pieces[^1] = last with { Tex = last.Tex + run.Tex, Width = last.Width + run.Width };
            else
                pieces.Add(run);
        }

        return pieces;
    }
}
