using EpiGen.Language.Semantics;
using EpiGen.Language.Syntax;
using EpiGen.Systems;
using EpiGen.Text;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Language.Binding;

/// <summary>The options of the command line, parsed.</summary>
internal sealed record OptionSyntax(
    List<AssignmentSyntax> Overrides,
    List<(string Name, ExpressionSyntax Value)> Outputs,
    ImmutableArray<string> FreeInitials
);

/// <summary>Runs the steps of binding. Each goes on after mistakes in the earlier ones, so that one pass shows them all.</summary>
internal sealed partial class Binder
{
    private readonly BindingContext _context;
    private readonly Reporter _reporter;
    private readonly Declarer _declarer;
    private readonly Instantiator _instantiator;
    private readonly Evaluator _evaluator;
    private readonly EquationBinder _equations;
    private readonly ConstantChecker _constants;
    private readonly ValueBinder _values;

    public Binder(BindingContext context)
    {
        (_context, _reporter) = (context, context.Reporter);
        _declarer = new Declarer(context);
        _instantiator = new Instantiator(context);
        _evaluator = new Evaluator(context);
        _equations = new EquationBinder(context, _instantiator, _evaluator);
        _constants = new ConstantChecker(_reporter, _evaluator);
        _values = new ValueBinder(context, _evaluator, _constants);
    }

    /// <param name="isBroken">Whether reading the model or the options already met a mistake.</param>
    public Model? Bind(SourceText source, FileSyntax file, OptionSyntax options, bool isBroken)
    {
        int before = _reporter.Mistakes;
        _declarer.Declare(file);
        var states = Elements<State>();
        _equations.BindFunctions(_declarer.Functions);
        BindDeclarations();
        BindValues(file, options, states);
        var parameters = Elements<Parameter>();
        var freed = options
            .FreeInitials.SelectMany(spelling => new SpellingResolver(_context.Names, []).Find(spelling))
            .OfType<State>();
        parameters = parameters.AddRange(
            freed.Distinct().Select((state, i) => _values.Free(state, parameters.Length + i))
        );

        _equations.Evaluate();
        foreach (var parameter in parameters)
            _values.Evaluate(parameter);
        bool hasValues = !isBroken && _reporter.Mistakes == before;
        foreach (var state in states)
            _values.Evaluate(state, hasValues);

        var definitions = Elements<Definition>();
        definitions = definitions.AddRange(
            options.Outputs.Select(
                (output, i) => _equations.AddOutput(output.Name, output.Value, definitions.Length + i)
            )
        );
        var infected = BindInfected(file.Infected);
        var diseaseFree = BindDiseaseFree(file.DiseaseFree, infected);
        var eventBinder = new EventBinder(_context, _instantiator, _evaluator, _constants);
        ImmutableArray<ModelEvent> events = [.. file.Events.SelectMany(eventBinder.Bind)];

        RefuseMovingStarts(events);
        if (!isBroken && _reporter.Mistakes == before && states.IsEmpty)
        {
            _reporter.Report(
                Catalog.NoStates,
                file.Equations.Count > 0 ? file.Equations[0].Target.Span : source.LineSpan(1),
                "The model has no state. Under the heading 'equations', write at least one equation such as dI/dt = −γI."
            );
        }

        var order = !isBroken && _reporter.Mistakes == before ? _equations.Order(definitions) : default;
        if (!order.IsDefault && _context.MarksNewInfections)
            _equations.FindNewInfections(states, order);
        bool isSound = !isBroken && _reporter.Mistakes == before;

        var claims = new ClaimBinder(_context, _instantiator);
        claims.Bind(file.Claims);
        if (!isSound)
            return null;

        var system = new DynamicalSystem
        {
            Name = file.Name?.Text ?? (source.FileStem.Length > 0 ? source.FileStem : "Model"),
            Time = _context.Time,
            States = states,
            Parameters = parameters,
            Definitions = definitions,
            DefinitionsInDependencyOrder = order,
            Events = events,
            DeclaredInfected = infected,
            InfectedSpan =
                file.Infected.Count > 0
                    ? file.Infected[0].Span.To(file.Infected[file.Infected.Count - 1].Span)
                    : states[0].Span,
            DeclaredDiseaseFree = diseaseFree,
            ReservedNames = [.. claims.Lets.Select(let => let.Name)],
        };
        return new Model
        {
            NameSpan = file.Name?.Span ?? default,
            Title = file.Title,
            Source = file.Source,
            Text = source,
            System = system,
            Written = _context.Written,
            Equations = _equations.Equations,
            Groups = [.. _context.Groups],
            Arrays = [.. _declarer.Arrays],
            Claims = [.. claims.Claims],
            Lets = [.. claims.Lets],
            Resolver = new SpellingResolver(_context.Names, [.. parameters, .. definitions]).Find,
        };
    }

    private ImmutableArray<T> Elements<T>() =>
        [.. _declarer.Variables.SelectMany(declared => declared.Elements).OfType<T>()];

    private AssignmentBinder Assignments(Place place, bool allowsZero = false) =>
        new(_context, _instantiator, _context.Names, place) { AllowsZero = allowsZero };
}
