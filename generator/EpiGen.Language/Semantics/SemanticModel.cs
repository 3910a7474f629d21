using EpiGen.Language.Binding;
using EpiGen.Text;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Language.Semantics;

/// <summary>All that the front end knows of a file, whether or not the file has mistakes.</summary>
internal sealed class SemanticModel(SourceText source, Model? model, DiagnosticBag bag, Func<SymbolMap> mapSymbols)
{
    private readonly Lazy<SymbolMap> _symbols = new(mapSymbols);

    public SourceText Source { get; } = source;

    /// <summary>Null where the file has a mistake outside its claims.</summary>
    public Model? Model { get; } = model;

    /// <summary>What the front end reported and the file does not silence, in the order of the file.</summary>
    public ImmutableArray<Diagnostic> Diagnostics { get; } = bag.ToImmutable();

    /// <summary>Made on first use, from any thread, so that a build does not pay for it.</summary>
    public SymbolMap Symbols => _symbols.Value;

    /// <summary>A new bag for later stages, which holds these diagnostics and silences what the file allows.</summary>
    public DiagnosticBag ContinueDiagnostics() => bag.Copy();
}
