using System.Collections.Immutable;
using EpiGen.Algebra;
using EpiGen.Analysis;
using EpiGen.Language;
using EpiGen.Language.Semantics;
using EpiGen.Text;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Compiler.Tests;

/// <summary>
/// No input may crash the compiler, or be dropped without an error. <see cref="Mutator.Input"/> makes a failing input
/// again from its seed.
/// </summary>
public class FuzzTests
{
    private const int FailuresShown = 5;

    [Fact]
    public void The_front_end_answers_every_mutation() => CheckAll(Mutations(Mutator.Count), CheckFrontEnd);

    [Fact]
    public void The_analysis_answers_every_mutation() => CheckAll(Mutations(Mutator.Count / 100), CheckAnalysis);

    [Fact]
    public void The_front_end_answers_every_prefix() => CheckAll(Prefixes(), CheckFrontEnd);

    private static IEnumerable<Input> Mutations(int count) =>
        Enumerable.Range(0, count).Select(seed => new Input($"seed {seed}", Mutator.Input(seed)));

    private static IEnumerable<Input> Prefixes()
    {
        for (int model = 0; model < Mutator.Models.Length; model++)
        {
            string text = Mutator.Models[model];
            for (int length = 0; length < text.Length; length++)
                yield return new Input($"model {model} cut at {length}", text[..length]);
        }
    }

    private static void CheckFrontEnd(SourceText source)
    {
        var semantics = FrontEnd.Bind(source);
        CheckDiagnostics(source, semantics.Diagnostics, hasModel: semantics.Model is not null);
        CheckOccurrences(source, semantics.Symbols);
        if (semantics.Model is not { } model)
            return;

        // No placeholder of the binder's is left.
        var symbols = model.States.SelectMany(state => new[] { state.Rate, state.Initial }).Symbols();
        Assert.All(symbols, symbol => Assert.True(symbol == model.Time || model.System.VariableOf(symbol) is not null));
    }

    private static void CheckAnalysis(SourceText source)
    {
        var result = ModelCompiler.Compile(source, new CompileOptions { Effort = Effort.Quick });
        CheckDiagnostics(source, result.Diagnostics, hasModel: result.Analysis is not null);
    }

    private static void CheckDiagnostics(SourceText source, ImmutableArray<Diagnostic> diagnostics, bool hasModel)
    {
        bool hasError = diagnostics.Any(diagnostic => diagnostic.Severity == Severity.Error);
        Assert.True(hasModel || hasError, "There is neither a model nor an error.");
        foreach (var diagnostic in diagnostics)
        {
            Assert.InRange(diagnostic.Span.Start, 0, source.Text.Length);
            Assert.InRange(diagnostic.Span.End, diagnostic.Span.Start, source.Text.Length);
            Assert.Contains(
                diagnostic.Code,
                DiagnosticFormatter.WithCaret(diagnostic, source),
                StringComparison.Ordinal
            );
        }
    }

    private static void CheckOccurrences(SourceText source, SymbolMap symbols)
    {
        int previousEnd = 0;
        foreach (var occurrence in symbols.Occurrences)
        {
            Assert.InRange(occurrence.Span.Start, previousEnd, source.Text.Length - occurrence.Span.Length);
            Assert.Same(occurrence.Symbol, symbols.SymbolAt(occurrence.Span.Start));
            previousEnd = occurrence.Span.End;
        }
    }

    private static void CheckAll(IEnumerable<Input> inputs, Action<SourceText> check)
    {
        List<string> failures = LargeStack.Run(() => Failures(inputs, check).Take(FailuresShown).ToList());

        Assert.True(failures.Count == 0, string.Join("\n\n", failures));
    }

    private static IEnumerable<string> Failures(IEnumerable<Input> inputs, Action<SourceText> check)
    {
        foreach (var input in inputs)
        {
            var failure = Record.Exception(() => check(new SourceText(input.Text)));
            if (failure is not null)
                yield return $"{input.Name}: {failure}";
        }
    }

    private sealed record Input(string Name, string Text);
}
