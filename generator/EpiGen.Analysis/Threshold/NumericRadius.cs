using EpiGen.Numerics.Thresholds;

namespace EpiGen.Analysis.Threshold;

/// <summary>The spectral radius of F V⁻¹ in double precision, for each irreducible block of V − F.</summary>
/// <remarks>F must be nonnegative and V a nonsingular M-matrix at the values given.</remarks>
internal sealed class NumericRadius
{
    private const double Largest = 1e200;
    private const int MultiplicationsPerOperation = 64;

    private readonly List<Block> _blocks = [];
    private readonly ILookup<int, Entry> _byRow;

    public NumericRadius(ExprMatrix f, ExprMatrix v, Func<Symbol, double> valueOf)
        : this(f, v, Formulas(f, v).Evaluate(valueOf)) { }

    /// <param name="values">The values of the <see cref="Formulas"/>.</param>
    public NumericRadius(ExprMatrix f, ExprMatrix v, double[] values)
    {
        int countInF = f.Entries.Count();
        _byRow = f
            .Entries.Concat(v.Entries)
            .Select((place, k) => new Entry(place, values[k], IsInF: k < countInF))
            .ToLookup(entry => entry.Place.Row);

        foreach (int[] component in Graphs.Components(f.Rows, NonzeroColumns))
        {
            // Eliminating the fullest rows last keeps the factors of a block sparse.
            int[] rows = [.. component.OrderBy(row => NonzeroColumns(row).Count())];
            _blocks.Add(new Block(rows, _byRow, f.Pool.Budget));
        }

        Blocks = [.. _blocks.Select(block => (block.Rows, block.Radius))];
        Value = _blocks.Max(block => block.Radius);
    }

    public double Value { get; }

    /// <summary>Whether it is too large to compute, as it is where the entries overflow.</summary>
    public bool IsOutOfRange => Value > Largest / 2;

    /// <summary>The rows of each irreducible block, and its radius.</summary>
    public ImmutableArray<(int[] Rows, double Radius)> Blocks { get; }

    /// <summary>Whether two blocks share the largest radius, where it has no derivative.</summary>
    public bool IsTied => Blocks.Count(block => block.Radius >= Value * (1 - NextGenerationMatrix.Tie)) > 1;

    /// <summary>The entries of F, and then those of V.</summary>
    public static List<Expr> Formulas(ExprMatrix f, ExprMatrix v) =>
        [.. f.Entries.Concat(v.Entries).Select(entry => entry.Value)];

    /// <summary>Weights on the entries, whose weighted sum has the same derivatives as the radius.</summary>
    /// <returns>Null where rounding hides the eigenvectors.</returns>
    public List<(Expr Entry, double Weight)>? Linearize() => _blocks.First(block => block.Radius == Value).Linearize();

    private IEnumerable<int> NonzeroColumns(int row) =>
        _byRow[row].Where(entry => entry.Value != 0).Select(entry => entry.Place.Column);

    private sealed record Entry(MatrixEntry Place, double Value, bool IsInF)
    {
        /// <summary>The hypotheses hold, so a wrong sign is rounding.</summary>
        public double WithRightSign
        {
            get
            {
                if (IsInF)
                    return Math.Max(0, Value);
                return Place.Row == Place.Column ? Value : Math.Min(0, Value);
            }
        }
    }

    /// <summary>F and V on some of their rows and the same columns.</summary>
    private sealed class Block
    {
        private readonly Dictionary<int, int> _placeOf;
        private readonly List<Entry> _entries = [];
        private readonly NextGenerationMatrix? _matrix;

        public Block(int[] rows, ILookup<int, Entry> byRow, Budget budget)
        {
            Rows = rows;
            _placeOf = Enumerable.Range(0, rows.Length).ToDictionary(i => rows[i]);
            SparsePattern f = Gather(rows.Select(row => byRow[row].Where(entry => entry.IsInF)));
            if (_entries.TrueForAll(entry => entry.Value == 0))
                return;

            SparsePattern v = Gather(rows.Select(row => byRow[row].Where(entry => !entry.IsInF)));
            _matrix = new(f, v, multiplications => budget.Spend(multiplications / MultiplicationsPerOperation))
            {
                IsIrreducible = true,
            };
            bool isLoaded = _matrix.Load([.. _entries.Select(entry => entry.WithRightSign)]);
            double radius = isLoaded ? _matrix.Radius() : Largest;
            Radius = radius < Largest ? radius : Largest;
        }

        public int[] Rows { get; }

        public double Radius { get; }

        public List<(Expr Entry, double Weight)>? Linearize()
        {
            double[] weights = new double[_entries.Count];
            bool isSmooth = _matrix is not null && _matrix.Linearize(weights);
            return isSmooth ? [.. _entries.Select((entry, k) => (entry.Place.Value, weights[k]))] : null;
        }

        /// <summary>Adds the entries that lie in the block's columns to the list, and gives their pattern.</summary>
        private SparsePattern Gather(IEnumerable<IEnumerable<Entry>> rows)
        {
            List<List<int>> columns = [];
            foreach (IEnumerable<Entry> row in rows)
            {
                List<Entry> inside = [.. row.Where(entry => _placeOf.ContainsKey(entry.Place.Column))];
                _entries.AddRange(inside);
                columns.Add(inside.ConvertAll(entry => _placeOf[entry.Place.Column]));
            }

            return SparsePattern.Of(columns);
        }
    }
}
