using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using EpiGen.Analysis;
using EpiGen.Compiler;
using EpiGen.Report.Simulating;
using EpiGen.Text;

namespace EpiGen.Claims.Tests;

internal static class Judge
{
    private static readonly ConcurrentDictionary<string, Lazy<ModelAnalysis>> s_references = new();

    /// <summary>The audit of a reference model, made once.</summary>
    public static ModelAnalysis Reference(string model) =>
        s_references.GetOrAdd(model, name => new(() => Audit(ReferenceModels.Text(name)))).Value;

    /// <summary>The audit of a file, made once. A claim that cannot be read is left out.</summary>
    public static ModelAnalysis File(string path) =>
        s_references.GetOrAdd(path, _ => new(() => Compile(System.IO.File.ReadAllText(path)).Analysis!)).Value;

    /// <summary>The results for statements that take the place of a model's own claims.</summary>
    public static List<ClaimResult> Results(string model, params string[] statements)
    {
        string withoutClaims = Regex.Split(model, "(?m)^claims")[0];
        string claims = string.Concat(statements.Select(statement => $"\"c\": {statement}\n"));
        List<ClaimResult> results = [.. Audit($"{withoutClaims}\nclaims\n{claims}").Claims];
        Assert.Equal(statements.Length, results.Count);
        return results;
    }

    public static Verdict VerdictOn(string model, string statement) => Results(model, statement)[0].Verdict;

    /// <summary>Asserts that each statement has its verdict.</summary>
    public static void Expect(string model, params (string Statement, Verdict Verdict)[] expected)
    {
        string[] statements = [.. expected.Select(each => each.Statement)];
        IEnumerable<Verdict> verdicts = Results(model, statements).Select(result => result.Verdict);
        Assert.Equal(expected, statements.Zip(verdicts));
    }

    /// <summary>Asserts that all the statements have one verdict.</summary>
    public static void ExpectAll(Verdict verdict, string model, params string[] statements) =>
        Expect(model, [.. statements.Select(statement => (statement, verdict))]);

    public static ModelAnalysis Audit(string text)
    {
        CompileResult result = Compile(text);
        Assert.False(result.HasErrors, string.Join('\n', result.Diagnostics));
        return result.Analysis!;
    }

    private static CompileResult Compile(string text)
    {
        var options = new CompileOptions { Effort = Effort.Full, Simulator = new Simulator() };
        return ModelCompiler.Compile(new SourceText(text, "Test.epi"), options);
    }
}
