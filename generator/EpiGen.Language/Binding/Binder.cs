using EpiGen.Language.Binding.Expressions;
using EpiGen.Language.Binding.Names;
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

/// <summary>
/// Runs the steps of binding. Each goes on after mistakes in the earlier ones, so that one pass shows them all.
/// </summary>
internal sealed class Binder
{
    private readonly BindingContext _context;
    private readonly Reporter _reporter;
    private readonly Declarer _declarer;
    private readonly Instantiator _instantiator;
    private readonly Evaluator _evaluator;
    private readonly EquationBinder _equations;
    private readonly ValueBinder _values;
    private readonly InfectionBinder _infection;
    private readonly EventBinder _events;
    private readonly bool _isBroken;
    private readonly int _mistakesAtStart;

    /// <param name="isBroken">Whether reading the model or the options already met a mistake.</param>
    public Binder(BindingContext context, bool isBroken)
    {
        _context = context;
        _reporter = context.Reporter;
        _isBroken = isBroken;
        _mistakesAtStart = _reporter.Mistakes;
        _declarer = new Declarer(context);
        _instantiator = new Instantiator(context);
        _evaluator = new Evaluator(context);
        _equations = new EquationBinder(context, _instantiator, _evaluator);
        _infection = new InfectionBinder(context, _instantiator, _evaluator);

        var constants = new ConstantChecker(_reporter, _evaluator);
        _values = new ValueBinder(context, _evaluator, constants);
        _events = new EventBinder(context, _instantiator, _evaluator, constants);
    }

    private bool IsSoundSoFar => !_isBroken && _reporter.Mistakes == _mistakesAtStart;

    /// <summary>The model, or null if it has a mistake outside its claims.</summary>
    public Model? Bind(SourceText source, FileSyntax file, OptionSyntax options)
    {
        _declarer.Declare(file);
        var states = Elements<State>();
        _equations.BindFunctions(_declarer.Functions);
        foreach (var declared in _declarer.Variables)
            BindDeclaration(declared);
        BindValues(file, options, states);
        var parameters = ParametersWith(options.FreeInitials);
        Evaluate(parameters, states);

        var definitions = DefinitionsWith(options.Outputs);
        var infected = _infection.BindInfected(file.Infected);
        var diseaseFree = _infection.BindDiseaseFree(file.DiseaseFree, infected);
        ImmutableArray<ModelEvent> events = [.. file.Events.SelectMany(_events.Bind)];
        var functionBodies = _declarer.Functions.Select(declared => declared.Function.Body);
        _events.RefuseMovingStarts(events, _equations.Bodies.Concat(functionBodies));
        if (IsSoundSoFar && states.IsEmpty)
            ReportNoStates(source, file);

        var order = IsSoundSoFar ? _equations.Order(definitions) : [];
        if (IsSoundSoFar && _context.MarksNewInfections)
            _equations.FindNewInfections(states, order);

        // A mistake in a claim costs only that claim.
        bool isSound = IsSoundSoFar;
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
                file.Infected.Count > 0 ? file.Infected[0].Span.To(file.Infected.Last().Span) : states[0].Span,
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

    private AssignmentBinder Assignments(Place place) => new(_context, _instantiator, _context.Names, place);

    private void BindDeclaration(DeclaredVariable declared)
    {
        int before = _reporter.Mistakes;
        var binder = Assignments(declared.Kind == VariableKind.Parameter ? Place.Value : Place.Equation);
        Selection? Select(TargetSyntax target) => Selector.Select(declared, target, _context.Names, _reporter);
        var assigned = binder.Bind(declared.Statements, Select);

        // A member's own statement keeps the range and the description of the whole array, unless it has its own.
        var range = declared.Statements.Find(GivesRangeOfWhole)?.Range;
        foreach (var one in assigned)
        {
            one.Target.Description = one.Statement.Description ?? one.Target.Description;
            if (one.Target is Parameter)
                _values.Set(one, range);
            else
                _equations.Add(one);
        }

        if (assigned.Count < declared.Elements.Length)
        {
            List<Variable> missing = [.. declared.Elements.Except(assigned.Select(one => one.Target))];
            ReportMissing(declared, missing, isExplained: _reporter.Mistakes > before);
        }
    }

    private bool GivesRangeOfWhole(AssignmentSyntax statement) =>
        statement.Range is not null
        && Members.CountIndices(statement.Target, _context.Names) == statement.Target.Indices.Length;

    private void ReportMissing(DeclaredVariable declared, List<Variable> missing, bool isExplained)
    {
        var unknown = new Source(declared.Name.Text, declared.Span, () => _evaluator.Graph.Unknown);
        foreach (var element in missing)
        {
            if (element is State state)
                _evaluator.SetRate(state, unknown);
            else
                _evaluator.Graph.Add(element.Symbol, unknown, isInlined: true);
        }

        if (isExplained || _context.Doubtful.Find(declared.Name.Key) is not null)
        {
            _reporter.Fail();
            return;
        }

        string lacking = declared.Kind == VariableKind.State ? "equation" : "value";
        _reporter.Report(
            Catalog.MissingMember,
            declared.Span,
            $"There is no {lacking} for {Messages.List(missing.Select(element => element.Text))}. "
                + "Add one, or a statement with a free index for all other members."
        );
    }

    private void BindValues(FileSyntax file, OptionSyntax options, ImmutableArray<State> states)
    {
        foreach (var state in states)
            _values.StartAtZero(state);
        var binder = Assignments(Place.Value);
        var initial = file.Initial.Concat(_declarer.StrayInitials).OrderBy(statement => statement.Span.Start);
        foreach (var assigned in binder.Bind(initial, TargetRule.Initial))
            _values.Set(assigned);

        // One at a time, so that a later option replaces an earlier one.
        foreach (var statement in options.Overrides)
        {
            foreach (var assigned in binder.Bind([statement], TargetRule.Option))
                _values.Set(assigned);
        }
    }

    private ImmutableArray<Parameter> ParametersWith(ImmutableArray<string> freeInitials)
    {
        var parameters = Elements<Parameter>().ToBuilder();
        var resolver = new SpellingResolver(_context.Names, []);
        var freed = freeInitials.SelectMany(spelling => resolver.Find(spelling)).OfType<State>();
        foreach (var state in freed.Distinct())
            parameters.Add(_values.Free(state, parameters.Count));
        return parameters.ToImmutable();
    }

    private ImmutableArray<Definition> DefinitionsWith(List<(string Name, ExpressionSyntax Value)> outputs)
    {
        var definitions = Elements<Definition>().ToBuilder();
        foreach (var (name, value) in outputs)
            definitions.Add(_equations.AddOutput(name, value, definitions.Count));
        return definitions.ToImmutable();
    }

    private void Evaluate(ImmutableArray<Parameter> parameters, ImmutableArray<State> states)
    {
        _equations.Evaluate();
        foreach (var parameter in parameters)
            _values.Evaluate(parameter);
        bool hasValues = IsSoundSoFar;
        foreach (var state in states)
            _values.Evaluate(state, hasValues);
    }

    private void ReportNoStates(SourceText source, FileSyntax file) =>
        _reporter.Report(
            Catalog.NoStates,
            file.Equations.Count > 0 ? file.Equations[0].Target.Span : source.LineSpan(1),
            "The model has no state. Under the heading 'equations', write at least one equation such as dI/dt = −γI."
        );
}
