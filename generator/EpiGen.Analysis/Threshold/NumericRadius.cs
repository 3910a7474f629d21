namespace EpiGen.Analysis.Threshold;

/// <summary>
/// The spectral radius of F V⁻¹ in double precision. It is the least ρ beyond which ρV − F is a nonsingular M-matrix,
/// so bisection finds it for any pattern, periodic or reducible, without forming the inverse.
/// </summary>
internal sealed class NumericRadius
{
    private const double Largest = 1e200;

    private readonly Budget _budget;
    private readonly List<Entry> _entries;

    /// <summary>F must be nonnegative and V a nonsingular M-matrix at these values.</summary>
    public NumericRadius(ExprMatrix f, ExprMatrix v, Func<Symbol, double> valueOf)
    {
        _budget = f.Pool.Budget;
        List<MatrixEntry> all = [.. f.Entries, .. v.Entries];
        int inF = f.Entries.Count();
        double[] values = all.ConvertAll(entry => entry.Value).Evaluate(valueOf);
        _entries = [.. all.Select((entry, k) => new Entry(entry, values[k], k < inF))];

        ILookup<int, Entry> byRow = _entries.Where(entry => entry.Value != 0).ToLookup(entry => entry.Place.Row);

        // Eliminating the fullest rows last keeps the factors sparse.
        Blocks =
        [
            .. Graphs
                .Components(f.Rows, row => byRow[row].Select(entry => entry.Place.Column))
                .Select(block => block.OrderBy(row => byRow[row].Count()).ToArray())
                .Select(block => (block, RadiusOf(block, byRow))),
        ];
        Value = Blocks.Max(block => block.Radius);
    }

    public double Value { get; }

    /// <summary>Whether the search ended at its upper limit, which overflow in the entries also makes it do.</summary>
    public bool IsOutOfRange => Value > Largest / 2;

    /// <summary>The rows of each irreducible block, and its radius.</summary>
    public ImmutableArray<(int[] Rows, double Radius)> Blocks { get; }

    /// <summary>Whether two blocks share the largest radius, where it has no derivative.</summary>
    public bool IsTied => Blocks.Count(block => block.Radius >= Value * (1 - 1e-12)) > 1;

    /// <summary>Weights on the entries whose weighted sum has the same derivatives as the radius: uᵀ(F − ρV)x / uᵀVx, with u and x held.</summary>
    /// <returns>Null where rounding hides the eigenvectors.</returns>
    public List<(Expr Entry, double Weight)>? Linearize()
    {
        int[] rows = Blocks.First(block => block.Radius == Value).Rows;
        List<(int Column, Entry Entry)[]> leading = Restrict(rows, _entries.ToLookup(entry => entry.Place.Row));

        // The vectors err by about the shift, so it is as small as rounding allows.
        double[] shifts = [1e-14, 1e-12, 1e-10];
        if (
            shifts
                .Select(shift => Factor(leading, Value * (1 + shift)))
                .FirstOrDefault(factors => factors.FailedPivot is null)
            is not { } shifted
        )
            return null;
        double[] right = Array.ConvertAll(rows, _ => 1.0),
            left = right;
        for (int i = 0; i < 4; i++)
            (right, left) = (Normalize(shifted.Solve(right)), Normalize(shifted.SolveTransposed(left)));

        Dictionary<int, int> places = Enumerable.Range(0, rows.Length).ToDictionary(i => rows[i]);
        var inside = _entries
            .Where(entry => places.ContainsKey(entry.Place.Row) && places.ContainsKey(entry.Place.Column))
            .Select(entry => (Entry: entry, Weight: left[places[entry.Place.Row]] * right[places[entry.Place.Column]]))
            .ToList();
        double scale = inside.Where(each => !each.Entry.IsInF).Sum(each => each.Weight * each.Entry.Value);
        return inside.ConvertAll(each =>
            (each.Entry.Place.Value, each.Weight * (each.Entry.IsInF ? 1 : -Value) / scale)
        );
    }

    private static double[] Normalize(double[] vector)
    {
        double largest = vector.Max();
        return Array.ConvertAll(vector, value => value / largest);
    }

    private static List<(int Column, Entry Entry)[]> Restrict(int[] rows, ILookup<int, Entry> byRow)
    {
        Dictionary<int, int> places = Enumerable.Range(0, rows.Length).ToDictionary(i => rows[i]);
        return
        [
            .. rows.Select(row =>
                byRow[row]
                    .Where(entry => places.ContainsKey(entry.Place.Column))
                    .Select(e => (places[e.Place.Column], e))
                    .ToArray()
            ),
        ];
    }

    private double RadiusOf(int[] rows, ILookup<int, Entry> byRow)
    {
        List<(int Column, Entry Entry)[]> block = Restrict(rows, byRow);
        return block.Exists(row => Array.Exists(row, each => each.Entry.IsInF))
            ? Bisection.Boundary(1 / Largest, Largest, radius => Factor(block, radius).FailedPivot is null)
            : 0;
    }

    private SparseLu Factor(List<(int Column, Entry Entry)[]> block, double radius) =>
        new(
            block.ConvertAll(row =>
                row.Select(each => (each.Column, each.Entry.Value * (each.Entry.IsInF ? -1 : radius)))
            ),
            0,
            _budget
        );

    private sealed record Entry(MatrixEntry Place, double Value, bool IsInF);
}
