using EpiGen.Numerics.Linear;

namespace EpiGen.Numerics.Equilibria;

/// <summary>Starts for the search for endemic equilibria. They are the same on every run.</summary>
internal static class StartingPoints
{
    /// <summary>How far a scattered start may lie from its centre, in the logarithm of each state.</summary>
    private const double Scatter = 5;

    /// <summary>What the states that are empty without disease get, as a share of the largest state.</summary>
    private static readonly double[] Shares = [0.03, 1e-4, 0.3, 3e-3, 1e-7];

    /// <summary>
    /// From nearly nobody to nearly everybody infected, and then scattered over some decades about those, without end.
    /// </summary>
    public static IEnumerable<double[]> For(IEndemicEquations equations)
    {
        double[] centre = Centre(equations);
        double largest = centre.Where(value => value is > 0 and < Vectors.Huge).DefaultIfEmpty(1).Max();
        for (int number = 0; ; number++)
            yield return Start(number, centre, largest);
    }

    private static double[] Centre(IEndemicEquations equations)
    {
        double[]? diseaseFree = equations.DiseaseFreeState();
        if (diseaseFree is null || equations.Active.Any(state => double.IsNaN(diseaseFree[state])))
            return equations.InitialState();
        return diseaseFree;
    }

    private static double[] Start(int number, double[] centre, double largest)
    {
        double spread = number < Shares.Length ? 0 : Scatter;
        double[] start = new double[centre.Length];
        for (int i = 0; i < start.Length; i++)
        {
            double size = centre[i] > 0 ? centre[i] : largest * Shares[number % Shares.Length];

            // The sine of a large whole number serves as a random number between −1 and 1.
            double noise = Math.Sin((number + 1.0) * (i + 2) * (i + number + 3));
            start[i] = size * Math.Exp(spread * noise - spread / 2);
        }

        return start;
    }
}
