using System.ComponentModel;

namespace EpiGen.CompilerServices;

/// <summary>The names, sizes and structure of a model. Every list is in declaration order.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ModelInfo
{
    /// <summary>The model's name.</summary>
    public required string Name { get; init; }

    /// <summary>The states as declared, such as <c>I₂</c> or <c>S[child]</c>.</summary>
    public required IReadOnlyList<string> States { get; init; }

    /// <summary>The parameters as declared.</summary>
    public IReadOnlyList<string> Parameters { get; init; } = [];

    /// <summary>The definitions as declared.</summary>
    public IReadOnlyList<string> Definitions { get; init; } = [];

    /// <summary>The C# names of the states, then the definitions, then the parameters. May be empty.</summary>
    public IReadOnlyList<string> MemberNames { get; init; } = [];

    /// <summary>The value of each parameter in the file.</summary>
    public IReadOnlyList<double> Defaults { get; init; } = [];

    /// <summary>The declared ranges. A parameter that is not listed is positive.</summary>
    public IReadOnlyList<(int Parameter, double Minimum, double Maximum)> Ranges { get; init; } = [];

    /// <summary>The length of the kernels' argument <c>c</c>, switches included.</summary>
    public int ConstantCount { get; init; }

    /// <summary>Whether the right-hand side reads time, other than through a switch.</summary>
    public bool DependsOnTime { get; init; }

    /// <summary>
    /// Whether R0 may depend on the initial state, as it does where the disease-free state keeps a conserved total.
    /// </summary>
    public bool R0ReadsInitialState { get; init; } = true;

    /// <summary>
    /// Whether the right-hand side exists for vectors. Without it an ensemble runs one member at a time on each thread.
    /// </summary>
    public bool HasLanes { get; init; }

    /// <summary>
    /// Where each row of the Jacobian starts in <see cref="JacobianColumns"/>, then where the last ends. Empty without
    /// a Jacobian kernel.
    /// </summary>
    public IReadOnlyList<int> JacobianRowStarts { get; init; } = [];

    /// <summary>The column of each entry of the Jacobian that can be other than zero, row by row.</summary>
    public IReadOnlyList<int> JacobianColumns { get; init; } = [];

    /// <summary>
    /// The comparisons of time or states in <c>if</c> and <c>when</c>, each before any that reads its switch.
    /// </summary>
    public IReadOnlyList<ConditionInfo> Conditions { get; init; } = [];

    /// <summary>The events, in file order.</summary>
    public IReadOnlyList<EventInfo> Events { get; init; } = [];
}
