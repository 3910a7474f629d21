namespace EpiGen.Analysis;

/// <summary>How far the analysis goes. Each level includes those before it, and never contradicts them.</summary>
internal enum Effort
{
    /// <summary>No analysis: enough to simulate.</summary>
    Equations,

    /// <summary>The disease-free state, R0 and its indices.</summary>
    Threshold,

    /// <summary>What the generator can afford on each keystroke.</summary>
    Quick,

    /// <summary>Also long proofs, searches and simulations, for the build step and the tool.</summary>
    Full,
}
