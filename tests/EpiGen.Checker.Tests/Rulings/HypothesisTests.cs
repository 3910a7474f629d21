using System.Reflection;
using System.Text.RegularExpressions;

namespace EpiGen.Checker.Tests;

public partial class HypothesisTests
{
    private const BindingFlags AnyStatic = BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic;

    [Fact]
    public void Every_hypothesis_has_a_case_that_is_rejected_for_want_of_it()
    {
        List<string> declared =
        [
            .. from type in typeof(Hypothesis).Assembly.GetTypes()
            from field in type.GetFields(AnyStatic)
            where field.FieldType == typeof(Hypothesis)
            select $"{type.Name}.{field.Name}",
        ];
        string folder = Repository.PathOf("tests/EpiGen.Checker.Tests");
        IEnumerable<string> broken =
            from path in Directory.GetFiles(folder, "*Tests.cs", SearchOption.AllDirectories)
            from match in ExpectedRejection().Matches(File.ReadAllText(path))
            select match.Groups[1].Value;

        Assert.NotEmpty(declared);
        Assert.Empty(declared.Except(broken));
    }

    [Fact]
    public void Every_kind_of_statement_is_put_to_the_theorems()
    {
        IEnumerable<Type> kinds = typeof(Statement)
            .Assembly.GetTypes()
            .Where(type => type.BaseType == typeof(Statement));
        Statement[] asked = Expect.OneOfEachKind(new Model(Textbook.Si).Space);

        Assert.Empty(kinds.Except(asked.Select(statement => statement.GetType())));
    }

    [Fact]
    public void No_theorem_or_ruling_can_be_made_but_through_its_rule()
    {
        IEnumerable<Type> theorems = typeof(Theorem)
            .Assembly.GetTypes()
            .Where(type => type.IsSubclassOf(typeof(Theorem)));
        List<Type> guarded = [typeof(Ruling), .. theorems.Where(type => !type.IsAbstract)];
        const BindingFlags AnyInstance = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

        Assert.All(guarded, type => Assert.True(type.IsSealed));
        Assert.All(guarded.SelectMany(type => type.GetConstructors(AnyInstance)), made => Assert.True(made.IsPrivate));
    }

    [Fact]
    public void A_rejection_carries_the_clause_and_its_subjects()
    {
        var model = new Model(Textbook.Si);
        var hypothesis = new Hypothesis("{0} exceeds {1}");

        Rejection rejection = Assert.Throws<Rejection>(() => hypothesis.Require(false, model.List("β; γ")));

        Assert.Same(hypothesis, rejection.Hypothesis);
        Assert.Equal("{0} exceeds {1}", rejection.Message);
        model.AssertEqual("β; γ", rejection.Subjects);
    }

    [GeneratedRegex(@"^[^/\n]*Expect\.Rejects\(\s*(\w+\.\w+),", RegexOptions.Multiline)]
    private static partial Regex ExpectedRejection();
}
