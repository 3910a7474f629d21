namespace EpiGen.Checker.Tests;

public class KnownEquilibriaTests
{
    private static readonly EndemicCountIs None = EndemicCountIs.Exactly(0);
    private static readonly EndemicCountIs Some = new(1, EndemicCountIs.Unlimited);

    private readonly Model _bistable = new(Certificates.Bistable);

    [Fact]
    public void One_stable_equilibrium_shows_existence_but_not_uniqueness()
    {
        Region point = _bistable.At();

        var known = KnownEquilibria.Check(point, [Upper(point)]);

        Expect.Settles(known, holds: [Some], fails: [None, new EndemicUnstable(), new DiseaseFreeGloballyStable()]);
        Ruling ruling = Expect.RulingOn(None, known);
        Assert.Equal(Evidence.Interval, ruling.Evidence);
        Assert.Equal(Model.Range("1.98, 2.02"), ruling.Counterexample!.ValueOf(_bistable["I*"]));
    }

    [Fact]
    public void One_unstable_equilibrium_refutes_stability()
    {
        Region point = _bistable.At();

        var known = KnownEquilibria.Check(point, [Lower(point)]);

        Expect.Settles(
            known,
            holds: [],
            fails: [None, new EndemicLocallyStable(), new EndemicGloballyStable(), new DiseaseFreeGloballyStable()]
        );
    }

    [Fact]
    public void Two_equilibria_refute_uniqueness()
    {
        KnownEquilibria both = Certificates.BothOfBistable(_bistable);

        Assert.Equal([false, true], both.AreStable);
        Assert.False(Expect.RulingOn(EndemicCountIs.Exactly(1), both).Holds);
    }

    [Theory]
    [InlineData("I' = 1 − I", "-1", true)]
    [InlineData("I' = I − 1", "1", false)]
    public void What_holds_of_the_only_equilibrium_holds_of_all(string equations, string inverse, bool isStable)
    {
        var model = new Model(equations);
        Region point = model.At();
        Ruling count = Expect.RulingOn(
            new EndemicCountIs(0, 1),
            EndemicCount.AtMostTheDegree(point, Certificates.InOneState(model, point))
        );

        var known = KnownEquilibria.Check(
            point,
            [EnclosedEquilibrium.Check(point, Certificates.Box("1", inverse))],
            count
        );

        Assert.Equal(isStable, Expect.RulingOn(new EndemicLocallyStable(), known).Holds);
        Assert.Equal(!isStable, Expect.RulingOn(new EndemicUnstable(), known).Holds);
    }

    [Fact]
    public void A_centre_is_neither_stable_nor_unstable_and_without_infected_states_no_disease_persists()
    {
        var model = new Model("S' = S − SI; I' = SI − I");
        Region point = model.At();
        Ruling count = Expect.RulingOn(
            new EndemicCountIs(0, 1),
            EndemicCount.AtMostTheDegree(point, Certificates.ReductionOfSi(model, point))
        );

        var known = KnownEquilibria.Check(
            point,
            [EnclosedEquilibrium.Check(point, Certificates.Box("1; 1", "0, 1; -1, 0"))],
            count
        );

        Expect.Settles(known, holds: [], fails: [None]);
    }

    [Fact]
    public void The_equilibria_are_distinct_and_belong_to_the_point()
    {
        Region point = _bistable.At();
        EnclosedEquilibrium again = EnclosedEquilibrium.Check(point, Certificates.Box("1.001", "1"));

        Expect.Rejects(KnownEquilibria.AreDistinct, () => KnownEquilibria.Check(point, []));
        Expect.Rejects(KnownEquilibria.AreDistinct, () =>
            KnownEquilibria.Check(point, [Lower(point), Upper(point), again])
        );
        Expect.Rejects(KnownEquilibria.AreDistinct, () =>
            KnownEquilibria.Check(point, [Lower(point), Upper(_bistable.At("β = 2"))])
        );
    }

    [Fact]
    public void Boxes_are_apart_if_one_side_is()
    {
        Region point = new Model("S' = 1 − S; I' = (I − 1)(I − 2)").At();
        EnclosedEquilibrium lower = EnclosedEquilibrium.Check(point, Certificates.Box("1; 1", "-1, 0; 0, -1"));
        EnclosedEquilibrium upper = EnclosedEquilibrium.Check(point, Certificates.Box("1; 2", "-1, 0; 0, 1/2"));

        Assert.Equal([true, false], KnownEquilibria.Check(point, [lower, upper]).AreStable);
    }

    [Fact]
    public void A_count_must_leave_room_for_no_other()
    {
        KnownEquilibria both = Certificates.BothOfBistable(_bistable);

        Expect.Rejects(KnownEquilibria.AreAll, () =>
            KnownEquilibria.Check(both.Region, [both.Equilibria[1]], both.Count)
        );
    }

    [Fact]
    public void The_model_must_be_autonomous()
    {
        Region point = new Model("I' = 1 + t − I").At();
        var frozen = EnclosedEquilibrium.Check(point, Certificates.Box("1", "-1"));

        Expect.Rejects(SystemTheorem.Autonomous, () => KnownEquilibria.Check(point, [frozen]));
    }

    [Fact]
    public void The_counterexample_is_the_equilibrium_that_breaks_the_claim()
    {
        Region point = _bistable.At();
        var rising = KnownEquilibria.Check(point, [Lower(point), Upper(point)]);
        var falling = KnownEquilibria.Check(point, [Upper(point), Lower(point)]);
        Rational? Against(Statement claim, Theorem known) =>
            Expect.RulingOn(claim, known).Counterexample!.ValueOf(_bistable["I*"])?.Midpoint;

        Assert.Equal(2, Against(new EndemicUnstable(), rising));
        Assert.Equal(1, Against(new EndemicLocallyStable(), falling));
        Assert.Equal(1, Against(new EndemicGloballyStable(), falling));
        Assert.Equal(2, Against(None, falling));
    }

    private static EnclosedEquilibrium Lower(Region point) =>
        EnclosedEquilibrium.Check(point, Certificates.Box("1", "1"));

    private static EnclosedEquilibrium Upper(Region point) =>
        EnclosedEquilibrium.Check(point, Certificates.Box("2", "-1/4"));
}
