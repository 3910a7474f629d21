namespace EpiGen.Claims.Tests;

/// <summary>The classical inequalities, and their strict forms, which fail where the sides touch.</summary>
public sealed class InequalityTests
{
    private const string Model = "equations\nx' = a − bx − cx\nparameters\na = 2, b = 3, c = 5";

    [Fact]
    public void A_logarithm_and_an_exponential_are_bounded_by_their_tangents() =>
        Judge.Expect(
            Model,
            ("ln(a) ≤ a − 1", Verdict.Proved),
            ("ln(a) < a − 1", Verdict.Refuted),
            ("exp(a) > 1 + a", Verdict.Proved),
            ("(a − b)(ln(a) − ln(b)) ≥ 0", Verdict.Proved)
        );

    [Fact]
    public void The_arithmetic_mean_is_at_least_the_geometric_mean() =>
        Judge.Expect(Model, ("a/b + b/c + c/a ≥ 3", Verdict.Proved), ("a/b + b/c + c/a > 3", Verdict.Refuted));
}
