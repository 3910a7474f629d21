using EpiGen.Language.Binding;
using EpiGen.Systems;
using EpiGen.Text;

namespace EpiGen.Language.Semantics;

/// <summary>
/// A file without mistakes outside its claims: its system, with groups flattened to scalars, and all that the file
/// says about it. It does not change once the binder returns it.
/// </summary>
internal sealed class Model
{
    /// <summary>From the <c>model</c> line, or else the file's name. Any text: it need not be an identifier.</summary>
    public string Name => System.Name;

    /// <summary>The name on the <c>model</c> line; empty, at the start of the file, without one.</summary>
    public required TextSpan NameSpan { get; init; }

    public required string? Title { get; init; }

    /// <summary>The citation on the <c>source</c> line.</summary>
    public required string? Source { get; init; }

    public required SourceText Text { get; init; }

    /// <summary>Its variables are in declaration order, and those that options add come last.</summary>
    public required DynamicalSystem System { get; init; }

    public required WrittenForms Written { get; init; }

    /// <summary>The <c>equations</c> section as written: an indexed equation stands once.</summary>
    public required ImmutableArray<Equation> Equations { get; init; }

    public required ImmutableArray<Group> Groups { get; init; }

    public required ImmutableArray<ModelArray> Arrays { get; init; }

    /// <summary>The claims that have no mistake in them.</summary>
    public required ImmutableArray<Claim> Claims { get; init; }

    public required ImmutableArray<LetDefinition> Lets { get; init; }

    /// <summary>Resolves text as the file would.</summary>
    public required Func<string, ImmutableArray<Variable>> Resolver { private get; init; }

    public ExprPool Pool => System.Pool;

    public Symbol Time => System.Time;

    public ImmutableArray<State> States => System.States;

    public ImmutableArray<Parameter> Parameters => System.Parameters;

    public ImmutableArray<Definition> Definitions => System.Definitions;

    public ImmutableArray<ModelEvent> Events => System.Events;

    /// <summary>
    /// The scalar that a spelling such as <c>beta_1</c> or <c>C[child, adult]</c> names; null for none or several.
    /// </summary>
    public Variable? Find(string spelling) => FindAll(spelling) is [var only] ? only : null;

    /// <summary>
    /// The scalars that a spelling names: one, a whole array (<c>C</c>), a slice (<c>C[child, b]</c>), or none.
    /// </summary>
    public ImmutableArray<Variable> FindAll(string spelling) => Resolver(spelling);
}
