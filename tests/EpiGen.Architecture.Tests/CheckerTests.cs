using System.Reflection;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace EpiGen.Architecture.Tests;

/// <summary>What a verdict may rest on, read from the compiled code, where no alias or inferred type can hide a use.</summary>
public sealed class CheckerTests
{
    private static readonly string[] FloatingTypes =
    [
        "System.Double",
        "System.Single",
        "System.Half",
        "System.Decimal",
    ];

    private static readonly string[] FileValues =
    [
        "Parameter::get_Value(",
        "Parameter::get_Approximation(",
        "Parameter::get_ValueText(",
        "FileValue",
    ];

    [Fact]
    public void The_checker_has_no_floating_point() => Assert.Empty(FloatingPointIn("Checker"));

    [Fact]
    public void The_checker_never_reads_the_value_that_a_file_gives_a_parameter() =>
        Assert.Empty(FileValuesIn("Checker"));

    [Fact]
    public void Both_rules_find_what_the_analysis_does()
    {
        Assert.NotEmpty(FloatingPointIn("Analysis"));
        Assert.NotEmpty(FileValuesIn("Analysis"));
    }

    private static List<string> FloatingPointIn(string project) =>
        Find(project, [.. FloatingTypes, ".r4", ".r8", "conv.r.un"]);

    private static List<string> FileValuesIn(string project) => Find(project, FileValues);

    private static List<string> Find(string project, string[] forbidden)
    {
        using var module = ModuleDefinition.ReadModule(Assembly.Load($"EpiGen.{project}").Location);
        return
        [
            .. from type in module.GetTypes()
            from use in type.Fields.Select(field => field.FullName).Concat(type.Methods.SelectMany(UsesOf))
            where forbidden.Any(text => use.Contains(text, StringComparison.Ordinal))
            select $"{type.FullName}: {use}",
        ];
    }

    /// <summary>The signature of a method, the types of its locals, and its instructions with the members that they name.</summary>
    private static IEnumerable<string> UsesOf(MethodDefinition method)
    {
        yield return method.FullName;
        if (!method.HasBody)
            yield break;

        foreach (VariableDefinition local in method.Body.Variables)
            yield return local.VariableType.FullName;
        foreach (Instruction instruction in method.Body.Instructions)
            yield return $"{instruction.OpCode.Name} {instruction.Operand as MemberReference}";
    }
}
