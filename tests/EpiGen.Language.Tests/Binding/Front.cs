using System.Collections.Immutable;
using EpiGen.Algebra;
using EpiGen.Language.Binding;
using EpiGen.Language.Semantics;
using EpiGen.Systems;
using EpiGen.Text;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Language.Tests.Binding;

/// <summary>Runs the front end alone.</summary>
internal static class Front
{
    public static (Model? Model, ImmutableArray<Diagnostic> Diagnostics) Run(
        SourceText source,
        BindOptions? options = null
    )
    {
        var semantics = LargeStack.Run(() => FrontEnd.Bind(source, options));
        return (semantics.Model, semantics.Diagnostics);
    }

    public static (Model? Model, ImmutableArray<Diagnostic> Diagnostics) Run(
        string text,
        BindOptions? options = null
    ) => Run(new SourceText(text), options);

    /// <summary>The model of a text that has no error.</summary>
    public static Model Bind(string text, BindOptions? options = null)
    {
        var (model, diagnostics) = Run(text, options);
        Assert.False(diagnostics.Any(d => d.Severity == Severity.Error), string.Join("\n", diagnostics));
        return model!;
    }

    /// <summary>
    /// Asserts that the text gives exactly one error, at the span between ⟦ and ⟧, with these words in its message.
    /// </summary>
    public static Diagnostic SingleError(string marked, string code, params string[] words)
    {
        string text = marked.Replace("⟦", "").Replace("⟧", "");
        var errors = Run(text).Diagnostics.Where(d => d.Severity == Severity.Error).ToList();
        Assert.True(errors.Count == 1, $"{errors.Count} errors: {string.Join("\n", errors)}");
        var error = errors[0];
        Assert.Equal(
            $"{code} {marked}",
            $"{error.Code} {text.Insert(error.Span.End, "⟧").Insert(error.Span.Start, "⟦")}"
        );
        Assert.All(words, word => Assert.Contains(word, error.Message, StringComparison.Ordinal));
        return error;
    }

    /// <summary>The value of an expression at the file's parameters, the initial state and a time.</summary>
    public static double AtStart(this Model model, Expr expression, double time = 0)
    {
        double ValueOf(Symbol symbol) =>
            model.System.VariableOf(symbol) switch
            {
                Parameter parameter => parameter.Approximation,
                State state => model.AtStart(state.Initial),
                null => time,
                var other => throw Unhandled.Case(other),
            };

        return model.System.Inline(expression).Evaluate(ValueOf);
    }

    public static double[] RatesAtStart(this Model model) =>
        [.. model.States.Select(state => model.AtStart(state.Rate))];

    public static void AssertClose(IEnumerable<double> expected, IEnumerable<double> actual) =>
        Assert.Equal(expected, actual, (a, b) => Math.Abs(a - b) <= 1e-9 * Math.Abs(a) + 1e-300);
}
