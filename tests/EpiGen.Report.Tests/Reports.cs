using System.Collections.Concurrent;
using EpiGen.Analysis;
using EpiGen.Compiler;
using EpiGen.Text;

namespace EpiGen.Report.Tests;

/// <summary>The analyses and reports of the test models, each made once.</summary>
internal static class Reports
{
    private static readonly ConcurrentDictionary<
        string,
        Lazy<(ModelAnalysis Analysis, string Report, string Macros)>
    > Made = new();

    public static string Text(string model) =>
        ReferenceModels.All.Contains(model)
            ? ReferenceModels.Text(model)
            : File.ReadAllText(Repository.PathOf($"tests/EpiGen.Report.Tests/Models/{model}.epi"));

    public static (ModelAnalysis Analysis, string Report, string Macros) Of(string model) =>
        Made.GetOrAdd(model, name => new(() =>
            {
                ModelAnalysis analysis = Checked(Audit.Run(new SourceText(Text(name), $"{name}.epi")));
                IReadOnlyList<(string FileName, string Text)> files = ReportWriter.Render(analysis);
                return (analysis, files[0].Text, files[1].Text);
            })).Value;

    public static ModelAnalysis Analyze(string text, Effort effort = Effort.Equations) =>
        Checked(ModelCompiler.Compile(text, "Test.epi", new CompileOptions { Effort = effort }));

    private static ModelAnalysis Checked(CompileResult result)
    {
        Assert.False(result.HasErrors, string.Join('\n', result.Diagnostics));
        return result.Analysis!;
    }
}
