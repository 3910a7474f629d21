namespace EpiGen.Checker.Tests;

public class EndemicAttractsTests
{
    private readonly Model _si = new(Textbook.Si);

    private Region Above => _si.Where("βΛ > γμ");

    [Fact]
    public void The_only_equilibrium_attracts_by_a_Volterra_function() =>
        Expect.Settles(
            EndemicAttracts.Check(Above, Unique(), ByVolterra(_si.All)),
            holds: [new EndemicGloballyStable()]
        );

    [Fact]
    public void There_must_always_be_exactly_one()
    {
        Expect.Rejects(EndemicAttracts.IsTheOnlyOne, () =>
            EndemicAttracts.Check(_si.All, Unique(), ByVolterra(_si.All))
        );
        Expect.Rejects(EndemicAttracts.IsTheOnlyOne, () =>
            EndemicAttracts.Check(Above, ByVolterra(_si.All), ByVolterra(_si.All))
        );
    }

    [Fact]
    public void It_must_always_be_stable()
    {
        Expect.Rejects(EndemicAttracts.IsStable, () =>
            EndemicAttracts.Check(Above, Unique(), ByVolterra(_si.Where("β > 1")))
        );
        Expect.Rejects(EndemicAttracts.IsStable, () => EndemicAttracts.Check(Above, Unique(), Unique()));
    }

    [Fact]
    public void The_model_must_be_autonomous()
    {
        var pulsed = new Model(Textbook.Si.And("events; every 5: S = S/2"));

        Expect.Rejects(SystemTheorem.Autonomous, () =>
            EndemicAttracts.Check(pulsed.All, Unique(), ByVolterra(_si.All))
        );
    }

    [Theory]
    [InlineData("I' = 1 − I")]
    [InlineData("I' = 2(1 − I)/(1 + I)")]
    public void With_one_continuous_equation_local_stability_is_enough(string equations) =>
        Expect.Settles(ByLocalStability(equations, "1", "-1"), holds: [new EndemicGloballyStable()]);

    [Theory]
    [InlineData("I' = (1 − I)(1 + if(I > 5, 1, 0))", "1", "-1")]
    [InlineData("S' = 1 − S; I' = 1 − I", "1; 1", "-1, 0; 0, -1")]
    public void With_a_jump_or_two_equations_it_is_not(string equations, string centre, string inverse) =>
        Expect.Rejects(EndemicAttracts.IsOneContinuousEquation, () => ByLocalStability(equations, centre, inverse));

    private static EndemicAttracts ByLocalStability(string equations, string centre, string inverse)
    {
        var model = new Model(equations);
        Region point = model.At();
        Elimination solved = Certificates.Solved(model, point, model.Space.States.Length > 1 ? "0: S*" : "");
        var count = EndemicCount.One(point, ScalarReduction.ByElimination(solved, model.State("I")), []);
        var found = EnclosedEquilibrium.Check(point, Certificates.Box(centre, inverse));
        var known = KnownEquilibria.Check(point, [found], Expect.RulingOn(new EndemicCountIs(0, 1), count));
        Ruling unique = Expect.RulingOn(EndemicCountIs.Exactly(1), count);
        return EndemicAttracts.Check(point, unique, Expect.RulingOn(new EndemicLocallyStable(), known));
    }

    private Ruling Unique() =>
        Expect.RulingOn(
            EndemicCountIs.Exactly(1),
            EndemicCount.One(Above, Certificates.ReductionOfSi(_si, _si.All), [])
        );

    private Ruling ByVolterra(Region region)
    {
        VolterraCertificate certificate = Certificates.Volterra(_si, "S: 1; I: 1", "I");
        var function = VolterraFunction.Check(region, Certificates.LimitOfSi(_si, region), certificate);
        return Expect.RulingOn(new EndemicLocallyStable(), function);
    }
}
