using EpiGen.Numerics.Linear;

namespace EpiGen.Numerics.Thresholds;

/// <summary>
/// The next-generation matrix K on the states that receive new infections, which has every nonzero eigenvalue of F V⁻¹
/// (Diekmann, Heesterbeek and Roberts, 2010).
/// </summary>
/// <remarks>It serves one thread at a time, and allocates only on first use.</remarks>
/// <param name="spend">Is told of the multiplications as they are done, and may end the work by throwing.</param>
internal sealed class NextGenerationMatrix(SparsePattern f, SparsePattern v, Action<long>? spend = null)
{
    /// <summary>Two radii that differ by less than this share count as one.</summary>
    public const double Tie = 1e-12;

    private const int MostRowsStored = 200;

    private readonly InfectionMatrices _matrices = new(f, v);

    // The time that cases spend in each infected state, and what a case in each state goes on to cause.
    private readonly double[] _stay = new double[f.Size];
    private readonly double[] _worth = new double[f.Size];
    private double _radius;
    private double _runnerUp;

    /// <summary>
    /// Whether V − F is known to be irreducible. Otherwise K is stored however large it is, to find its blocks.
    /// </summary>
    public bool IsIrreducible { get; init; }

    private int Size => _matrices.Receivers.Length;

    private bool IsStored => !IsIrreducible || Size <= MostRowsStored;

    private double[] Entries => field ??= new double[Size * Size];

    private IrreducibleBlocks Blocks => field ??= new(Entries, Size);

    private ExplicitMatrix Explicit => field ??= new(Entries, Size, spend);

    private ImplicitMatrix Implicit => field ??= new(_matrices, spend);

    private PerronRoot Root => field ??= new(Size);

    /// <inheritdoc cref="InfectionMatrices.Load"/>
    public bool Load(ReadOnlySpan<double> entries) => _matrices.Load(entries);

    /// <summary>After <see cref="Load"/>, the spectral radius of F V⁻¹: the largest of an irreducible block.</summary>
    public double Radius()
    {
        _radius = 0;
        _runnerUp = 0;
        if (!IsStored)
        {
            _radius = Root.RadiusOf(Implicit);
            return _radius;
        }

        StoreEntries();
        foreach (ReadOnlySpan<int> block in Blocks)
        {
            Explicit.Choose(block);
            double radius = Root.RadiusOf(Explicit);
            _runnerUp = Math.Max(_runnerUp, Math.Min(_radius, radius));
            _radius = Math.Max(_radius, radius);
        }

        Explicit.ChooseAll();
        return _radius;
    }

    /// <summary>
    /// After <see cref="Radius"/>, its derivative by each entry of F and then of V. With K's eigenvectors l and r, it
    /// changes by l (dF − F V⁻¹ dV) V⁻¹ r / l·r.
    /// </summary>
    /// <returns>False where it has no derivative, as where two blocks share it.</returns>
    public bool Linearize(Span<double> weights)
    {
        bool isSimple = _runnerUp < _radius * (1 - Tie);
        bool hasVectors = isSimple && Root.FindVectors(IsStored ? Explicit : Implicit, _radius);
        if (!hasVectors)
            return false;

        _matrices.Spread(Root.Right, _stay);
        _matrices.VFactors.Solve(_stay);
        _matrices.MultiplyByTransposedF(Root.Left, _worth);
        _matrices.VFactors.SolveTransposed(_worth);

        for (int i = 0; i < Size; i++)
            WeighRow(_matrices.F, _matrices.Receivers[i], Root.Left[i], weights);
        Span<double> weightsOfV = weights[_matrices.FEntries.Length..];
        for (int row = 0; row < _matrices.Size; row++)
            WeighRow(_matrices.V, row, -_worth[row], weightsOfV);
        return true;
    }

    private void WeighRow(SparsePattern pattern, int row, double factor, Span<double> weights)
    {
        for (int entry = pattern.RowStarts[row]; entry < pattern.RowStarts[row + 1]; entry++)
            weights[entry] = factor * _stay[pattern.Columns[entry]];
    }

    private void StoreEntries()
    {
        double[] entries = Entries;
        int size = Size;
        for (int column = 0; column < size; column++)
        {
            _stay.AsSpan().Clear();
            _stay[_matrices.Receivers[column]] = 1;
            _matrices.VFactors.Solve(_stay);
            for (int row = 0; row < size; row++)
                entries[row * size + column] = _matrices.NewInfections(row, _stay);
            spend?.Invoke(_matrices.VFactors.EntryCount + _matrices.FEntries.Length);
        }
    }
}
