using EpiGen.Analysis;
using EpiGen.Claims;
using EpiGen.Language.Binding;

namespace EpiGen.Compiler;

internal sealed record CompileOptions
{
    public Effort Effort { get; init; } = Effort.Quick;

    public BindOptions Binding { get; init; } = BindOptions.None;

    /// <summary>Runs the simulations that claims ask for. Without one they are undecided.</summary>
    public ISimulator? Simulator { get; init; }
}
