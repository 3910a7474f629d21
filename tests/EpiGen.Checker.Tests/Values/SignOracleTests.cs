namespace EpiGen.Checker.Tests;

public class SignOracleTests
{
    private readonly Model _model = new(Textbook.Si);

    [Fact]
    public void A_state_is_positive_unless_it_may_be_zero()
    {
        Assert.True(_model.All.Signs.Shows(_model["S"], Sign.Positive));
        Assert.False(_model.All.ClosedSigns.Shows(_model["S"], Sign.Positive));
        Assert.False(_model.Where("β > 1").ClosedSigns.Shows(_model["S"], Sign.Positive));
        Assert.True(_model.All.ClosedSigns.Assuming(_model["S + I"]).Shows(_model["β(S + I)"], Sign.Positive));
        Assert.False(
            _model.All.ClosedSigns.Assuming(_model["S − 1"], strict: false).Shows(_model["S − 1"], Sign.Positive)
        );
    }

    [Theory]
    [InlineData("β − 1", "Positive", true)]
    [InlineData("(β − 1)S", "Positive", true)]
    [InlineData("S − 1", "Positive", false)]
    [InlineData("1/(β − 2)", "Any", false)]
    public void At_a_point_the_parameters_have_their_values_and_the_states_stay_free(
        string expression,
        string sign,
        bool isShown
    ) => Assert.Equal(isShown, _model.At("β = 2; S = 5").Signs.Shows(_model[expression], Enum.Parse<Sign>(sign)));

    [Fact]
    public void Running_out_of_allowance_shows_nothing() =>
        Assert.False(_model.All.Signs.Shows(_model["(β + γ)² − βγ"], Sign.Positive, allowance: 0));

    [Theory]
    [InlineData("1/β + ln(γ) + β^z + abs(z) + if(z > 0, 1, 2)", true)]
    [InlineData("((β − γ)²)^α", true)]
    [InlineData("1/(−1 − β)", true)]
    [InlineData("((β − γ)²)^z", false)]
    [InlineData("sqrt(z)", false)]
    [InlineData("1/z", false)]
    [InlineData("ln(−β)", false)]
    [InlineData("ln((β − γ)²)", false)]
    public void An_expression_has_a_value_where_each_singular_part_has(string expression, bool hasValue) =>
        Assert.Equal(hasValue, _model.All.Signs.FirstUndefined([_model[expression]]) is null);

    [Theory]
    [InlineData("−γ", "Entry", "γ")]
    [InlineData("−γ − κ, μ; κ, −μ − α", "ColumnSums", "γ; α")]
    [InlineData("−1, 4; 1, −5", "Minors", "1; 1")]
    [InlineData("−γ, −β; κ, 0", "Hurwitz", "γ; βκ")]
    [InlineData("0, 1, 0; 0, 0, 1; −1, −2, −3", "Hurwitz", "3; 2; 1; 5")]
    [InlineData("0, 1, 0, 0; 0, 0, 1, 0; 0, 0, 0, 1; −1, −4, −6, −4", "Hurwitz", "4; 6; 4; 1; 64")]
    public void A_stable_block_names_its_test_and_what_was_positive(string matrix, string test, string positive)
    {
        StableBlock block = StableBlock.Check(_model.Matrix(matrix), _model.All.Signs)!;

        Assert.Equal(test, $"{block.Test}");
        _model.AssertEqual(positive, block.Positive);
    }

    [Theory]
    [InlineData("0")]
    [InlineData("−1, 1; 1, −1")]
    [InlineData("−1, 2; 2, −1")]
    [InlineData("−1, −2; −2, −1")]
    [InlineData("0, −1; 1, 0")]
    [InlineData("0, 1, 0; 0, 0, 1; −3, −1, −1")]
    [InlineData("−1, 5; 0, 1")]
    public void A_matrix_with_an_eigenvalue_that_does_not_decay_is_not_stable(string matrix)
    {
        Assert.False(_model.All.Signs.ShowsStable(_model.Matrix(matrix)));
        Assert.False(_model.At().Signs.ShowsStable(_model.Matrix(matrix)));
    }

    /// <summary>A cycle with −1 on its diagonal, whose links multiply to c, has the eigenvalues −1 + ⁿ√c.</summary>
    [Theory]
    [InlineData(8, "1/4", false, "Minors")]
    [InlineData(9, "1/4", false, null)]
    [InlineData(5, "−1/4", false, null)]
    [InlineData(5, "−1/4", true, "RouthTable")]
    [InlineData(16, "1/4", true, "RouthTable")]
    [InlineData(17, "1/4", true, null)]
    public void A_large_block_is_tested_only_at_a_point_and_only_up_to_a_size(
        int size,
        string closing,
        bool isAtPoint,
        string? test
    )
    {
        IEnumerable<MatrixEntry> links = Enumerable
            .Range(1, size - 1)
            .Select(i => new MatrixEntry(i, i - 1, _model.Pool.Number(i == 1 ? 2 : 1)));
        var cycle = new ExprMatrix(
            _model.Pool,
            size,
            size,
            links.Append(new MatrixEntry(0, size - 1, _model[closing]))
        );
        Region region = isAtPoint ? _model.At() : _model.All;

        StableBlock? block = StableBlock.Check(cycle - ExprMatrix.Identity(_model.Pool, size), region.Signs);

        Assert.Equal(test, block?.Test.ToString());
    }

    [Theory]
    [InlineData("(β − γ)/(κ − μ) > 0", "α(β − γ)/(κ − μ)", "Positive", true)]
    [InlineData("(β − γ)/(κ − μ) > 0", "α(γ − β)/(κ − μ)", "Negative", true)]
    [InlineData("(β − γ)/(κ − μ) ≥ 0", "α(β − γ)/(κ − μ)", "Nonnegative", true)]
    [InlineData("(β − γ)/(κ − μ) ≥ 0", "α(β − γ)/(κ − μ)", "Positive", false)]
    [InlineData("(β − γ)/(κ − μ) > 0", "α(β − γ)/(κ − μ)", "Negative", false)]
    [InlineData("(β − γ)/(κ − μ) > 0", "z²(β − γ)/(κ − μ)", "Positive", false)]
    [InlineData("(β − γ)/(κ − μ) > 0", "β − γ", "Positive", false)]
    [InlineData("(β − γ)/(κ − μ) > 0", "S(β − γ)/(κ − μ)", "Positive", false)]
    public void A_fact_about_a_quotient_gives_the_sign_of_its_multiples(
        string condition,
        string expression,
        string sign,
        bool isShown
    ) => Assert.Equal(isShown, _model.Where(condition).ClosedSigns.Shows(_model[expression], Enum.Parse<Sign>(sign)));
}
