using EpiGen.Algebra;
using EpiGen.Analysis.Dynamics;
using EpiGen.Compiler;
using EpiGen.Systems;

namespace EpiGen.Report.Results;

/// <summary>The polynomial of the endemic equilibria, at the file's values.</summary>
/// <param name="Meaning">Its unknown, over the states at the equilibrium: S*, I*.</param>
/// <param name="Values">The coefficients, from the constant one up.</param>
/// <param name="SignChanges">Among those that are not zero, for Descartes's rule.</param>
/// <param name="ConstantInR0">The constant coefficient as a multiple of 1 − R0 or 1 − R0², where it is one.</param>
internal sealed record EvaluatedPolynomial(
    Expr Meaning,
    IReadOnlyList<double> Values,
    int SignChanges,
    Expr? ConstantInR0
)
{
    public static EvaluatedPolynomial Of(ModelAnalysis analysis, EndemicAnalysis endemic)
    {
        EndemicPolynomial polynomial = endemic.Polynomial!;
        Expr meaning = Starred(polynomial.Meaning, analysis.Model.System);
        double[] values = polynomial.Coefficients.Evaluate(analysis.Threshold.FileValue);
        Expr? constantInR0 = null;
        if (endemic.ConstantByThreshold is { } constant)
        {
            Symbol r0 = analysis.Model.Pool.Symbol("ℛ₀", rank: 1);
            constantInR0 = constant.Factor * (1 - r0.Pow(constant.Power));
        }

        return new(meaning, values, CountSignChanges(values), constantInR0);
    }

    private static Expr Starred(Expr expression, DynamicalSystem system)
    {
        Expr? Star(Expr node) =>
            node is Symbol symbol && system.VariableOf(symbol) is State state
                ? symbol.Pool.Symbol($"{state.Text}*", symbol.Rank)
                : null;

        return new Substitution(Star).Apply(expression);
    }

    private static int CountSignChanges(double[] values)
    {
        List<int> signs = [.. values.Where(value => Math.Abs(value) > 0).Select(Math.Sign)];
        return signs.Zip(signs.Skip(1)).Count(pair => pair.First != pair.Second);
    }
}
