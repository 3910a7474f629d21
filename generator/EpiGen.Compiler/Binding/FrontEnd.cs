using EpiGen.Compiler.Diagnostics;
using EpiGen.Compiler.Text;

namespace EpiGen.Compiler.Binding;

/// <summary>From text to a bound model.</summary>
internal static class FrontEnd
{
    /// <summary>The model, or null if it has a mistake outside its claims. Call it on a <see cref="LargeStack"/>.</summary>
    public static Model? Bind(SourceText source, DiagnosticBag diagnostics, BindOptions? options = null, CancellationToken cancellation = default) =>
        throw new NotSupportedException("The binder is not written yet.");
}
