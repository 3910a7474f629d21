using EpiGen.Language.Syntax;
using EpiGen.Systems;
using EpiGen.Text;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Language.Binding;

/// <summary>Finds what a name that a user typed outside the file stands for.</summary>
/// <param name="unnamed">Includes those that options added, which the file cannot name and are found by their exact text.</param>
internal sealed class SpellingResolver(NameTable names, ImmutableArray<Variable> unnamed)
{
    public ImmutableArray<Variable> Find(string spelling)
    {
        var reporter = new Reporter(new SourceText(spelling), new DiagnosticBag(), []);
        var target = new Parser(reporter, default).ParseTarget(new TextSpan(0, spelling.Length));
        var declared = target is { IsDerivative: false } ? names.Find(target.Word.Text) as DeclaredVariable : null;
        var selection = declared is null ? null : Selector.Select(declared, target!, names, reporter);
        if (selection is null)
            return [.. unnamed.Where(variable => variable.Text == spelling)];
        if (target!.Arguments is null)
            return [.. selection.Elements.Select(entry => entry.Element)];

        // I(0) is the parameter that was made of an initial value, where there is one, and otherwise the state.
        return target.Arguments.IsZero && declared!.Kind == VariableKind.State
            ?
            [
                .. selection.Elements.Select(entry =>
                    unnamed.FirstOrDefault(v => v is Parameter && v.Text == $"{entry.Element.Text}(0)") ?? entry.Element
                ),
            ]
            : [];
    }
}
