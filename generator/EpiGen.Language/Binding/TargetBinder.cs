using EpiGen.Language.Binding.Expressions;
using EpiGen.Language.Binding.Names;
using EpiGen.Language.Syntax;
using EpiGen.Systems;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Language.Binding;

/// <summary>What a left side may name in one place.</summary>
/// <param name="Purpose">Ends the sentence "Only a state …".</param>
/// <param name="AllowsZero">Whether a state may be written <c>X(0)</c>.</param>
internal sealed record TargetRule(string Purpose, bool AllowsParameters = false, bool AllowsZero = false)
{
    public static TargetRule Initial { get; } = new("has an initial value", AllowsZero: true);

    public static TargetRule Infected { get; } = new("can be infected");

    public static TargetRule DiseaseFree { get; } = new("has a disease-free value");

    public static TargetRule Event { get; } = new("can be changed by an event", AllowsParameters: true);

    public static TargetRule Option { get; } = new("can be set", AllowsParameters: true, AllowsZero: true);

    public static TargetRule With { get; } = new("can be set by 'with'", AllowsParameters: true, AllowsZero: true);

    public string Sentence => $"Only a state {(AllowsParameters ? "or a parameter " : "")}{Purpose}.";

    public bool Allows(VariableKind kind) =>
        kind switch
        {
            VariableKind.State => true,
            VariableKind.Parameter => AllowsParameters,
            VariableKind.Definition => false,
        };
}

/// <summary>Finds what a left side outside the declarations names.</summary>
internal sealed class TargetBinder(BindingContext context, NameTable names, TargetRule rule)
{
    private readonly Reporter _reporter = context.Reporter;

    /// <summary>The selection, or null after reporting why there is none.</summary>
    public Selection? Select(TargetSyntax target)
    {
        var declared = names.Find(target.Word.Text);
        if (declared is null)
        {
            ReportUnknown(target.Word);
            return null;
        }

        if (declared is not DeclaredVariable variable || !rule.Allows(variable.Kind))
        {
            _reporter.Report(
                Catalog.WrongKind,
                target.Word.Span,
                $"'{declared.Name}' is {declared.Description}. {rule.Sentence}",
                new RelatedSpan(declared.Span, "It is declared here.")
            );
            return null;
        }

        bool isPlain = !target.IsDerivative && target.Arguments is null;
        bool isStart = target.IsInitialValue && variable.Kind == VariableKind.State && rule.AllowsZero;
        if (!isPlain && !isStart)
        {
            string message = $"'{_reporter.Quote(target.Span)}' cannot stand here. Write {variable.Name} alone.";
            _reporter.Report(Catalog.WrongKind, target.Span, message);
            return null;
        }

        int size = target.Indices.IsEmpty ? variable.Elements.Length : 1;
        return context.Afford(null, size, target.Span) ? Selector.Select(variable, target, names, _reporter) : null;
    }

    private void ReportUnknown(Token word)
    {
        var name = word.ToName();
        if (name.Subscript == "0" && names.Find(name.Stem) is DeclaredVariable { Kind: VariableKind.State } state)
        {
            string advice = $"The initial value of {state.Name} is written {state.Name}(0).";
            context.Runs.ReportUnknown(word, new NameTable(), advice);
            return;
        }

        context.Runs.ReportUnknown(word, names, rule.Sentence);
    }
}
