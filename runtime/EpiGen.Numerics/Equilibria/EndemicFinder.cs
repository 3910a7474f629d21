using EpiGen.Numerics.Linear;
using EpiGen.Numerics.Roots;

namespace EpiGen.Numerics.Equilibria;

/// <summary>
/// Finds the equilibria at which every active state is positive: from the roots of their polynomial, or else by
/// Newton's method from many starts and by scans along the infected states.
/// </summary>
internal sealed class EndemicFinder(IEndemicEquations equations)
{
    public const int ThoroughStarts = 40;

    private const int FewestStarts = 2;

    /// <summary>Beyond this many states, a step costs so much that the starts become fewer in proportion.</summary>
    private const int MostStatesWithAllStarts = 12;

    /// <summary>Two equilibria are one where no state differs by this share.</summary>
    private const double SameEquilibrium = 1e-7;

    /// <summary>
    /// Up to this share apart, they are one if the point between them is at rest too, but for rounding.
    /// </summary>
    private const double NearEquilibrium = 1e-4;

    private const double Rounding = 1e-13;

    /// <summary>How many infected states are scanned in a small model.</summary>
    private const int MostScans = 8;

    /// <summary>Whether a thorough search also runs the scans, which cost several times what the starts do.</summary>
    public bool UsesScans { get; init; } = true;

    private LogarithmicNewton Newton => field ??= new(equations);

    /// <summary>Whether <see cref="Find"/> surely misses none. At a fold, rounding leaves that open.</summary>
    public bool IsComplete() =>
        equations.Polynomial() is { GivesAll: true } polynomial && !PositiveRoots.TouchesAxis(polynomial.Coefficients);

    /// <summary>The equilibria, fewest infected first.</summary>
    /// <param name="starts">
    /// How many starts Newton's method gets, where no polynomial gives every equilibrium. With fewer than
    /// <see cref="ThoroughStarts"/>, a polynomial's roots are taken as they are, and suffice.
    /// </param>
    /// <param name="near">Equilibria for similar parameters, to start from as well.</param>
    public List<double[]> Find(int starts = ThoroughStarts, IEnumerable<double[]>? near = null)
    {
        if (equations.Active.Count == 0)
            return [];

        List<double[]> found = [];
        bool isThorough = starts >= ThoroughStarts;
        bool needsSearch = true;
        if (equations.Polynomial() is { IsDefined: true } polynomial)
        {
            foreach (double root in PositiveRoots.Of(polynomial.Coefficients))
                AddIfNew(found, AtRoot(root, isThorough));
            needsSearch = isThorough && !polynomial.GivesAll;
        }

        if (needsSearch)
        {
            IEnumerable<double[]> scattered = StartingPoints.For(equations).Take(Affordable(starts));
            foreach (double[] start in (near ?? []).Concat(scattered))
                AddIfNew(found, Newton.Solve(start));
        }

        if (needsSearch && isThorough && UsesScans)
        {
            foreach (double[] states in Scans().SelectMany(scan => scan.Equilibria()))
                AddIfNew(found, states);
        }

        return found.Count < 2 ? found : [.. found.OrderBy(states => TotalOf(equations.Infected, states))];
    }

    /// <summary>The sum of some states, without the counters.</summary>
    public static double TotalOf(IEnumerable<int> members, double[] states) =>
        members.Select(state => states[state]).Where(value => value > 0).Sum();

    private int Affordable(int starts)
    {
        int size = Math.Max(MostStatesWithAllStarts, equations.Active.Count);
        return Math.Max(FewestStarts, starts * MostStatesWithAllStarts / size);
    }

    /// <summary>Fewer as the steps grow dearer, and none for a large model.</summary>
    private IEnumerable<PrevalenceScan> Scans()
    {
        int size = Math.Max(MostStatesWithAllStarts, equations.Active.Count);
        int affordable = MostScans * MostStatesWithAllStarts * MostStatesWithAllStarts / (size * size);
        List<int> active = [.. equations.Active];
        IEnumerable<int> scanned = equations.Infected.Where(equations.Kept.Contains).Take(affordable);
        return scanned.Select(state => new PrevalenceScan(equations, Newton, active.IndexOf(state)));
    }

    /// <summary>
    /// A state that is zero but for rounding does not gain what it loses, and Newton's method then rejects the root.
    /// </summary>
    private double[]? AtRoot(double root, bool checksBalance)
    {
        double[] active = equations.ActiveStatesAt(root);
        double[] states = [.. Enumerable.Repeat(double.NaN, equations.StateCount)];
        for (int i = 0; i < active.Length; i++)
            states[equations.Active[i]] = active[i];
        return checksBalance && !Newton.Balances(states) ? Newton.Solve(states) : states;
    }

    private void AddIfNew(List<double[]> found, double[]? states)
    {
        if (states is not null && IsPositive(states) && !found.Exists(other => AreSame(other, states)))
            found.Add(states);
    }

    private bool IsPositive(double[] states) => equations.Active.All(state => states[state] is > 0 and < Vectors.Huge);

    /// <summary>
    /// An ill-conditioned root is reached at points some way apart, between which nothing moves either.
    /// </summary>
    private bool AreSame(double[] a, double[] b)
    {
        double distance = equations.Active.Max(state => Math.Abs(a[state] / b[state] - 1));
        if (distance < SameEquilibrium)
            return true;
        if (distance > NearEquilibrium)
            return false;

        double[] between = [.. a.Zip(b, (first, second) => (first + second) / 2)];
        return Unrest(between) <= Rounding + Math.Max(Unrest(a), Unrest(b));
    }

    private double Unrest(double[] states) => Vectors.MaxNorm(Newton.Imbalances(states));
}
