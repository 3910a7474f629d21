using EpiGen.Algebra;
using EpiGen.Analysis.Dynamics;
using EpiGen.Analysis.Threshold;
using EpiGen.Compiler;
using EpiGen.Language.Semantics;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Analysis.Tests.Threshold;

/// <summary>A model's text, analysed as far as R0.</summary>
internal sealed class Derived
{
    private readonly CompileResult _result;

    public Derived(string text)
    {
        _result = ModelCompiler.Compile(text, "Model.epi", new CompileOptions { Effort = Effort.Threshold });
        Assert.True(_result.Analysis is not null, $"{Messages}\n{text}");
    }

    public Model Model => _result.Analysis!.Model;
    public ThresholdAnalysis Threshold => _result.Analysis!.Threshold;
    public ReproductionNumber R0 =>
        Threshold.R0 ?? throw new Xunit.Sdk.XunitException($"{Messages}\n{Model.Text.Text}");
    public DynamicsAnalysis Dynamics =>
        field ??= LargeStack.Run(() => DynamicsAnalyzer.Analyze(Threshold, Effort.Full, DynamicsDiagnostics));
    public DiagnosticBag DynamicsDiagnostics { get; } = new();
    public string Infected => string.Join(" ", Threshold.Infected);
    public string Messages => string.Join("\n", _result.Diagnostics);

    /// <summary>Equations and values on single lines, separated by semicolons.</summary>
    public static Derived Of(string equations, string parameters, string initial = "", string more = "")
    {
        string initialHeading = initial.Length > 0 ? "initial" : "";
        string text = $"equations\n{equations}\nparameters\n{parameters}\n{initialHeading}\n{initial}\n{more}";
        return new Derived(text.Replace("; ", "\n", StringComparison.Ordinal));
    }

    public double DiseaseFree(string state) => Threshold.DiseaseFree!.Values[Model.Find(state)!.Index];

    public double Index(string parameter) => R0.Indices[Model.Find(parameter)!.Index].Value;

    public Derived HasR0(double expected, bool closedForm = true)
    {
        bool isClose = Math.Abs(R0.Value - expected) <= 1e-9 * expected;
        Assert.True(isClose, $"R0 is {R0.Value}, not {expected}.\n{Messages}\n{Model.Text.Text}");
        Assert.Equal(closedForm, R0.Formula is not null);
        Assert.DoesNotContain(_result.Diagnostics, diagnostic => diagnostic.Severity != Severity.Info);
        return this;
    }

    public Derived Says(DiagnosticDescriptor descriptor, params string[] words)
    {
        Assert.True(_result.Diagnostics.Any(each => each.Descriptor == descriptor && HasWords(each)), Messages);
        return this;

        bool HasWords(Diagnostic diagnostic) =>
            words.All(word => diagnostic.Message.Contains(word, StringComparison.Ordinal));
    }

    public void Refuses(DiagnosticDescriptor descriptor, params string[] words) =>
        Assert.Null(Says(descriptor, words).Threshold.R0);
}
