namespace EpiGen.Checker;

/// <summary>Proposed bounds for the spectral radius of F V⁻¹ at a point.</summary>
/// <param name="Above">By row, a positive vector that each diagonal block of Upper·V − F maps to a positive one.</param>
/// <param name="Below">A nonnegative vector whose positive rows Lower·V − F maps to negative ones.</param>
internal sealed record RadiusBounds(Interval Bounds, ImmutableArray<Rational> Above, ImmutableArray<Rational> Below);

/// <summary>The spectral radius of F V⁻¹, for a nonnegative F and a nonsingular M-matrix V.</summary>
internal static class NextGenerationRadius
{
    private const int LargestByPolynomial = 8;
    private const long AllowanceForOne = 1_000_000;

    /// <summary>The largest radius of an irreducible block; null where one has neither of the two forms below.</summary>
    public static Expr? InClosedForm(ExprMatrix f, ExprMatrix v, Region region)
    {
        // The rows of F V⁻¹ in which F is zero add only zero eigenvalues.
        ExprPool pool = f.Pool;
        int[] entries = [.. f.Entries.Select(entry => entry.Row).Distinct()];
        IEnumerable<MatrixEntry> ones = entries.Select((row, j) => new MatrixEntry(row, j, pool.One));
        ExprMatrix? stay = v.Solve(new ExprMatrix(pool, v.Rows, entries.Length, ones), region.Space.Algebra.Point);
        if (stay is null)
            return null;

        ExprMatrix nextGeneration = f.Submatrix(entries, [.. Enumerable.Range(0, v.Rows)]) * stay;
        List<Expr> radii = [];
        foreach (int[] rows in nextGeneration.Blocks())
        {
            ExprMatrix block = nextGeneration.Submatrix(rows, rows);
            if (!block.Entries.Any())
                continue;

            Expr? radius = OfBlock(block, region.Signs);
            if (radius is null)
                return null;
            radii.Add(radius);
        }

        return radii.Count == 0 ? pool.Zero : pool.Call(Builtin.Max, radii);
    }

    /// <summary>
    /// Verifies the sign conditions and the bounds at a point. ρV − F is a nonsingular M-matrix exactly where ρ lies
    /// above the radius, and a matrix with no positive entry off its diagonal is one exactly where it maps a positive
    /// vector to a positive one (Berman and Plemmons, 1994, chapter 6).
    /// </summary>
    public static Interval? Enclose(Point point, RadiusBounds proposed)
    {
        if (point.Space.Proposal is not { F: { } f, V: { } v } || !MeetsSigns(f, v, point))
            return null;

        (Rational lower, Rational upper) = proposed.Bounds;
        bool fits = proposed.Above.Length == f.Rows && proposed.Below.Length == f.Rows;
        if (!fits || upper.Sign <= 0 || !proposed.Above.All(entry => entry.Sign > 0))
            return null;

        ExprPool pool = f.Pool;
        ExprMatrix above = (pool.Number(upper) * v - f).Select(x => point.SignOf(x) == Sign.Zero ? pool.Zero : x);
        if (!above.Blocks().TrueForAll(rows => Maps(above, rows, proposed.Above, Sign.Positive, point)))
            return null;

        int[] support = [.. Enumerable.Range(0, f.Rows).Where(row => proposed.Below[row].Sign > 0)];
        bool isAboveLower =
            lower.Sign <= 0
            || (support.Length > 0 && Maps(pool.Number(lower) * v - f, support, proposed.Below, Sign.Negative, point));
        return isAboveLower ? proposed.Bounds : null;
    }

    private static bool MeetsSigns(ExprMatrix f, ExprMatrix v, Point point) =>
        f.Entries.All(entry => point.SignOf(entry.Value).Implies(Sign.Nonnegative))
        && v.Entries.All(entry => entry.Row == entry.Column || point.SignOf(entry.Value).Implies(Sign.Nonpositive));

    /// <summary>Whether the principal submatrix on some rows maps the vector to one of this sign.</summary>
    private static bool Maps(ExprMatrix matrix, int[] rows, ImmutableArray<Rational> vector, Sign sign, Point point)
    {
        ExprPool pool = matrix.Pool;
        var column = new ExprMatrix(pool, rows.Length, 1, (i, _) => pool.Number(vector[rows[i]]));
        ExprMatrix image = matrix.Submatrix(rows, rows) * column;
        return Enumerable.Range(0, rows.Length).All(i => point.SignOf(image[i, 0]) == sign);
    }

    private static Expr? OfBlock(ExprMatrix block, SignOracle signs)
    {
        if (block.Rows == 1)
            return block[0, 0];

        // The shortest cycle of infection, which for a vector-borne disease has two steps.
        int steps = 1;
        ExprMatrix turn = block;
        while (turn.Trace().IsZero && steps < block.Rows)
        {
            turn *= block;
            steps++;
        }

        Expr? perTurn = OfRankOne(turn, steps, signs) ?? OfRankTwo(block, steps, signs);
        return perTurn?.Pow(new Rational(1, steps));
    }

    /// <summary>
    /// If x = A·1 has Ax = cx, then the row sums of Aᵏ are cᵏ⁻¹x. So the radius of the nonnegative A is c, or else x
    /// is zero, and then A and its trace are too.
    /// </summary>
    private static Expr? OfRankOne(ExprMatrix turn, int steps, SignOracle signs)
    {
        Expr eigenvalue = turn.Trace() / steps;
        ExprMatrix rowSums = turn * new ExprMatrix(turn.Pool, turn.Rows, 1, (_, _) => turn.Pool.One);
        ExprMatrix residual = turn * rowSums - eigenvalue * rowSums;
        return residual.Entries.All(entry => signs.IsZero(entry.Value, AllowanceForOne)) ? eigenvalue : null;
    }

    /// <summary>
    /// Where the characteristic polynomial is a power of x times y² + by + c with y = xᵐ. The radius of a nonnegative
    /// matrix is its largest real eigenvalue (Perron and Frobenius).
    /// </summary>
    private static Expr? OfRankTwo(ExprMatrix block, int steps, SignOracle signs)
    {
        int size = block.Rows;
        if (size > LargestByPolynomial || size < 2 * steps)
            return null;

        Expr[] coefficients = block.CharacteristicPolynomial();
        IEnumerable<int> others = Enumerable.Range(0, size).Except([size - steps, size - 2 * steps]);
        if (!others.All(degree => signs.IsZero(coefficients[degree], AllowanceForOne)))
            return null;

        Expr b = coefficients[size - steps];
        Expr c = coefficients[size - 2 * steps];
        return ((b.Pow(2) - 4 * c).Sqrt() - b) / 2;
    }
}
