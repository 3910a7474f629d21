using EpiGen.Analysis.Threshold;
using EpiGen.Systems;

namespace EpiGen.Analysis.Dynamics;

/// <summary>Eigenvalues as formulas.</summary>
internal static class Eigenvalues
{
    private const int LargestFactored = 4;
    private const long FactorAllowance = 60_000;
    private const long SimplifyAllowance = 20_000;

    public static DiseaseFreeSpectrum? AtDiseaseFree(ThresholdAnalysis threshold)
    {
        if (threshold is not { DiseaseFree: not null, Linearization: not null })
            return null;
        FrozenSystem system = threshold.System;
        var algebra = new NormalForm(system.Pool, threshold.DomainOfFormulas);
        ExprMatrix jacobian = JacobianAtDiseaseFree(threshold, algebra);
        if (NumericEigenvalues.Of(jacobian.Evaluate(threshold.FileValue)) is not { } values)
            return null;

        List<Expr> closed = [];
        List<ImmutableArray<State>> open = [];
        foreach (int[] block in BlocksInOrder(jacobian))
        {
            if (InClosedForm(jacobian.Submatrix(block, block), algebra) is { } eigenvalues)
                closed.AddRange(eigenvalues);
            else
                open.Add([.. block.Select(row => system.States[row])]);
        }

        return new(jacobian, [.. closed], [.. open], [.. values]);
    }

    /// <summary>
    /// The eigenvalues, where the characteristic polynomial of each block splits into linear and quadratic factors.
    /// </summary>
    public static List<Expr>? InClosedForm(ExprMatrix matrix, NormalForm algebra)
    {
        List<List<Expr>?> byBlock = [];
        foreach (int[] block in BlocksInOrder(matrix))
            byBlock.Add(OfBlock(matrix.Submatrix(block, block), algebra));
        return byBlock.Contains(null) ? null : [.. byBlock.SelectMany(eigenvalues => eigenvalues!)];
    }

    private static IEnumerable<int[]> BlocksInOrder(ExprMatrix matrix) => matrix.Blocks().OrderBy(block => block[0]);

    private static ExprMatrix JacobianAtDiseaseFree(ThresholdAnalysis threshold, NormalForm algebra)
    {
        FrozenSystem system = threshold.System;
        Linearization matrices = threshold.Linearization!;
        Substitution atDiseaseFree = threshold.DiseaseFree!.At(system);
        return new ExprMatrix(system.Pool, system.States.Length, system.States.Length, Entry);

        Expr Entry(int i, int j)
        {
            // The infected block is F − V, and reads best as the report has just printed it.
            int row = threshold.Infected.IndexOf(system.States[i]);
            int column = threshold.Infected.IndexOf(system.States[j]);
            if (row >= 0 && column >= 0)
                return matrices.F[row, column] - matrices.V[row, column];

            Expr entry = PowersOfZero.Resolve(atDiseaseFree.Apply(system.Jacobian[i, j]), system, null);
            return algebra.Simplify(entry, SimplifyAllowance);
        }
    }

    private static List<Expr>? OfBlock(ExprMatrix block, NormalForm algebra)
    {
        if (block.Rows == 1)
            return [block[0, 0]];
        if (block.Rows > LargestFactored)
            return null;

        List<Expr>? factored = block.Pool.Budget.Try(FactorAllowance, () => ByFactors(block, algebra));
        if (block.Rows > 2 || (factored is not null && !HasRadical(factored)))
            return factored;

        // Where a root is needed anyway, it reads best in the entries themselves.
        Expr root = ((block[0, 0] - block[1, 1]).Pow(2) + 4 * block[0, 1] * block[1, 0]).Sqrt();
        return [(block.Trace() + root) / 2, (block.Trace() - root) / 2];
    }

    private static bool HasRadical(List<Expr> formulas) =>
        formulas.Nodes().Exists(node => node is Power { Exponent: Number { Value.IsInteger: false } });

    private static List<Expr>? ByFactors(ExprMatrix block, NormalForm algebra)
    {
        Symbol x = block.Pool.Symbol("x");
        Expr characteristic = (x * ExprMatrix.Identity(block.Pool, block.Rows) - block).Determinant();
        if (algebra.Of(characteristic) is not { } factored)
            return null;

        List<Expr> roots = [];
        foreach (Factor factor in factored.Factors)
        {
            List<Expr> coefficients =
            [
                .. factor.Base.Coefficients(x).Select(each => algebra.ToExpr(Fraction.Of(each))),
            ];
            ImmutableArray<Expr> rootsOfFactor = PolynomialSystem.Roots(coefficients);
            for (int repeat = 0; repeat < factor.Exponent; repeat++)
                roots.AddRange(rootsOfFactor);
        }

        return roots.Count == block.Rows ? roots : null;
    }
}
