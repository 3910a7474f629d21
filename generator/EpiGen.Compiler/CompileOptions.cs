using EpiGen.Compiler.Analysis;
using EpiGen.Compiler.Binding;

namespace EpiGen.Compiler;

internal sealed record CompileOptions
{
    public Effort Effort { get; init; } = Effort.Quick;

    public BindOptions Binding { get; init; } = BindOptions.None;

    /// <summary>Runs the simulations that claims ask for. Without one they are undecided.</summary>
    public ISimulator? Simulator { get; init; }
}
