using EpiGen.Analysis;
using EpiGen.Report.Documents;

namespace EpiGen.Report.Tests.Documents;

public sealed class ProseReaderTests
{
    [Fact]
    public void A_comparison_after_a_formula_joins_it()
    {
        List<ProsePiece> pieces = ProseReader.Gather($"If {Notation.R0} < 1, it dies out.");

        Assert.Equal(["If ", "R0 < 1", ", it dies out."], pieces.Select(piece => piece.Plain));
        Assert.IsType<MathPiece>(pieces[1]);
    }

    [Theory]
    [InlineData(" = 1", true)]
    [InlineData("(1) ≤ 2", true)]
    [InlineData(" + 1", false)]
    [InlineData("(t = 0)", false)]
    public void Only_a_relation_outside_brackets_makes_a_statement(string rest, bool expected) =>
        Assert.Equal(expected, ProseReader.IsStatement($"{Notation.R0}{rest}"));
}
