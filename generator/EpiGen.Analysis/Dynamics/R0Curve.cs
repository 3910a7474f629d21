using EpiGen.Analysis.Threshold;
using EpiGen.Systems;

namespace EpiGen.Analysis.Dynamics;

/// <summary>R0 as one parameter varies.</summary>
internal sealed class R0Curve
{
    private readonly Linearization _matrices;
    private readonly Symbol _varied;
    private readonly Func<Symbol, double> _valueOf;
    private readonly bool _isClosedForm;
    private readonly int _requirementCount;
    private readonly List<Symbol> _inputs;

    // Gives the formula of R0, or else the entries of F and V; and then whether each requirement holds.
    private readonly Tape _tape;

    /// <param name="valueOf">The values of the other parameters.</param>
    public R0Curve(ThresholdAnalysis threshold, Parameter parameter, Func<Symbol, double> valueOf)
    {
        Expr? formula = threshold.R0!.Formula;
        _matrices = threshold.Linearization!;
        _varied = parameter.Symbol;
        _valueOf = valueOf;
        _isClosedForm = formula is not null;
        _requirementCount = threshold.Requirements.Length;

        List<Expr> outputs = formula is null ? NumericRadius.Formulas(_matrices.F, _matrices.V) : [formula];
        outputs.AddRange(threshold.Requirements.Select(requirement => requirement.Condition));
        _inputs = outputs.Symbols();
        _tape = new Tape(outputs, _inputs);
    }

    /// <summary>NaN where a requirement fails.</summary>
    public double At(double value)
    {
        _varied.Pool.Budget.Spend(TapeEquations.CostOf(_tape));
        double[] inputs = [.. _inputs.Select(symbol => symbol == _varied ? value : _valueOf(symbol))];
        double[] results = _tape.Evaluate(inputs);
        if (results.Skip(results.Length - _requirementCount).Any(holds => holds != 1))
            return double.NaN;
        if (_isClosedForm)
            return results[0];

        // Finding the blocks and planning their factors takes some operations for each entry.
        _varied.Pool.Budget.Spend(results.Length);
        return new NumericRadius(_matrices.F, _matrices.V, results).Value;
    }
}
