using EpiGen.Algebra;
using EpiGen.Analysis.Threshold;
using EpiGen.Systems;

namespace EpiGen.Report.Results;

/// <summary>The sensitivity indices, sorted by what they come to at the file's values.</summary>
internal sealed class RankedIndices
{
    private const double RoundingError = 1e-12;

    // Indices that agree to this many digits tie, and keep the order of the file.
    private const int ComparedDigits = 9;

    public RankedIndices(IReadOnlyList<SensitivityIndex> indices)
    {
        IEnumerable<SensitivityIndex> sizable = indices.Where(index => !IsZero(index) && double.IsFinite(index.Value));
        LargestFirst =
        [
            .. sizable.OrderByDescending(index => Rational.FromDouble(Math.Abs(index.Value), ComparedDigits)),
        ];
        Absent = ParametersOf(indices, IsAlwaysZero);
        Zero = ParametersOf(indices, index => IsZero(index) && !IsAlwaysZero(index));
        Undefined = ParametersOf(indices, index => !double.IsFinite(index.Value));
    }

    /// <summary>Those that are defined and not zero.</summary>
    public IReadOnlyList<SensitivityIndex> LargestFirst { get; }

    /// <summary>The parameters on which R0 does not depend.</summary>
    public IReadOnlyList<Parameter> Absent { get; }

    /// <summary>The other parameters whose index is zero.</summary>
    public IReadOnlyList<Parameter> Zero { get; }

    public IReadOnlyList<Parameter> Undefined { get; }

    private static bool IsAlwaysZero(SensitivityIndex index) => index.Formula is { IsZero: true };

    /// <summary>Without a formula, an index of the size of a rounding error is taken to be zero.</summary>
    private static bool IsZero(SensitivityIndex index) =>
        Math.Abs(index.Value) <= (index.Formula is null ? RoundingError : 0);

    private static List<Parameter> ParametersOf(
        IReadOnlyList<SensitivityIndex> indices,
        Func<SensitivityIndex, bool> test
    ) => [.. indices.Where(test).Select(index => index.Parameter)];
}
