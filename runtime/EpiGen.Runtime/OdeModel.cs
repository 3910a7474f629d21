using EpiGen.CompilerServices;

namespace EpiGen;

/// <summary>
/// A model, with its states and parameters known by name and position. A generated type has one as its <c>Model</c>.
/// </summary>
public abstract partial class OdeModel
{
    internal OdeModel(ModelInfo info)
    {
        Info = info;
        StateCount = info.States.Count;
        ParameterCount = info.Parameters.Count;
        DefinitionCount = info.Definitions.Count;
        ConditionCount = info.Conditions.Count;
        HasJacobian = info.JacobianRowStarts.Count > 0;
    }

    /// <summary>The model's name.</summary>
    public string Name => Info.Name;

    /// <summary>The states as declared, in order.</summary>
    public IReadOnlyList<string> StateNames => Info.States;

    /// <summary>The parameters as declared, in order.</summary>
    public IReadOnlyList<string> ParameterNames => Info.Parameters;

    /// <summary>The definitions as declared, in order.</summary>
    public IReadOnlyList<string> DefinitionNames => Info.Definitions;

    internal ModelInfo Info { get; }

    internal int StateCount { get; }

    internal int ParameterCount { get; }

    internal int DefinitionCount { get; }

    internal int ConditionCount { get; }

    internal bool HasJacobian { get; }

    /// <summary>Whether R0, which is that of t = 0, may differ later.</summary>
    internal bool ChangesOverTime =>
        Info.DependsOnTime || Info.Events.Count > 0 || Info.Conditions.Any(condition => !condition.DependsOnState);

    /// <summary>The outputs are the states, then the definitions.</summary>
    internal int OutputCount => StateCount + DefinitionCount;

    internal string OutputName(int output) =>
        output < StateCount ? Info.States[output] : Info.Definitions[output - StateCount];

    /// <summary>The position of an output by its declared or C# name, or −1.</summary>
    internal int FindOutput(string name)
    {
        int state = IndexOf(Info.States, name, 0, StateCount);
        if (state >= 0)
            return state;

        int definition = IndexOf(Info.Definitions, name, 0, DefinitionCount);
        if (definition >= 0)
            return StateCount + definition;

        return IndexOf(Info.MemberNames, name, 0, OutputCount);
    }

    /// <summary>The position of a parameter by its declared or C# name, or −1.</summary>
    internal int FindParameter(string name)
    {
        int declared = IndexOf(Info.Parameters, name, 0, ParameterCount);
        return declared >= 0 ? declared : IndexOf(Info.MemberNames, name, OutputCount, ParameterCount);
    }

    internal (double Minimum, double Maximum) RangeOf(int parameter)
    {
        foreach (var range in Info.Ranges)
        {
            if (range.Parameter == parameter)
                return (range.Minimum, range.Maximum);
        }

        return (0, double.PositiveInfinity);
    }

    private static int IndexOf(IReadOnlyList<string> names, string name, int start, int count)
    {
        for (int i = start; i < Math.Min(start + count, names.Count); i++)
        {
            if (names[i] == name)
                return i - start;
        }

        return -1;
    }
}
