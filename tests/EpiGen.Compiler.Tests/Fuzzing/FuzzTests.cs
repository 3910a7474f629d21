using System.Collections.Immutable;
using EpiGen.Algebra;
using EpiGen.Analysis;
using EpiGen.Language;
using EpiGen.Text;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Compiler.Tests.Fuzzing;

/// <summary>
/// No input may crash the compiler, or be dropped without an error. <see cref="Mutator.Input"/> makes a failing input again from its seed.
/// </summary>
public class FuzzTests
{
    [Fact]
    public void The_front_end_answers_every_mutation() =>
        CheckAll(Enumerable.Range(0, Mutator.Count).Select(seed => ($"seed {seed}", Mutator.Input(seed))), Bind);

    [Fact]
    public void The_analysis_answers_every_mutation() =>
        CheckAll(
            Enumerable.Range(0, Mutator.Count / 100).Select(seed => ($"seed {seed}", Mutator.Input(seed))),
            Analyze
        );

    [Fact]
    public void The_front_end_answers_every_prefix() =>
        CheckAll(
            Mutator.Models.SelectMany(
                (text, model) => Enumerable.Range(0, text.Length).Select(i => ($"model {model} cut at {i}", text[..i]))
            ),
            Bind
        );

    private static (bool HasModel, ImmutableArray<Diagnostic> Diagnostics) Bind(SourceText source)
    {
        var semantics = FrontEnd.Bind(source);
        var model = semantics.Model;
        Assert.All(model?.States ?? [], state =>
            Assert.All(new[] { state.Rate, state.Initial }.Symbols(), symbol =>
                Assert.True(symbol == model!.Time || model.System.VariableOf(symbol) is not null)
            )
        );
        return (model is not null, semantics.Diagnostics);
    }

    private static (bool HasModel, ImmutableArray<Diagnostic> Diagnostics) Analyze(SourceText source)
    {
        var result = ModelCompiler.Compile(source, new CompileOptions { Effort = Effort.Quick });
        return (result.Analysis is not null, result.Diagnostics);
    }

    private static void CheckAll(
        IEnumerable<(string Name, string Text)> inputs,
        Func<SourceText, (bool HasModel, ImmutableArray<Diagnostic> Diagnostics)> run
    )
    {
        List<string> failures = LargeStack.Run(() =>
            inputs
                .Select(input =>
                    Record.Exception(() =>
                    {
                        var source = new SourceText(input.Text);
                        var (hasModel, diagnostics) = run(source);
                        Assert.True(
                            hasModel || diagnostics.Any(d => d.Severity == Severity.Error),
                            "There is neither a model nor an error."
                        );
                        Assert.All(diagnostics, d =>
                            Assert.Contains(
                                d.Code,
                                source.Slice(d.Span) + DiagnosticFormatter.WithCaret(d, source),
                                StringComparison.Ordinal
                            )
                        );
                    })
                        is { } failure
                        ? $"{input.Name}: {failure}"
                        : null
                )
                .OfType<string>()
                .Take(5)
                .ToList()
        );

        Assert.True(failures.Count == 0, string.Join("\n\n", failures));
    }
}
