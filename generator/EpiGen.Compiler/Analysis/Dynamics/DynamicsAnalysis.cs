namespace EpiGen.Compiler.Analysis.Dynamics;

internal sealed record DynamicsAnalysis;
