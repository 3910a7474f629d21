using EpiGen.Compiler.Text;

namespace EpiGen.Compiler.Binding;

/// <summary>A file whose names are resolved and whose groups are flattened to scalars. It does not change once the binder returns it.</summary>
internal sealed class Model
{
    private Dictionary<Symbol, Variable>? _bySymbol;
    private Substitution? _inliner;

    /// <summary>From the <c>model</c> line, or else the file's name. Any text: it need not be an identifier.</summary>
    public required string Name { get; init; }

    /// <summary>The name on the <c>model</c> line; empty, at the start of the file, without one.</summary>
    public required TextSpan NameSpan { get; init; }

    public required string? Title { get; init; }

    /// <summary>The citation on the <c>source</c> line.</summary>
    public required string? Source { get; init; }

    public required SourceText Text { get; init; }

    public required ExprPool Pool { get; init; }

    public required Symbol Time { get; init; }

    /// <summary>At least one, in declaration order.</summary>
    public required ImmutableArray<State> States { get; init; }

    public required ImmutableArray<Parameter> Parameters { get; init; }

    /// <summary>In declaration order, with those of <see cref="BindOptions.ExtraDefinitions"/> last.</summary>
    public required ImmutableArray<Definition> Definitions { get; init; }

    /// <summary>The same definitions, each after those that it reads.</summary>
    public required ImmutableArray<Definition> DefinitionsInDependencyOrder { get; init; }

    /// <summary>The <c>equations</c> section as written: an indexed equation stands once.</summary>
    public required ImmutableArray<Equation> Equations { get; init; }

    public required ImmutableArray<Group> Groups { get; init; }

    public required ImmutableArray<ModelArray> Arrays { get; init; }

    /// <summary>The states of the <c>infected</c> line, in its order; empty without one.</summary>
    public required ImmutableArray<State> DeclaredInfected { get; init; }

    /// <summary>The <c>infected</c> line; without one, the first state's name.</summary>
    public required TextSpan InfectedSpan { get; init; }

    /// <summary>The <c>dfe</c> section, which may leave states out. Targets are states, and values are over parameters only.</summary>
    public required ImmutableArray<Assignment> DeclaredDiseaseFree { get; init; }

    /// <summary>In file order, which is the order in which simultaneous events fire.</summary>
    public required ImmutableArray<ModelEvent> Events { get; init; }

    /// <summary>The claims that have no mistake in them.</summary>
    public required ImmutableArray<Claim> Claims { get; init; }

    public required ImmutableArray<LetDefinition> Lets { get; init; }

    /// <summary>Resolves text as the file would.</summary>
    public required Func<string, ImmutableArray<Variable>> Resolver { private get; init; }

    /// <summary>Whether the file marks its new infections with <c>new(…)</c>.</summary>
    public bool MarksNewInfections => States[0].NewInfections is not null;

    /// <summary>The states and parameters that some event assigns to.</summary>
    public ImmutableHashSet<Symbol> EventTargets =>
        field ??= [.. Events.SelectMany(each => each.Assignments).Select(assignment => assignment.Target.Symbol)];

    /// <summary>Whether a rate reads the time, directly or through definitions. Events are not counted.</summary>
    public bool RatesDependOnTime =>
        States.Select(state => state.Rate).Symbols()
            .Any(symbol => symbol == Time || VariableOf(symbol) is Definition { DependsOnTime: true });

    /// <summary>The state, parameter or definition that a symbol stands for; null for time and for symbols made later.</summary>
    public Variable? VariableOf(Symbol symbol)
    {
        _bySymbol ??= States.Concat<Variable>(Parameters).Concat(Definitions).ToDictionary(variable => variable.Symbol);
        return _bySymbol.TryGetValue(symbol, out var variable) ? variable : null;
    }

    /// <summary>The scalar that any spelling names, such as <c>beta_1</c> or <c>C[child, adult]</c>; null if it names none or several.</summary>
    public Variable? Find(string spelling) => FindAll(spelling) is [var only] ? only : null;

    /// <summary>
    /// The scalars that a spelling names: one, or those of a whole array (<c>C</c>) or of a slice (<c>C[child, b]</c>), or none.
    /// </summary>
    public ImmutableArray<Variable> FindAll(string spelling) => Resolver(spelling);

    /// <summary>Replaces the symbols of definitions by their values. The result shares its nodes, so it stays as small as the file.</summary>
    public Expr Inline(Expr expression)
    {
        _inliner ??= new Substitution(node => node is Symbol symbol && VariableOf(symbol) is Definition named ? Inline(named.Value) : null);
        return _inliner.Apply(expression);
    }
}
