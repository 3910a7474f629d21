namespace EpiGen.Checker.Tests;

/// <summary>Right certificates that several rules build on.</summary>
internal static class Certificates
{
    /// <summary>Its endemic equilibria are 1, which is unstable, and 2, which is stable.</summary>
    public static Sketch Bistable { get; } = Textbook.OneState("−I(I − 1)(I − 2)", f: "0", v: "2");

    public static KrawczykCertificate Box(string centre, string inverse, string radius = "1/100") =>
        new(
            Model.Numbers(centre),
            Model.Number(radius),
            [.. Model.Cells(inverse).Select(row => row.Select(Model.Number).ToImmutableArray())]
        );

    /// <summary>Where Λ = 2, the Jacobian at (1, 1) is (−2, −1; 1, 0).</summary>
    public static EnclosedEquilibrium EquilibriumOfSi(Region point) =>
        EnclosedEquilibrium.Check(point, Box("1; 1", "0, 1; -1, -2"));

    public static KnownEquilibria BothOfBistable(Model model)
    {
        Region point = model.At();
        EndemicCount count = EndemicCount.AtMostTheDegree(point, InOneState(model, point));
        Ruling atMostTwo = Expect.RulingOn(new EndemicCountIs(0, 2), count);
        EnclosedEquilibrium lower = EnclosedEquilibrium.Check(point, Box("1", "1"));
        EnclosedEquilibrium upper = EnclosedEquilibrium.Check(point, Box("2", "-1/4"));
        return KnownEquilibria.Check(point, [lower, upper], atMostTwo);
    }

    /// <summary>The equation of I gives S* = γ/β, and that of S leaves βγI* + γμ − βΛ = 0.</summary>
    public static ScalarReduction ReductionOfSi(Model model, Region region) =>
        ScalarReduction.ByElimination(Solved(model, region, "1: S*"), model.State("I"));

    /// <summary>For a model whose only state is I.</summary>
    public static ScalarReduction InOneState(Model model, Region region) =>
        ScalarReduction.ByElimination(Elimination.Start(region), model.State("I"));

    /// <param name="steps">Each is the position of an equation and the symbol to solve it for, as in "1: S*".</param>
    public static Elimination Solved(Model model, Region region, string steps)
    {
        List<EquilibriumEquation> equations = EquilibriumEquation.Endemic(region);
        Elimination elimination = Elimination.Start(region);
        foreach (string[] step in Model.Items(steps).Select(item => Model.Items(item, ':')))
            elimination = elimination.Solve(equations[Model.Number(step[0]).ToInt32()!.Value], model.Symbol(step[1]));
        return elimination;
    }

    /// <summary>Bounds a total by one brake, whose factor is 1.</summary>
    public static BoundedSolutions Bounded(Model model, Region region, string total, string supply, string drain) =>
        BoundedSolutions.Start(region).With(model[total], [new Brake(model.Pool.One, model[supply], model[drain])]);

    /// <summary>For a model whose total has the rate Λ − μS − γI at most.</summary>
    public static LimitSet LimitOfSi(Model model, Region region) =>
        LimitSet.Check(Bounded(model, region, "S + I", "Λ", "μS + γI"), [], []);

    /// <summary>For a model whose total is constant.</summary>
    public static LimitSet LimitOfClosed(Model model, Region region, string total = "S + I") =>
        LimitSet.Check(BoundedSolutions.Start(region).With(model[total], []), [], []);

    /// <summary>For a model whose only state has the rate I(supply − drain) at most.</summary>
    public static LimitSet LimitOfOneState(Model model, Region region, string supply, string drain)
    {
        var brake = new Brake(model["I"], model[supply], model[drain]);
        return LimitSet.Check(BoundedSolutions.Start(region).With(model["I"], [brake]), [], []);
    }

    public static LinearComparison Comparison(
        Model model,
        string members,
        string rates,
        string values,
        bool isReached = false
    ) => new(model.States(members), model.List(rates), model.List(values), isReached);

    /// <param name="weights">Each is a state and its weight, as in "S: 1".</param>
    public static VolterraCertificate Volterra(Model model, string weights, string balanced)
    {
        IEnumerable<string[]> pairs = Model.Items(weights).Select(item => Model.Items(item, ':'));
        return new([.. pairs.Select(pair => (model.State(pair[0]), model[pair[1]]))], model.States(balanced));
    }

    public static GrowthLaw Law(Model model, string sum, string coefficients, string value, bool isReached) =>
        new(model[sum], model.List(coefficients), model[value], isReached);
}
