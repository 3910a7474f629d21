namespace EpiGen.Algebra;

/// <summary>
/// Splits a question by the branches of an if, an absolute value, a minimum or a maximum. The branches' domains cover
/// the whole one, and in each the call equals the branch's value, so what holds in every case holds throughout.
/// </summary>
internal static class Piecewise
{
    /// <summary>
    /// The value in each branch of one piecewise call, under that branch's condition; null where there is no such call.
    /// Each case is built only when it is reached.
    /// </summary>
    public static IEnumerable<(NormalForm Form, Expr Value)>? CasesOf(Fraction fraction, Domain domain)
    {
        Call? piecewise = fraction.Variables.Nodes().OfType<Call>().FirstOrDefault(IsPiecewise);
        if (piecewise is null)
            return null;

        IEnumerable<Branch> branches = BranchesOf(piecewise, domain);
        Expr whole = fraction.ToExpr();
        return branches.Select(CaseOf);

        (NormalForm, Expr) CaseOf(Branch branch)
        {
            var choice = new Substitution(node => node == piecewise ? branch.Value : null);
            return (new NormalForm(fraction.Pool, branch.Domain), choice.Apply(whole));
        }
    }

    private static bool IsPiecewise(Call call) =>
        call.Function is Builtin.If or Builtin.Abs or Builtin.Min or Builtin.Max;

    private static IEnumerable<Branch> BranchesOf(Call call, Domain domain)
    {
        if (call is { Function: Builtin.If, Arguments: [var condition, var then, var otherwise] })
        {
            var holds = new Branch(domain.AssumeCondition(condition), then);
            var fails = new Branch(domain.AssumeCondition(condition, holds: false), otherwise);
            return [holds, fails];
        }

        if (call is { Function: Builtin.Abs, Arguments: [var x] })
        {
            var nonnegative = new Branch(domain.Assume(x, strict: false), x);
            var negative = new Branch(domain.Assume(-x), -x);
            return [nonnegative, negative];
        }

        if (call.Function is Builtin.Min or Builtin.Max)
            return call.Arguments.Select(chosen => WhereExtreme(call, chosen, domain));
        throw Unhandled.Case(call.Function);
    }

    /// <summary>
    /// The branch in which no other argument beats the chosen one. Branches overlap where there is a tie.
    /// </summary>
    private static Branch WhereExtreme(Call extreme, Expr chosen, Domain domain)
    {
        bool isMaximum = extreme.Function == Builtin.Max;
        foreach (Expr other in extreme.Arguments)
        {
            if (other == chosen)
                continue;
            Expr lead = isMaximum ? chosen - other : other - chosen;
            domain = domain.Assume(lead, strict: false);
        }

        return new Branch(domain, chosen);
    }

    private readonly record struct Branch(Domain Domain, Expr Value);
}
