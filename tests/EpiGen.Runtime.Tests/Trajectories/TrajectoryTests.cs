using System.Globalization;
using EpiGen.Runtime.Tests.Solvers;

namespace EpiGen.Runtime.Tests.Trajectories;

public class TrajectoryTests
{
    [Fact]
    public void The_peak_of_a_definition_is_where_its_derivative_vanishes()
    {
        var run = Closed.Simulate(Closed.Defaults, until: 200);
        var peak = run.Peak("incidence");
        Near.Relative(1000 / 3.0, run.At(peak.Time).S - run.At(peak.Time).I, 1e-6);
        Assert.Equal(run.DefinitionsAt(peak.Time).Incidence, peak.Value);
        Assert.Equal(peak, run.Peak("Incidence"));
    }

    [Fact]
    public void A_peak_may_be_at_either_end_at_an_event_or_of_any_function()
    {
        var run = Closed.Simulate(Closed.Defaults, until: 50);
        Assert.Equal(new Peak(0, 990), run.Peak("S"));
        Assert.Equal(50, run.Peak("R").Time);
        Assert.Equal(run.Peak("I").Time, run.Peak(state => 2 * state.I).Time, 1e-5);
        Assert.Equal(3.5, Timetable.Simulate(Timetable.Defaults, until: 5).Peak("x").Time);
    }

    [Fact]
    public void An_unknown_output_is_refused_with_the_names_that_exist()
    {
        var error = Assert.Throws<ArgumentException>(() => Closed.Simulate(Closed.Defaults, until: 1).Peak("E"));
        Assert.Contains("S, I, R, incidence, N", error.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(0.4, 0.1, "0 0.1 0.2 0.3 0.4")]
    [InlineData(2.5, 1, "0 1 2 2.5")]
    [InlineData(0, 1, "0")]
    public void Rows_fall_on_round_times_and_on_the_end(double until, double step, string times)
    {
        using var text = new StringWriter(CultureInfo.GetCultureInfo("de-DE"));
        Closed.Simulate(Closed.Defaults, until).WriteCsv(text, step);
        Assert.Equal($"t {times} ", string.Join(' ', text.ToString().Split('\n').Select(line => line.Split(',')[0])));
    }

    [Fact]
    public void A_file_has_states_then_definitions_and_reads_back_exactly()
    {
        string path = Path.GetTempFileName();
        var run = Closed.Simulate(Closed.Defaults, until: 3);
        run.WriteCsv(path);
        Assert.Throws<ArgumentOutOfRangeException>(() => run.WriteCsv(path, step: 0));
        string[] lines = File.ReadAllLines(path);
        File.Delete(path);

        Assert.Equal("t,S,I,R,incidence,N", lines[0]);
        Assert.Equal(run.At(2).I, double.Parse(lines[3].Split(',')[2], CultureInfo.InvariantCulture));
    }
}
