namespace EpiGen.Claims;

/// <summary>Shows a stable matrix block by block, with the conditions that the checker found it to meet.</summary>
internal sealed class StableMatrixWording(Scope scope, SignOracle signs)
{
    private const int MostListed = 12;
    private const int LargestShown = 6;
    private const int LongestShown = 200;

    /// <param name="subject">It opens the sentence.</param>
    public Prose Describe(Prose subject, ExprMatrix matrix)
    {
        if (matrix.Rows == 0)
            return $"{subject} is empty.";

        List<ExprMatrix> blocks = matrix.Blocks().ConvertAll(rows => matrix.Submatrix(rows, rows));
        List<Prose> single =
        [
            .. blocks.Where(block => block.Rows == 1).Select(block => (Prose)$"{scope.Readable(block[0, 0])}"),
        ];
        List<ExprMatrix> larger = blocks.FindAll(block => block.Rows > 1);
        List<Prose> sentences = [];
        if (single.Count > 0)
            sentences.Add(
                $"{subject} has the negative eigenvalue{(single.Count > 1 ? "s" : "")} {Prose.List(single, MostListed)}."
            );
        foreach (ExprMatrix block in larger.Take(MostListed))
        {
            Prose owner = sentences.Count == 0 ? subject : $"It";
            Prose opening = $"{owner} {(blocks.Count == 1 ? "is" : "has the diagonal block")}";
            sentences.Add($"{opening} {Shown(block)}. {Grounds(StableBlock.Check(block, signs))}");
        }

        return Prose.Join(" ", sentences);
    }

    private Prose Shown(ExprMatrix block) =>
        block.Rows <= LargestShown
            ? Prose.Display($"{block.Select(scope.Readable)}")
            : $"a matrix of {block.Rows} rows";

    private Prose Grounds(StableBlock? block)
    {
        if (block is null)
            return $"Its eigenvalues have negative real parts.";

        List<Expr> values = [.. block.Positive.Select(scope.Readable)];
        bool arePrintable = values.TrueForAll(value => value.Length <= LongestShown);
        Prose listed = arePrintable
            ? $", {Prose.List(values.Select(value => (Prose)$"{value}"), MostListed)},"
            : (Prose)$"";
        const string Cooperative = "No entry off its diagonal is negative, and";
        return block.Test switch
        {
            StabilityTest.Entry => $"It is negative.",
            StabilityTest.ColumnSums =>
                $"{Cooperative} the column sums of its negative{listed} are positive, so it is stable.",
            StabilityTest.Minors =>
                $"{Cooperative} the leading minors of its negative{listed} are positive, so it is stable.",
            StabilityTest.Hurwitz =>
                $"The coefficients of its characteristic polynomial and every second Hurwitz determinant{listed} "
                    + $"are positive, so it is stable by the criterion of Routh and Hurwitz.",
            StabilityTest.RouthTable =>
                $"The first column of Routh's table is positive in interval arithmetic, so it is stable.",
        };
    }
}
