using EpiGen.Algebra;
using EpiGen.Analysis.Dynamics;
using EpiGen.Analysis.Threshold;
using EpiGen.Compiler;
using EpiGen.Language.Semantics;
using EpiGen.Report.Documents;
using EpiGen.Report.Figures;
using EpiGen.Report.Figures.Flow;
using EpiGen.Report.Results;

namespace EpiGen.Report.Sections;

/// <summary>
/// What the sections and the excerpts are composed from: the results, and their pictures, drawn once.
/// </summary>
internal sealed class Material
{
    private const int MostIndices = 20;

    public Material(FinishedAnalysis results, IMathMeasure measure)
    {
        var flows = new FlowDiagrams(results.Analysis, measure);
        Results = results;
        Measure = measure;
        ShownIndices = [.. results.Indices.LargestFirst.Take(MostIndices)];
        Flows = flows.Draw();
        AreFlowsCollapsed = flows.IsCollapsed;
        Series = Charts.OfTimeCourse(results.TimeCourse);
        Branches = Charts.OfBranches(results.Analysis.Dynamics);
        IndexBars = Charts.OfIndices(ShownIndices);
    }

    public FinishedAnalysis Results { get; }

    public IMathMeasure Measure { get; }

    /// <summary>The largest sensitivity indices.</summary>
    public IReadOnlyList<SensitivityIndex> ShownIndices { get; }

    public FlowDiagram? Flows { get; }

    public bool AreFlowsCollapsed { get; }

    public SeriesChart? Series { get; }

    public BranchChart? Branches { get; }

    public BarChart? IndexBars { get; }

    public ModelAnalysis Analysis => Results.Analysis;

    public Model Model => Analysis.Model;

    public ThresholdAnalysis Threshold => Analysis.Threshold;

    public DynamicsAnalysis? Dynamics => Analysis.Dynamics;

    public bool HasTheorems => !Analysis.Theorems.IsEmpty;

    public Abbreviations Abbreviations => Threshold.R0?.Abbreviations ?? Abbreviations.None;

    /// <summary>With the short names for sums of parameters.</summary>
    public MathNode Short(Expr expression) => new ExprMath(Abbreviations.Apply(expression));

    /// <inheritdoc cref="Short(Expr)"/>
    public MathNode Short(ExprMatrix matrix) => new MatrixMath(matrix.Select(Abbreviations.Apply));

    public long ShortLength(Expr expression) => Abbreviations.Apply(expression).Length;
}
