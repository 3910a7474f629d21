using EpiGen.Compiler;
using EpiGen.Report.Json;
using EpiGen.Text;

namespace EpiGen.Report.Tests;

public sealed class AuditFuzzTests
{
    // A force of infection that is zero, eigenvalues that do not converge, and coefficients that are not numbers.
    private static readonly int[] s_hardSeeds = [962, 1882, 4553];

    [Fact]
    public void Every_mutation_gets_a_report_or_an_error() =>
        Assert.All(Enumerable.Range(0, Mutator.Count / 500).Union(s_hardSeeds), AssertReportOrError);

    private static void AssertReportOrError(int seed)
    {
        CompileResult result = Audit.Run(new SourceText(Mutator.Input(seed), "Mutant.epi"));

        Assert.StartsWith("{", AnalysisJson.Print(result));
        if (result.Analysis is { } analysis)
            Assert.EndsWith("\\end{document}\n", ReportWriter.Render(analysis)[0].Text, StringComparison.Ordinal);
        else
            Assert.True(result.HasErrors);
    }
}
