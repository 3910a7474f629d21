using System.Collections.Concurrent;
using EpiGen.Analysis;
using EpiGen.Compiler;
using EpiGen.Text;

namespace EpiGen.Report.Tests;

/// <summary>The analyses and reports of the test models, each made once.</summary>
internal static class Reports
{
    private static readonly ConcurrentDictionary<string, Lazy<Written>> Made = new();

    public static string Text(string model) =>
        ReferenceModels.All.Contains(model)
            ? ReferenceModels.Text(model)
            : File.ReadAllText(Repository.PathOf($"tests/EpiGen.Report.Tests/Models/{model}.epi"));

    public static Written Of(string model) => Made.GetOrAdd(model, name => new(() => Write(name))).Value;

    public static ModelAnalysis Analyze(string text, Effort effort = Effort.Equations) =>
        Checked(ModelCompiler.Compile(text, "Test.epi", new CompileOptions { Effort = effort }));

    private static Written Write(string model)
    {
        ModelAnalysis analysis = Checked(Audit.Run(new SourceText(Text(model), $"{model}.epi")));
        IReadOnlyList<(string FileName, string Text)> files = ReportWriter.Render(analysis);
        return new(analysis, files[0].Text, files[1].Text);
    }

    private static ModelAnalysis Checked(CompileResult result)
    {
        Assert.False(result.HasErrors, string.Join('\n', result.Diagnostics));
        return result.Analysis!;
    }

    public sealed record Written(ModelAnalysis Analysis, string Report, string Macros);
}
