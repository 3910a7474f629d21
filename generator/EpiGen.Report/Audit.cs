using EpiGen.Analysis;
using EpiGen.Compiler;
using EpiGen.Language.Binding;
using EpiGen.Report.Simulating;
using EpiGen.Text;

namespace EpiGen.Report;

/// <summary>
/// The whole analysis of a file, with the long searches and the simulations that the generator cannot afford.
/// </summary>
internal static class Audit
{
    public static CompileResult Run(
        SourceText source,
        BindOptions? binding = null,
        CancellationToken cancellation = default
    ) =>
        ModelCompiler.Compile(
            source,
            new CompileOptions
            {
                Effort = Effort.Full,
                Binding = binding ?? BindOptions.None,
                Simulator = new Simulator(),
            },
            cancellation
        );
}
