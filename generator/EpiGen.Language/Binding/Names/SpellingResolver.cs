using EpiGen.Language.Syntax;
using EpiGen.Systems;
using EpiGen.Text;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Language.Binding.Names;

/// <summary>Finds what a name that a user typed outside the file stands for.</summary>
/// <param name="unnamed">
/// Includes those that options added, which the file cannot name and are found by their exact text.
/// </param>
internal sealed class SpellingResolver(NameTable names, ImmutableArray<Variable> unnamed)
{
    public ImmutableArray<Variable> Find(string spelling)
    {
        var reporter = new Reporter(new SourceText(spelling), new DiagnosticBag(), []);
        var target = new Parser(reporter, default).ParseTarget(new TextSpan(0, spelling.Length));
        var selection = target is null ? null : Select(target, reporter);
        if (selection is null)
            return [.. unnamed.Where(variable => variable.Text == spelling)];

        var elements = selection.Elements.Select(entry => entry.Element);
        if (target!.Arguments is null)
            return [.. elements];
        bool isStart = target.IsInitialValue && selection.Declared.Kind == VariableKind.State;
        return isStart ? [.. elements.Select(StartOf)] : [];
    }

    private Selection? Select(TargetSyntax target, Reporter reporter)
    {
        if (target.IsDerivative || names.Find(target.Word.Text) is not DeclaredVariable declared)
            return null;
        return Selector.Select(declared, target, names, reporter);
    }

    // I(0) is the parameter that was made of an initial value, where there is one, and otherwise the state.
    private Variable StartOf(Variable state)
    {
        string text = $"{state.Text}(0)";
        return unnamed.FirstOrDefault(variable => variable is Parameter && variable.Text == text) ?? state;
    }
}
