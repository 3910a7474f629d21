using EpiGen.Language.Binding.Expressions;
using EpiGen.Language.Binding.Names;
using EpiGen.Language.Semantics;
using EpiGen.Language.Syntax;
using EpiGen.Systems;
using EpiGen.Text;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Language.Binding;

/// <summary>Binds the <c>equations</c> section: functions, definitions and rates.</summary>
internal sealed class EquationBinder(BindingContext context, Instantiator instantiator, Evaluator evaluator)
{
    private readonly Reporter _reporter = context.Reporter;
    private readonly Dictionary<TextSpan, Equation> _equations = [];
    private readonly List<Assigned> _assigned = [];

    public ImmutableArray<Equation> Equations => [.. _equations.Values.OrderBy(equation => equation.Span.Start)];

    /// <summary>The right sides of all states and definitions.</summary>
    public IEnumerable<BoundExpression> Bodies => _assigned.Select(assigned => assigned.Value);

    public void BindFunctions(List<DeclaredFunction> functions)
    {
        int before = _reporter.Mistakes;
        foreach (var declared in functions)
            BindFunction(declared.Function, declared.Statement);
        ReportRecursion(functions);
        evaluator.AreFunctionsSound = _reporter.Mistakes == before;
    }

    public void Add(Assigned assigned)
    {
        _assigned.Add(assigned);
        if (assigned.Target is State state)
        {
            Record(assigned, EquationKind.State);
            evaluator.SetRate(state, evaluator.SourceOf(assigned, $"d{state.Text}/dt"));
        }
        else if (assigned.Target is Definition named)
        {
            Record(assigned, EquationKind.Definition);
            evaluator.Graph.Add(named.Symbol, evaluator.SourceOf(assigned, named.Text), isInlined: false);
        }
    }

    /// <summary>Adds an output that the command line asks for.</summary>
    public Definition AddOutput(string name, ExpressionSyntax syntax, int index)
    {
        var template = new ExpressionBinder(context, context.Names, Place.Value, []).BindScalar(syntax);
        bool isAffordable = context.Afford(template, 1, syntax.Span);
        var body = isAffordable ? instantiator.Apply(template, []) : new BoundError(default);
        var symbol = context.Pool.Symbol(name, (int)VariableKind.Definition);
        var identity = new VariableIdentity(symbol, new Name(name, name), index, default);
        var output = new Definition(identity, null, [])
        {
            Origin = new Origin($"{name} = {_reporter.OneLine(syntax.Span)}", default),
        };
        context.Written.SetBody(output, body);
        evaluator.Graph.Add(symbol, new Source(name, syntax.Span, () => evaluator.Lower(body)), isInlined: false);
        output.Value = evaluator.Graph.ValueOf(symbol);
        evaluator.Check(output.Value, syntax.Span);
        return output;
    }

    public void Evaluate()
    {
        var definitionsFirst = _assigned.OrderBy(entry => entry.Target is State);
        foreach (var assigned in definitionsFirst)
        {
            context.Current = assigned.Statement.Span;
            if (assigned.Target is State state)
            {
                state.Rate = evaluator.RateOf(state);
                evaluator.Check(state.Rate, assigned.Span);
            }
            else if (assigned.Target is Definition named)
            {
                named.Value = evaluator.Graph.ValueOf(named.Symbol);
                evaluator.Check(named.Value, assigned.Span);
            }
        }
    }

    /// <summary>Puts the definitions of a sound model in order, and notes what each reads.</summary>
    public ImmutableArray<Definition> Order(IEnumerable<Definition> definitions)
    {
        var bySymbol = definitions.ToDictionary(definition => definition.Symbol);
        ImmutableArray<Definition> order =
        [
            .. evaluator.Graph.Order.Where(bySymbol.ContainsKey).Select(symbol => bySymbol[symbol]),
        ];
        foreach (var definition in order)
        {
            foreach (var symbol in definition.Value.Symbols())
            {
                bySymbol.TryGetValue(symbol, out var read);
                definition.DependsOnTime |= read?.DependsOnTime ?? symbol == context.Time;
                definition.DependsOnState |= read?.DependsOnState ?? symbol.Rank == (int)VariableKind.State;
            }
        }

        return order;
    }

    /// <summary>
    /// Multiplies each wrapped term by a marker. The wrapped part of a rate is then its derivative by the marker.
    /// </summary>
    public void FindNewInfections(ImmutableArray<State> states, ImmutableArray<Definition> definitionsInOrder)
    {
        var marker = context.Pool.Symbol("new");
        var lowering = new Lowering(context.Pool, context.Time, evaluator.ValueOf) { Mark = term => marker * term };
        Dictionary<Symbol, Expr> marked = [];
        var inliner = new Substitution(marked);
        Expr WithMarker(BoundExpression written) => inliner.Apply(evaluator.Graph.Resolve(lowering.Lower(written)));
        foreach (var definition in definitionsInOrder)
        {
            var value = WithMarker(context.Written.BodyOf(definition));
            if (value.DependsOn(marker))
                marked[definition.Symbol] = value;
        }

        foreach (var state in states)
        {
            context.Current = state.Origin!.Span;
            BoundExpression body = context.Written.BodyOf(state);
            state.NewInfections = WithMarker(body).Derivative(marker);
            if (state.NewInfections.DependsOn(marker))
                ReportMisplacedNew(body);
        }
    }

    private void ReportMisplacedNew(BoundExpression body)
    {
        var call = body.DescendantsAndSelf()
            .FirstOrDefault(node => node is BoundCall { Function: BuiltinFunction.New });
        _reporter.Report(
            Catalog.MisplacedNew,
            (call ?? body).Span,
            "new(…) must wrap a term or a factor of one, but here it is inside a power, a divisor, a function or "
                + "another new(…). Wrap the whole term."
        );
    }

    private void BindFunction(UserFunction function, AssignmentSyntax statement)
    {
        context.Current = statement.Span;
        var names = new NameTable(context.Names);
        for (int i = 0; i < function.Arguments.Length; i++)
            names.Add(new DeclaredArgument(function.Arguments[i], statement.Target.Span, i));
        var template = new ExpressionBinder(context, names, Place.Equation, []).BindScalar(statement.Value);
        bool isAffordable = context.Afford(template, 1, statement.Span);
        function.Body = isAffordable ? instantiator.Apply(template, []) : new BoundError(template.Span);
        EquationOf(statement, EquationKind.Function, function.Name, template);
    }

    // Only the cycles matter, so each function stands for the sum of those that it calls.
    private void ReportRecursion(List<DeclaredFunction> functions)
    {
        var graph = new Dependencies(context);
        Dictionary<UserFunction, Symbol> symbols = [];
        foreach (var declared in functions)
            symbols[declared.Function] = context.Pool.Symbol(declared.Name.Text);
        foreach (var declared in functions)
        {
            var calls = declared.Function.Body.DescendantsAndSelf().OfType<BoundUserCall>();
            var called = calls.Select(call => symbols[call.Function]);
            var source = new Source(declared.Name.Text, declared.Span, () => context.Pool.Sum(called));
            graph.Add(symbols[declared.Function], source, isInlined: false);
        }

        graph.Resolve(context.Pool.Sum(symbols.Values));
    }

    private void Record(Assigned assigned, EquationKind kind)
    {
        Equation equation = EquationOf(assigned.Statement, kind, assigned.Target.Name, assigned.Template);
        assigned.Target.Origin = new Origin(equation.Text, equation.Span);
        context.Written.SetBody(assigned.Target, assigned.Value);
    }

    private Equation EquationOf(AssignmentSyntax statement, EquationKind kind, Name name, BoundExpression template)
    {
        if (_equations.TryGetValue(statement.Span, out var known))
            return known;

        var written = statement.Target.Arguments?.Rows[0] ?? statement.Target.Indices;
        ImmutableArray<string> indices = [.. written.Select(index => _reporter.OneLine(index.Span))];
        string text = _reporter.OneLine(statement.Span);
        var equation = new Equation(kind, name, indices, template, text, statement.Span, statement.Description);
        _equations[statement.Span] = equation;
        return equation;
    }
}
