using EpiGen.Compiler.Emit.Kernels;
using EpiGen.Kernels;

namespace EpiGen.Compiler.Emit.Equations;

/// <summary>Decides by a model's size which of the optional kernels it gets.</summary>
internal sealed class KernelPlan
{
    private const int MostStatesWithLanes = 200;
    private const int LargestWithLanes = 2_500;
    private const int MostRegisters = 12;
    private const int MostStatesInlined = 32;

    // The JIT's limit on the locals of a method that it inlines.
    private const int MostLocalsInlined = 32;

    private const int JacobianEntriesAlwaysAllowed = 2_000;
    private const long JacobianEntriesPerOperation = 8;
    private const int StepsPerJacobianEntry = 4;

    public KernelPlan(LoweredSystem lowered)
    {
        Lowered = lowered;
        Rhs = new Kernel("Rhs", Arguments.Rates, lowered.Rates, i => Label.Quote(lowered.Source.States[i]))
        {
            Hoisted = lowered.Hoisted,
            IsHot = true,
        };

        int states = lowered.Rates.Count;
        int size = Rhs.Size();
        bool isWhole = size <= KernelWriter.LargestWhole;
        Jacobian = JacobianWithin(JacobianEntriesAlwaysAllowed + JacobianEntriesPerOperation * size);
        HasLanes = states <= MostStatesWithLanes && size <= LargestWithLanes;
        InlinesRhs = states <= MostStatesInlined && isWhole;
        HasRegisters = states <= MostRegisters && isWhole && CountLocals(Rhs) <= MostLocalsInlined;
    }

    public LoweredSystem Lowered { get; }

    public Kernel Rhs { get; }

    /// <summary>
    /// By row; null where it is far larger than the model. The runtime then takes columns from the tangent.
    /// </summary>
    public List<List<Partial>>? Jacobian { get; }

    /// <summary>Whether the right-hand side is also written for vectors.</summary>
    public bool HasLanes { get; }

    public bool InlinesRhs { get; }

    /// <summary>Whether the solvers keep the states in registers.</summary>
    public bool HasRegisters { get; }

    /// <summary>A kernel that is given the constants, and fills its results.</summary>
    public Kernel InRun(string name, IEnumerable<Op> values, Func<int, string?>? comment = null) =>
        new(name, Arguments.Results, values, comment) { Hoisted = Lowered.Hoisted };

    private static int CountLocals(Kernel kernel) => kernel.Steps(kernel.Operations()).Count(step => step.IsLocal);

    private List<List<Partial>>? JacobianWithin(long mostEntries)
    {
        List<List<Partial>>? rows = Lowered.Derivatives.ByStates(Lowered.Rates, StepsPerJacobianEntry * mostEntries);
        return rows is not null && rows.Sum(row => row.Count) <= mostEntries ? rows : null;
    }
}
