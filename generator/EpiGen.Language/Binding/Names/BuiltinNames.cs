using EpiGen.Language.Semantics;
using EpiGen.Text;

namespace EpiGen.Language.Binding.Names;

/// <summary>The names that mean something without a declaration.</summary>
internal static class BuiltinNames
{
    /// <summary>The length of <c>reproduction_number</c>.</summary>
    public const int Longest = 19;

    /// <summary>The name of each function, by each of its spellings.</summary>
    public static ImmutableDictionary<string, string> Functions { get; } =
        FunctionTable
            .All.SelectMany(function => function.Spellings, (function, spelling) => (function.Name, spelling))
            .ToImmutableDictionary(entry => entry.spelling, entry => entry.Name)
            .Add(BuiltinFunction.New, BuiltinFunction.New);

    /// <summary>Quantities of claims that stand alone, by their keys.</summary>
    public static ImmutableDictionary<string, Quantity> Values { get; } =
        new Dictionary<string, Quantity>
        {
            ["R0"] = Quantity.R0,
            ["ℛ0"] = Quantity.R0,
            ["reproduction_number"] = Quantity.R0,
            ["jacobian"] = Quantity.Jacobian,
            ["F_matrix"] = Quantity.F,
            ["V_matrix"] = Quantity.V,
            ["ngm"] = Quantity.Ngm,
        }.ToImmutableDictionary();

    /// <summary>Quantities of claims that take arguments.</summary>
    public static ImmutableDictionary<string, Quantity> Queries { get; } =
        new Dictionary<string, Quantity>
        {
            ["sensitivity"] = Quantity.Sensitivity,
            ["critical"] = Quantity.Critical,
            ["manifold_a"] = Quantity.ManifoldA,
            ["manifold_b"] = Quantity.ManifoldB,
            ["dfe"] = Quantity.Dfe,
            ["endemic"] = Quantity.Endemic,
            ["count"] = Quantity.EndemicCount,
            ["initial"] = Quantity.Initial,
            ["final"] = Quantity.Final,
            ["peak"] = Quantity.Peak,
            ["peak_time"] = Quantity.PeakTime,
            ["inv"] = Quantity.Inverse,
            ["det"] = Quantity.Det,
            ["trace"] = Quantity.Trace,
            ["eigenvalues"] = Quantity.Eigenvalues,
        }.ToImmutableDictionary();

    public static bool IsFunction(string letters, bool inClaim) =>
        Functions.ContainsKey(letters)
        || letters == "sum"
        || (inClaim && (Queries.ContainsKey(letters) || letters == "jacobian"));

    public static bool IsValue(string letters, bool inClaim) =>
        letters is "t" or "π" or "pi" || (inClaim && Values.ContainsKey(Name.KeyOf(letters)));
}
