namespace EpiGen.Architecture.Tests;

public sealed class LayerTests
{
    private static readonly string[] Foundations = ["Algebra", "Numerics", "Text", "Systems"];
    private static readonly string[] UpToClaims = [.. Foundations, "Language", "Analysis", "Checker", "Claims"];

    /// <summary>What each project may use. The table in docs/architecture.md gives the reasons.</summary>
    private static readonly Dictionary<string, string[]> MayUse = new()
    {
        ["Numerics"] = [],
        ["Algebra"] = [],
        ["Text"] = [],
        ["Systems"] = ["Algebra", "Text"],
        ["Language"] = ["Algebra", "Text", "Systems"],
        ["Analysis"] = Foundations,
        ["Kernels"] = ["Algebra", "Text", "Systems"],
        ["Checker"] = ["Algebra", "Text", "Systems"],
        ["Claims"] = [.. Foundations, "Language", "Analysis", "Checker"],
        ["Compiler"] = [.. UpToClaims, "Kernels"],
        ["Generator"] = ["Text", "Language", "Compiler"],
        ["Runtime"] = ["Numerics"],
        ["Report"] = [.. UpToClaims, "Kernels", "Compiler", "Runtime"],
        ["Cli"] = [.. UpToClaims, "Compiler", "Runtime", "Report"],
    };

    /// <summary>
    /// The runtime's engine works on the public types of <c>EpiGen</c> and <c>EpiGen.CompilerServices</c>, which the
    /// released API keeps in those namespaces. These types, two of them internal helpers, lead back into the engine or
    /// to the model that it runs. Every other use counts.
    /// </summary>
    private static readonly (string Type, string Namespace)[] ReleasedBackEdges =
    [
        ("EpiGen.OdeModel`3", "EpiGen.Solvers"),
        ("EpiGen.OdeModel`3", "EpiGen.Ensembles"),
        ("EpiGen.Trajectory", "EpiGen.Trajectories"),
        ("EpiGen.Trajectory`2", "EpiGen.Trajectories"),
        ("EpiGen.CompilerServices.EquilibriumKernels", "EpiGen"),
        ("EpiGen.CompilerServices.KernelEquations", "EpiGen"),
        ("EpiGen.CompilerServices.PointKernels", "EpiGen"),
        ("EpiGen.CompilerServices.Switches", "EpiGen"),
        ("EpiGen.CompilerServices.GeneratedModel", "EpiGen"),
        ("EpiGen.CompilerServices.GeneratedModel", "EpiGen.Models"),
    ];

    [Fact]
    public void Every_project_has_a_layer() => Assert.Empty(Dependencies.Projects.Except(MayUse.Keys));

    [Fact]
    public void A_project_uses_only_the_layers_below_it()
    {
        IEnumerable<Use> acrossProjects = Dependencies.All.Where(use => use.FromProject != use.ToProject);

        Assert.NotEmpty(acrossProjects);
        AssertNone(acrossProjects.Where(use => !MayUse[use.FromProject].Contains(use.ToProject)));
    }

    [Fact]
    public void Only_the_language_reads_syntax() =>
        AssertNone(
            Dependencies.All.Where(use =>
                use.ToNamespace == "EpiGen.Language.Syntax" && use.FromProject is not ("Language" or "Cli")
            )
        );

    [Fact]
    public void Namespaces_have_no_cycles()
    {
        IEnumerable<Use> acrossNamespaces = Dependencies.All.Where(use => use.FromNamespace != use.ToNamespace);
        List<Use> uses = [.. acrossNamespaces.Where(use => !ReleasedBackEdges.Contains(EdgeOf(use)))];
        ILookup<string, string> edges = uses.ToLookup(use => use.FromNamespace, use => use.ToNamespace);
        var reachable = edges.ToDictionary(edge => edge.Key, edge => Reachable(edge.Key, edges));

        AssertNone(uses.Where(use => reachable.GetValueOrDefault(use.ToNamespace, []).Contains(use.FromNamespace)));
    }

    [Fact]
    public void Every_exempt_edge_still_exists() =>
        Assert.Empty(ReleasedBackEdges.Except(Dependencies.All.Select(EdgeOf)));

    private static (string Type, string Namespace) EdgeOf(Use use) => (use.User.FullName, use.ToNamespace);

    private static HashSet<string> Reachable(string start, ILookup<string, string> edges)
    {
        HashSet<string> reached = [start];
        Queue<string> pending = new([start]);
        while (pending.Count > 0)
        {
            List<string> fresh = [.. edges[pending.Dequeue()].Except(reached)];
            reached.UnionWith(fresh);
            fresh.ForEach(pending.Enqueue);
        }

        return reached;
    }

    /// <summary>Names one offending use for each pair of namespaces.</summary>
    private static void AssertNone(IEnumerable<Use> offending)
    {
        List<Use> examples = [.. offending.DistinctBy(use => (use.FromNamespace, use.ToNamespace))];
        Assert.True(examples.Count == 0, string.Join('\n', examples));
    }
}
