using System.Text.Json;

namespace EpiGen.Language.Tests.Binding;

public class ReferenceModelTests
{
    public static TheoryData<string> Models => [.. ReferenceModels.All];

    [Theory]
    [MemberData(nameof(Models))]
    public void A_reference_model_binds_to_its_expected_rates_and_claims(string name)
    {
        var (model, diagnostics) = Front.Run(ReferenceModels.Text(name));
        var expected = ReferenceModels.Expected(name);

        Assert.Empty(diagnostics);
        Assert.Equal(name, model!.Name);
        Front.AssertClose(Numbers(expected.GetProperty("rhsAtStart")), model.RatesAtStart());
        Assert.Equal(
            expected.GetProperty("claims").EnumerateObject().Select(claim => claim.Name),
            model.Claims.Select(claim => claim.Label)
        );
    }

    internal static IEnumerable<double> Numbers(JsonElement list) =>
        list.ValueKind == JsonValueKind.Array
            ? list.EnumerateArray().Select(number => number.GetDouble())
            : list.EnumerateObject().Select(entry => entry.Value.GetDouble());
}
