namespace EpiGen;

/// <summary>The method that a run uses.</summary>
public enum SolverMethod
{
    /// <summary>Explicit while that is efficient, and stiff while the model is stiff.</summary>
    Automatic,

    /// <summary>An explicit Runge-Kutta method throughout.</summary>
    Explicit,

    /// <summary>A Rosenbrock method on the model's Jacobian throughout.</summary>
    Stiff,
}
