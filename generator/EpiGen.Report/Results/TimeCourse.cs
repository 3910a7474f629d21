using EpiGen.Compiler;
using EpiGen.Language.Semantics;
using EpiGen.Report.Documents;
using EpiGen.Report.Simulating;
using EpiGen.Systems;

namespace EpiGen.Report.Results;

/// <summary>A state over time, or the total of several members of one array.</summary>
/// <param name="Values">One for each time. Empty if the run failed at once.</param>
internal sealed record Course(IReadOnlyList<State> States, IReadOnlyList<double> Values);

/// <summary>The solution from the file's values, with the infected states apart from the others.</summary>
/// <param name="Times">Empty if the run failed at once.</param>
/// <param name="Failure">Why the run could not go much further, or null.</param>
internal sealed record TimeCourse(
    IReadOnlyList<double> Times,
    IReadOnlyList<Course> Infected,
    IReadOnlyList<Course> Others,
    string? Failure
)
{
    /// <summary>As many as a reader can tell apart. Among more states, each array is followed as its total.</summary>
    public const int MostCurves = 8;

    private const double LongestRun = 1e12;

    public static TimeCourse Of(ModelAnalysis analysis, CancellationToken cancellation)
    {
        List<State> infected = [.. analysis.Threshold.Infected];
        List<List<State>> others = Grouped([.. analysis.Model.States.Except(infected)]);
        List<int[]> watched =
            infected.Count > 0 ? [IndicesOf(infected)] : [.. others.Take(MostCurves).Select(IndicesOf)];
        var run = SampledRun.Of(analysis.Model, watched, ClaimedEnd(analysis.Model), cancellation);

        Course CourseOf(List<State> states) => new(states, run.Total(IndicesOf(states)));

        double[] times = run.States.Length == 0 ? [] : run.Times;
        return new(times, Grouped(infected).ConvertAll(CourseOf), others.ConvertAll(CourseOf), run.Failure);
    }

    private static int[] IndicesOf(List<State> states) => [.. states.Select(state => state.Index)];

    private static List<List<State>> Grouped(List<State> states) =>
        states.Count <= MostCurves ? states.ConvertAll(state => new List<State> { state }) : Names.Families(states);

    /// <summary>The longest time that a claim simulates, which is likely to be that of the paper's figures.</summary>
    private static double? ClaimedEnd(Model model) =>
        model
            .Claims.Select(claim => claim.Until)
            .OfType<BoundNumber>()
            .Select(end => (double?)end.Value.ToDouble())
            .Where(end => end is > 0 and < LongestRun)
            .Max();
}
