namespace EpiGen.Numerics.Thresholds;

/// <summary>As many equations as unknowns. Their inputs are the parameters, and then the unknowns.</summary>
internal interface IResiduals
{
    void Evaluate(ReadOnlySpan<double> inputs, Span<double> residuals);

    /// <summary>The derivatives of the residuals by the unknowns, row by row.</summary>
    void Differentiate(ReadOnlySpan<double> inputs, Span<double> jacobian);
}
