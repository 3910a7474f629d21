namespace EpiGen.Compiler.Printing;

/// <summary>Breaks a formula into few lines of even length, before its outermost operators (after Knuth and Plass, 1981).</summary>
internal static class LineBreaker
{
    /// <summary>How far the lines after the first are indented, in ems.</summary>
    public const double Indent = 2.4;

    private const double LineCost = 6;

    /// <summary>The width of the widest piece that cannot break.</summary>
    public static double Widest(Formula formula) => Pieces(formula).Select(piece => piece.Width).DefaultIfEmpty().Max();

    public static List<string> Break(Formula formula, double room)
    {
        if (formula.Width <= room)
            return [formula.Tex];

        List<Run> pieces = Pieces(formula).ConvertAll(piece => Fitted(piece, room - Indent));
        var best = new (double Cost, int Start)[pieces.Count + 1];
        for (int end = 1; end <= pieces.Count; end++)
        {
            best[end] = (double.PositiveInfinity, end - 1);
            double width = 0;
            for (int start = end - 1; start >= 0; start--)
            {
                width += pieces[start].Width;
                double slack = (room - width - (start == 0 ? 0 : Indent)) / room;
                if (slack < 0 && start < end - 1)
                    break;
                double cost =
                    best[start].Cost
                    + LineCost
                    + (start == 0 ? 0 : 2.5 * pieces[start].BreakCost!.Value)
                    + 3 * slack * slack;
                if (cost < best[end].Cost)
                    best[end] = (cost, start);
            }
        }

        List<string> lines = [];
        for (int end = pieces.Count; end > 0; end = best[end].Start)
        {
            int start = best[end].Start;
            string line = string.Concat(pieces.GetRange(start, end - start).Select(piece => piece.Tex)).Trim();
            lines.Insert(0, start > 0 && pieces[start].IsFactor ? @"\times " + line : line);
        }

        return lines;
    }

    private static Run Fitted(Run piece, double room) =>
        piece.Width <= room
            ? piece
            : piece with
            {
                Tex = Formula.Atom("{}" + piece.Tex, piece.Width).ShrunkTo(room).Tex,
                Width = room,
            };

    private static List<Run> Pieces(Formula formula)
    {
        List<Run> pieces = [];
        foreach (Run run in formula.Runs)
        {
            if (run.BreakCost is null && pieces.Count > 0)
                pieces[^1] = pieces[^1] with { Tex = pieces[^1].Tex + run.Tex, Width = pieces[^1].Width + run.Width };
            else
                pieces.Add(run);
        }

        return pieces;
    }
}
