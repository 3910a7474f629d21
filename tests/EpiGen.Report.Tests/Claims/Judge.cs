using System.Text.RegularExpressions;
using EpiGen.Compiler;
using EpiGen.Compiler.Analysis;
using EpiGen.Compiler.Claims;
using EpiGen.Compiler.Text;
using EpiGen.Report.Simulating;

namespace EpiGen.Report.Tests.Claims;

internal static class Judge
{
    /// <summary>The verdicts on statements that take the place of a model's own claims.</summary>
    public static List<Verdict> Verdicts(string model, params string[] statements) =>
        [.. Audit($"{Regex.Split(model, @"(?m)^claims")[0]}\nclaims\n{string.Concat(statements.Select(statement => $"\"c\": {statement}\n"))}").Claims.Select(result => result.Verdict)];

    public static ModelAnalysis Audit(string text)
    {
        CompileResult result = ModelCompiler.Compile(
            new SourceText(text, "Test.epi"), new CompileOptions { Effort = Effort.Full, Simulator = new Simulator() });
        Assert.False(result.HasErrors, string.Join('\n', result.Diagnostics));
        return result.Analysis!;
    }
}
