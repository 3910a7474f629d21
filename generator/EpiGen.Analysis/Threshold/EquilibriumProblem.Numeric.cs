using EpiGen.Numerics.Equilibria;

namespace EpiGen.Analysis.Threshold;

internal sealed partial class EquilibriumProblem
{
    private const int MostStatesWithManyStarts = 30;
    private const int DecadesOfStarts = 8;

    /// <summary>
    /// The equilibria reached from the start, and for a small block from starts over many orders of magnitude.
    /// </summary>
    public IEnumerable<double[]> SolveNumerically(double[] start)
    {
        ExprMatrix slopes = system.JacobianOf(equations, states);
        bool[] isRate = [.. equations.Select((equation, k) => equation == rates[k])];
        var relaxation = new PseudoTransient(isRate, point => Linearize(slopes, point));
        return StartsAbout(start).Select(relaxation.Settle).OfType<double[]>();
    }

    private IEnumerable<double[]> StartsAbout(double[] start)
    {
        yield return start;
        if (states.Count > MostStatesWithManyStarts)
            yield break;

        double size = start.Max() > 0 ? start.Max() : 1;
        for (int decade = -DecadesOfStarts; decade <= DecadesOfStarts; decade++)
            yield return [.. Enumerable.Repeat(size * Math.Pow(10, decade), start.Length)];
    }

    private (double[] Values, double[,] Jacobian) Linearize(ExprMatrix slopes, double[] point)
    {
        long size = states.Count;
        _pool.Budget.Spend(100 + size * size * size / 50);
        Func<Symbol, double> at = At(point);
        double[,] jacobian = slopes.Evaluate(at);
        return (equations.Evaluate(at), jacobian);
    }
}
