using System.Reflection;
using System.Text.RegularExpressions;

namespace EpiGen.Compatibility.Tests;

/// <summary>Lists what a program can write against a generated class, one use a line.</summary>
internal static class GeneratedMembers
{
    private const BindingFlags Declared =
        BindingFlags.Public | BindingFlags.Static | BindingFlags.Instance | BindingFlags.DeclaredOnly;

    public static IEnumerable<string> Of(Type generated)
    {
        string qualifiers = Regex.Escape(generated.FullName + "+") + @"|System\.|`\d";
        return UsesOf(generated).Select(line => Regex.Replace(line, qualifiers, "")).Order(StringComparer.Ordinal);
    }

    /// <summary>Properties and operators are listed by their methods.</summary>
    private static List<string> UsesOf(Type type)
    {
        List<string> uses = [];
        foreach (FieldInfo field in type.GetFields(Declared))
            uses.Add($"{Owner(type, field.IsStatic)} {field.Name}: {field.FieldType}");
        foreach (ConstructorInfo constructor in type.GetConstructors())
            uses.AddRange(ArgumentLists(constructor).Select(list => $"{type.Name} new({list})"));
        foreach (MethodInfo method in type.GetMethods(Declared))
        {
            string name = $"{Owner(type, method.IsStatic)} {method.Name}";
            uses.AddRange(ArgumentLists(method).Select(list => $"{name}({list}): {method.ReturnType}"));
        }

        uses.AddRange(type.GetNestedTypes().SelectMany(UsesOf));
        return uses;
    }

    private static string Owner(Type type, bool isStatic) => isStatic ? $"{type.Name} static" : type.Name;

    /// <summary>
    /// One for each number of arguments that a call may have, so a new optional one only adds a line.
    /// </summary>
    private static IEnumerable<string> ArgumentLists(MethodBase method)
    {
        ParameterInfo[] parameters = method.GetParameters();
        int required = parameters.Count(parameter => !parameter.IsOptional);
        for (int count = required; count <= parameters.Length; count++)
            yield return string.Join(", ", parameters[..count].Select(each => $"{each.ParameterType} {each.Name}"));
    }
}
