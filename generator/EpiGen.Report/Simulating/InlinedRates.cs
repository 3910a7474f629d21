using EpiGen.Algebra;
using EpiGen.Kernels;
using EpiGen.Systems;

namespace EpiGen.Report.Simulating;

/// <summary>
/// The terms of the rates with every definition written out. A system has no text to quote, so a failed run names one
/// of these.
/// </summary>
internal sealed class InlinedRates
{
    private const int LongestNamed = 39;

    private readonly DynamicalSystem _system;
    private readonly List<Expr> _riskyTerms;

    public InlinedRates(DynamicalSystem system)
    {
        // A comparison is a switch, whose sides are no part of the rates.
        IEnumerable<Expr> rates = system.States.Select(state => system.Inline(state.Rate));
        List<Expr> nodes = rates.Nodes(enter: node => !(node is Call call && call.Function.IsComparison()));
        _system = system;
        _riskyTerms = nodes.FindAll(IsRisky);
        Size = nodes.Sum(node => 1 + node.Operands.Length);
    }

    /// <summary>The number of their nodes and operands.</summary>
    public int Size { get; }

    private InterpretedKernel Probes =>
        field ??= new InterpretedKernel([.. _riskyTerms.Select(Translator.WithoutSwitches(_system).Translate)]);

    /// <summary>The expression with its definitions written out; null where that is too long to read.</summary>
    public static string? Name(DynamicalSystem system, Expr expression) => NameOf(system.Inline(expression));

    /// <summary>The innermost term that is not finite; null where there is none, or it is too long to read.</summary>
    public string? NonFiniteTerm(double t, ReadOnlySpan<double> y, ReadOnlySpan<double> p)
    {
        double[] values = Probes.Evaluate(t, y, p, []);
        int first = Array.FindIndex(values, value => !double.IsFinite(value));
        return first < 0 ? null : NameOf(_riskyTerms[first]);
    }

    private static string? NameOf(Expr term) => term.Length <= LongestNamed ? term.ToString() : null;

    // A divisor is passed over, so that the whole quotient is named.
    private static bool IsRisky(Expr node) =>
        node is Product or Call or Power { Exponent: not Number { Value.Sign: < 0 } };
}
