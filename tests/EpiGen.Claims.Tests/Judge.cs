using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using EpiGen.Analysis;
using EpiGen.Compiler;
using EpiGen.Report;
using EpiGen.Report.Simulating;
using EpiGen.Text;

namespace EpiGen.Claims.Tests;

internal static class Judge
{
    private static readonly ConcurrentDictionary<string, Lazy<ModelAnalysis>> References = new();

    /// <summary>The audit of a reference model, made once.</summary>
    public static ModelAnalysis Reference(string model) =>
        References.GetOrAdd(model, name => new(() => Audit(ReferenceModels.Text(name)))).Value;

    /// <summary>The verdicts on statements that take the place of a model's own claims.</summary>
    public static List<Verdict> Verdicts(string model, params string[] statements) =>
        [
            .. Audit(
                $"{Regex.Split(model, @"(?m)^claims")[0]}\nclaims\n{string.Concat(statements.Select(statement => $"\"c\": {statement}\n"))}"
            )
                .Claims.Select(result => result.Verdict),
        ];

    public static ModelAnalysis Audit(string text)
    {
        CompileResult result = ModelCompiler.Compile(
            new SourceText(text, "Test.epi"),
            new CompileOptions { Effort = Effort.Full, Simulator = new Simulator() }
        );
        Assert.False(result.HasErrors, string.Join('\n', result.Diagnostics));
        return result.Analysis!;
    }
}
