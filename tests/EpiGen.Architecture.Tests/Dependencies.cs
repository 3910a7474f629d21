using System.Reflection;
using ArchUnitNET.Domain;
using ArchUnitNET.Loader;

namespace EpiGen.Architecture.Tests;

/// <summary>One of our types uses another.</summary>
internal sealed record Use(IType User, IType Used)
{
    public string FromProject => ProjectOf(User);

    public string ToProject => ProjectOf(Used);

    public string FromNamespace => User.Namespace.FullName;

    public string ToNamespace => Used.Namespace.FullName;

    public override string ToString() => $"{User.FullName} uses {Used.FullName}";

    private static string ProjectOf(IType type) => type.Assembly.Name.Split(',')[0]["EpiGen.".Length..];
}

/// <summary>What the compiled product depends on.</summary>
internal static class Dependencies
{
    /// <summary>The names of the product's projects, without the common prefix.</summary>
    public static IReadOnlyList<string> Projects { get; } =
    [.. Sources.Product.Select(file => file.Project["EpiGen.".Length..]).Distinct()];

    public static IReadOnlyList<Use> All { get; } = Load();

    private static List<Use> Load()
    {
        var assemblies = Projects.Select(project =>
            System.Reflection.Assembly.Load(new AssemblyName($"EpiGen.{project}"))
        );
        ArchUnitNET.Domain.Architecture architecture = new ArchLoader().LoadAssemblies([.. assemblies]).Build();
        List<Use> uses = [];
        foreach (IType user in architecture.Types.Where(IsOurs))
        {
            IEnumerable<IType> used = user.Dependencies.SelectMany(TypesIn).Where(IsOurs).Distinct();
            uses.AddRange(used.Select(type => new Use(user, type)));
        }

        return uses;
    }

    private static IEnumerable<IType> TypesIn(ArchUnitNET.Domain.Dependencies.ITypeDependency dependency) =>
        dependency.TargetGenericArguments.Select(argument => argument.Type).Prepend(dependency.Target);

    private static bool IsOurs(IType type) =>
        type is { IsGenericParameter: false, Namespace: not null, Assembly: not null }
        && type.Namespace.FullName.StartsWith("EpiGen", StringComparison.Ordinal)
        && type.Assembly.Name.StartsWith("EpiGen.", StringComparison.Ordinal);
}
