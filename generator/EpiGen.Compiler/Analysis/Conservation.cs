using EpiGen.Compiler.Binding;

namespace EpiGen.Compiler.Analysis;

internal static class Conservation
{
    public static List<ConservedTotal> MinimalTotals(FrozenSystem system, IReadOnlyList<Expr> rates, IReadOnlyList<State> states) => [];
}
