using EpiGen.Compiler.Emit.Kernels;
using EpiGen.Compiler.Emit.Operations;
using EpiGen.Language.Semantics;
using EpiGen.Systems;

namespace EpiGen.Compiler.Emit.Equations;

/// <summary>An event as operations.</summary>
/// <param name="Trigger">The first time and the period, or for <c>when</c> the condition alone.</param>
/// <param name="Values">One for each assignment.</param>
internal sealed record LoweredEvent(ModelEvent Source, Op[] Trigger, Op[] Values)
{
    public bool IsTimed => Source.Trigger is not WhenTrigger;
}

/// <summary>Everything that the solvers ask of a model, as operations.</summary>
internal sealed class LoweredModel
{
    private const int MostStatesWithLanes = 200,
        LargestWithLanes = 2_500,
        MostRegisters = 12;

    // The JIT's limit on the locals of a method that it inlines.
    private const int MostLocalsInlined = 32;

    private bool? _hasRegisters;

    public LoweredModel(Model model)
    {
        Model = model;
        var graph = new OpGraph(model.Pool.Budget);
        var switches = new SwitchList(model.System, graph);
        var fast = new FastTranslator(model.System, graph, switches);
        Definitions = [.. model.Definitions.Select(definition => fast.Translate(definition.Symbol))];
        Rates = [.. model.States.Select(state => fast.Translate(state.Rate))];
        Initial = [.. model.States.Select(state => switches.AsWritten.Translate(state.Initial))];
        Events = [.. model.Events.Select(each => Lower(each, switches.AsWritten))];
        FiniteChecks = Operations.FiniteChecks.Of(model, fast);
        Switches = switches.Items;

        IEnumerable<Op> read = Op.Below(Rates).Where(op => !op.IsConstant).SelectMany(op => op.Operands).Concat(Rates);
        Constants = [.. read.Where(op => op.IsConstant && op.Operands.Length > 0).Distinct().OrderBy(op => op.Id)];
        Hoisted = Enumerable
            .Range(0, Constants.Count)
            .ToDictionary(i => Constants[i], i => new Slot(Arguments.Constants, Switches.Count + i));

        Derivatives = new Derivatives(graph);
        Rhs = new Kernel("Rhs", Arguments.Rates, Rates, i => Translator.Quote(model.States[i]))
        {
            Hoisted = Hoisted,
            IsHot = true,
        };
        RhsSize = Rhs.Size();
        Jacobian = LinearJacobian();
    }

    public Model Model { get; }

    public IReadOnlyList<Op> Definitions { get; }

    public IReadOnlyList<Op> Rates { get; }

    public IReadOnlyList<Op> Initial { get; }

    public IReadOnlyList<LoweredEvent> Events { get; }

    public IReadOnlyList<(string Text, Op Probe)> FiniteChecks { get; }

    public IReadOnlyList<Switch> Switches { get; }

    /// <summary>The work on parameters that the rates need. It follows the switches in the kernels' constants.</summary>
    public IReadOnlyList<Op> Constants { get; }

    public IReadOnlyDictionary<Op, Slot> Hoisted { get; }

    public Derivatives Derivatives { get; }

    public Kernel Rhs { get; }

    public int RhsSize { get; }

    /// <summary>By row; null where it is far larger than the model. The runtime then takes columns from the tangent.</summary>
    public List<List<(int State, Op Slope)>>? Jacobian { get; }

    public bool HasLanes => Rates.Count <= MostStatesWithLanes && RhsSize <= LargestWithLanes;

    public bool HasRegisters =>
        _hasRegisters ??=
            Rates.Count <= MostRegisters
            && RhsSize <= KernelWriter.LargestWhole
            && Rhs.Steps(Rhs.Operations()).Count(step => step.Target is null) <= MostLocalsInlined;

    private static LoweredEvent Lower(ModelEvent source, Translator translator) =>
        new(
            source,
            source.Trigger switch
            {
                AtTrigger at => [translator.Translate(at.Time), translator.Graph.Literal(double.PositiveInfinity)],
                EveryTrigger every => [translator.Translate(every.First), translator.Translate(every.Period)],
                _ => [translator.Translate(((WhenTrigger)source.Trigger).Condition)],
            },
            [.. source.Assignments.Select(assignment => translator.Translate(assignment.Value))]
        );

    private List<List<(int State, Op Slope)>>? LinearJacobian()
    {
        long most = 2_000 + 8L * RhsSize;
        return Derivatives.ByStates(Rates, 4 * most) is { } rows && rows.Sum(row => row.Count) <= most ? rows : null;
    }
}
