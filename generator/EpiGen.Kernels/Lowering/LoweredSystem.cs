using EpiGen.Systems;

namespace EpiGen.Kernels;

/// <summary>
/// A term of the rates that can stop being finite, and a value that is finite as long as the term is.
/// </summary>
internal sealed record FiniteCheck(string Text, Op Probe);

/// <summary>
/// Everything that the solvers ask of a system, as operations. The C# emitter prints them and the interpreter runs
/// them, so both give the same bits.
/// </summary>
internal sealed class LoweredSystem
{
    /// <param name="outputs">What a run reports beside the states, such as the symbols of the definitions.</param>
    /// <param name="findChecks">Gives the terms that a failed run may name, with the translator of the rates.</param>
    public LoweredSystem(
        DynamicalSystem system,
        IReadOnlyList<Expr> outputs,
        Func<Translator, IReadOnlyList<FiniteCheck>>? findChecks = null
    )
    {
        List<Definition> definitions = DefinitionsInUse(system, outputs);
        var graph = new OpGraph(system.Pool.Budget);
        var switches = new SwitchList(system, definitions, graph);
        var fast = new FastTranslator(system, definitions, graph, switches);

        Source = system;
        Outputs = [.. outputs.Select(fast.Translate)];
        Rates = [.. system.States.Select(state => fast.Translate(state.Rate))];
        Initial = [.. system.States.Select(state => switches.AsWritten.Translate(state.Initial))];
        Events = [.. system.Events.Select(each => LoweredEvent.Of(each, switches.AsWritten))];
        FiniteChecks = findChecks?.Invoke(fast) ?? [];
        Switches = switches.Items;
        Constants = ConstantsOf(Rates);
        Hoisted = PlaceConstants();
        Derivatives = new Derivatives(graph);
    }

    public DynamicalSystem Source { get; }

    public IReadOnlyList<Op> Outputs { get; }

    public IReadOnlyList<Op> Rates { get; }

    public IReadOnlyList<Op> Initial { get; }

    public IReadOnlyList<LoweredEvent> Events { get; }

    public IReadOnlyList<FiniteCheck> FiniteChecks { get; }

    public IReadOnlyList<Switch> Switches { get; }

    /// <summary>The work on parameters that the rates need, which is taken out of the time loop.</summary>
    public IReadOnlyList<Op> Constants { get; }

    /// <summary>Where the kernels find each of the <see cref="Constants"/>.</summary>
    public IReadOnlyDictionary<Op, Slot> Hoisted { get; }

    /// <summary>The length of the kernels' argument that holds the switches and then the constants.</summary>
    public int ConstantCount => Switches.Count + Constants.Count;

    public Derivatives Derivatives { get; }

    /// <summary>
    /// A definition that nothing reads is left out, so that the solver need not stop at its switches.
    /// </summary>
    private static List<Definition> DefinitionsInUse(DynamicalSystem system, IReadOnlyList<Expr> outputs)
    {
        IEnumerable<Expr> rates = system.States.Select(state => state.Rate);
        IEnumerable<Expr> inEvents = system.Events.SelectMany(LoweredEvent.ExpressionsOf);
        HashSet<Symbol> read = [.. outputs.Concat(rates).Concat(inEvents).Symbols()];
        foreach (Definition definition in system.DefinitionsInDependencyOrder.Reverse())
        {
            if (read.Contains(definition.Symbol))
                read.UnionWith(definition.Value.Symbols());
        }

        return [.. system.DefinitionsInDependencyOrder.Where(definition => read.Contains(definition.Symbol))];
    }

    /// <summary>The results of work on parameters that something moving reads, or that are rates themselves.</summary>
    private static List<Op> ConstantsOf(IReadOnlyList<Op> rates)
    {
        IEnumerable<Op> moving = Op.Below(rates).Where(op => !op.IsConstant);
        IEnumerable<Op> read = moving.SelectMany(op => op.Operands).Concat(rates);
        return [.. read.Where(op => op.IsConstant && op.Operands.Length > 0).Distinct().OrderBy(op => op.Id)];
    }

    private Dictionary<Op, Slot> PlaceConstants()
    {
        Dictionary<Op, Slot> places = [];
        for (int i = 0; i < Constants.Count; i++)
            places[Constants[i]] = new Slot(Arguments.Constants, Switches.Count + i);
        return places;
    }
}
