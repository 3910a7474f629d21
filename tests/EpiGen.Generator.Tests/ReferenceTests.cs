using System.Globalization;
using System.Text.Json;

namespace EpiGen.Generator.Tests;

/// <summary>The generated code of the eleven reference models against SymPy and SciPy.</summary>
public sealed class ReferenceTests
{
    public static TheoryData<string> Models => [.. ReferenceModels.All];

    [Theory]
    [MemberData(nameof(Models))]
    public void R0_the_disease_free_state_and_the_indices_match(string name)
    {
        Subject subject = Subject.Of(name);
        JsonElement expected = ReferenceModels.Expected(name);
        AssertClose([expected.GetProperty("r0").GetDouble()], [subject.R0], 1e-9);

        double[] diseaseFree = ReferenceModels.ByName(expected.GetProperty("dfe"), subject.Model.StateNames);
        AssertClose(diseaseFree, subject.DiseaseFree, 1e-9);

        double[] indices = ReferenceModels.ByName(expected.GetProperty("sensitivity"), subject.Model.ParameterNames);
        AssertClose(indices, subject.Indices, relative: 0, absolute: 1e-7);
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void The_rates_and_the_jacobian_match(string name)
    {
        Subject subject = Subject.Of(name);
        JsonElement expected = ReferenceModels.Expected(name);
        AssertClose(expected.GetProperty("rhsAtStart").Deserialize<double[]>()!, subject.Rhs, 1e-9);

        double[][] jacobian = expected.GetProperty("jacobianAtStart").Deserialize<double[][]>()!;
        AssertClose([.. jacobian.SelectMany(row => row)], subject.Jacobian, 1e-9);
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void The_trajectory_matches(string name)
    {
        Subject subject = Subject.Of(name);
        Assert.All(ReferenceModels.Expected(name).GetProperty("trajectory").EnumerateObject(), row =>
        {
            double t = double.Parse(row.Name, CultureInfo.InvariantCulture);
            double[] states = ReferenceModels.ByName(row.Value, subject.Model.StateNames);
            AssertClose(states, subject.StateAt(t), 1e-6, absolute: 1e-9 * states.Max());
            AssertClose(states, subject.Simulated(t), 1e-6, absolute: 1e-9 * states.Max());
        });
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void The_endemic_equilibria_match(string name)
    {
        Subject subject = Subject.Of(name);
        var expected = ReferenceModels.Endemic(name, subject.Model.StateNames);
        var found = subject.Endemic.OrderBy(each => each.State[0]).ToList();
        Assert.Equal(expected.Select(each => (bool?)each.IsStable), found.Select(each => each.IsStable));
        AssertClose([.. expected.SelectMany(each => each.State)], [.. found.SelectMany(each => each.State)], 1e-7);
    }

    private static void AssertClose(double[] expected, double[] actual, double relative, double absolute = 0) =>
        Assert.Equal(expected, actual, (a, b) => Math.Abs(a - b) <= relative * Math.Abs(a) + absolute);
}
